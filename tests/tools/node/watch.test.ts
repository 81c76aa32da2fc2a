import { mkdirSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it, onTestFinished, vi } from "vitest";
import { readLevel } from "../../../src/level/read.ts";
import { Builder } from "../../../tools/node/builder.ts";
import { isCurrent } from "../../../tools/node/inputs.ts";
import { compilerPath } from "../../../tools/node/paths.ts";
import { watchLevel } from "../../../tools/node/watch.ts";
import { materialOf, PALETTE, png, texelOf, wad } from "../../support/art.ts";
import { scratchFolder } from "../../support/command-line.ts";
import { entity, roomMap } from "../../support/maps.ts";

const titled = (message, keys = {}) => roomMap([], [entity("light", { origin: [0, 0, 96] })], { message, ...keys });

function watch(files, light = "none", onStart = (_save) => {}) {
  const folder = scratchFolder(files);
  const save = (name, content) => writeFileSync(join(folder, name), content);
  const events = [];
  const watcher = watchLevel(
    join(folder, "a.map"),
    { light, threads: 1 },
    {
      onStart: () => onStart(save),
      onError: (diagnostics) => events.push({ error: diagnostics.at(-1) }),
      onLevel({ bytes, light, final }) {
        const level = readLevel(bytes, "a.level");
        const red = texelOf(level, materialOf(level, "wall").frames[0])[0];
        events.push({ title: level.entities[0].keys.message, red, light, lit: level.lightmaps.count > 0, final });
      },
    },
  );
  onTestFinished(() => watcher.close());
  const next = () => vi.waitUntil(() => events.shift(), { timeout: 60_000, interval: 10 });
  return { folder, save, next };
}

it("follows a save by rename, an error, and the save that mends it", async () => {
  const { folder, save, next } = watch({ "a.map": titled("first") });
  expect((await next()).title).toBe("first");
  save("a.tmp", titled("second"));
  renameSync(join(folder, "a.tmp"), join(folder, "a.map"));
  expect((await next()).title).toBe("second");
  save("a.map", titled("third").slice(0, 200));
  expect((await next()).error).toMatch(/a\.map:\d+: error: .*cut short/);
  save("a.map", titled("third"));
  expect((await next()).title).toBe("third");
});

it("follows textures and WADs that appear or change, but not other files", async () => {
  const { folder, save, next } = watch({ "a.map": titled("a", { wad: "a.wad" }) });
  await next();
  mkdirSync(join(folder, "textures"));
  save("textures/wall.png", png(16, 16, [1, 0, 0]));
  expect((await next()).red).toBe(1);
  save("textures/wall.png", png(16, 16, [2, 0, 0]));
  expect((await next()).red).toBe(2);
  save("a.wad", wad({ wall: 3 }, PALETTE));
  const { red, final } = await next();
  save("a.level", "output");
  mkdirSync(join(folder, "autosave"));
  expect([red, isCurrent(final.inputs, compilerPath(join(folder, "a.map")))]).toEqual([3, true]);
});

it("says nothing of a half-written map that is then finished", async () => {
  let starts = 0;
  const { next } = watch({ "a.map": titled("whole").slice(0, 300) }, "none", (save) => {
    if (starts++ === 0) setTimeout(() => save("a.map", titled("whole")), 120);
  });
  expect(await next()).toMatchObject({ title: "whole" });
});

it("gives geometry first, then fast light, then full", async () => {
  const { next } = watch({ "a.map": titled("a") }, "full");
  const levels = [await next(), await next(), await next()];
  expect(levels.map(({ light, lit, final }) => [light, lit, Boolean(final)])).toEqual([
    ["none", false, false],
    ["fast", true, false],
    ["full", true, true],
  ]);
});

it("hears no more of a build once a newer one has started", async () => {
  const folder = scratchFolder({ "old.map": titled("old"), "new.map": titled("new") });
  const request = (name) => ({ path: compilerPath(join(folder, name)), settings: { light: "none" }, previews: false });
  const builder = new Builder();
  onTestFinished(() => builder.close());
  const heard = [];
  const level = await new Promise((resolve) => {
    builder.start(request("old.map"), (event) => {
      heard.push(event);
      builder.start(request("new.map"), ({ level }) => level && resolve(readLevel(level.bytes, "new.level")));
    });
  });
  expect([heard.length, level.entities[0].keys.message]).toEqual([1, "new"]);
});
