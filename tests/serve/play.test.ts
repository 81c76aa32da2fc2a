import { readFileSync, utimesSync, writeFileSync } from "node:fs";
import { get } from "node:http";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { readLevel } from "../../src/level/read.ts";
import { startPlay } from "../../tools/browser/play-process.ts";
import { flatTexture, halfspace, writeProject } from "../browser/support/site.ts";
import { eventually } from "../browser/support/suite.ts";

function project() {
  const made = writeProject();
  onTestFinished(made.remove);
  return made;
}

async function play(map) {
  const server = await startPlay(map);
  onTestFinished(server.close);
  await eventually(async () => (await fetch(`${server.url}live/level`)).status).toBe(200);
  return server;
}

/** Sends the path as it is written, which `fetch` would tidy. */
function statusOf(url, path, headers = {}) {
  const { hostname, port } = new URL(url);
  return new Promise((resolve, reject) =>
    get({ hostname, port, path, headers }, (response) => resolve(response.resume().statusCode)).on("error", reject),
  );
}

test("the server gives out the app and the level, on loopback, and nothing else", async () => {
  const { map } = project();
  const { url } = await play(map);
  expect(new URL(url).hostname).toBe("127.0.0.1");
  const page = await fetch(url);
  expect(page.headers.get("Cross-Origin-Embedder-Policy")).toBe("require-corp");
  expect(await page.text()).toContain("<title>Halfspace</title>");
  const bytes = new Uint8Array(await (await fetch(`${url}live/level`)).arrayBuffer());
  expect(readLevel(bytes, "level").entities[0].keys.message).toBe("Two rooms");

  const others = [
    "/package.json",
    "/src/entries/page.ts",
    "/../../package.json",
    "/..%2f..%2fpackage.json",
    "/../app.stamp",
    `/@fs/${encodeURI(map)}`,
    "/rooms.map",
  ];
  for (const path of others) expect(await statusOf(url, path), path).toBeGreaterThanOrEqual(400);
  expect(await statusOf(url, "/live/level", { host: "elsewhere.example" })).toBe(403);
});

test("a second start compiles only if the contents of the map or its textures differ", async () => {
  const { map, folder } = project();
  const compiles = async () => {
    const server = await play(map);
    await eventually(server.stderr).toContain("is ready");
    await server.close();
    return !server.stderr().includes("as compiled before");
  };
  expect(await compiles()).toBe(true);
  writeFileSync(map, readFileSync(map));
  utimesSync(map, 1, 1);
  expect(await compiles()).toBe(false);
  writeFileSync(join(folder, "textures", "red.png"), flatTexture([1, 2, 3]));
  expect(await compiles()).toBe(true);
});

test("a missing file is bad input, and a port in use is bad usage", async () => {
  await expect(halfspace("play", "nowhere.map")).rejects.toMatchObject({
    code: 1,
    stderr: expect.stringContaining("nowhere.map: error"),
  });
  const { map } = project();
  const { url } = await play(map);
  await expect(halfspace("play", map, "--port", new URL(url).port)).rejects.toMatchObject({
    code: 2,
    stderr: expect.stringContaining("in use"),
  });
});
