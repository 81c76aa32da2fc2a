import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, onTestFinished, test } from "vitest";
import { reachState } from "../../tools/browser/player-page.ts";
import { hostFolder } from "../../tools/browser/static-host.ts";
import { ISOLATION_HEADERS } from "../../tools/serve/server.ts";
import { clickButton } from "./support/screen.ts";
import { halfspace } from "./support/site.ts";
import { describeInChrome } from "./support/suite.ts";

/** A word from the code of each part that is downloaded only when it is used. */
const ON_DEMAND = {
  lab: "Warnock",
  "guided tour": "Writes to a pixel",
  compiler: "func_detail_illusionary",
  "glTF library": "POSITION",
  Quake: "shambler/sboom",
  Doom: "cybsit",
};

describeInChrome("the published demo", (newPage) => {
  test("is played, sounds and all, after less than 5 MB, none of it the lab or the compiler", async () => {
    const folder = mkdtempSync(join(tmpdir(), "halfspace-"));
    onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
    await halfspace("export", "-o", folder);
    const host = await hostFolder(folder, ISOLATION_HEADERS);
    onTestFinished(host.close);
    const page = await newPage();
    await page.goto(`${host.url}?threads=2`);
    await reachState(page, "title");
    expect(host.requested.filter((name) => name.endsWith(".wav"))).toEqual([]);
    await clickButton(page, "Play");
    await page.waitForFunction(() => globalThis.Howler._howls.every((howl) => howl.state() === "loaded"));

    const read = (name) => readFileSync(join(folder, name));
    const downloaded = [...new Set(host.requested)];
    const sizes = downloaded.map((name) => (name.endsWith(".gz") ? read(name) : gzipSync(read(name))).length);
    expect(downloaded).toContain("demo.level.gz");
    expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(5_000_000);

    const scripts = readdirSync(join(folder, "assets")).filter((name) => name.endsWith(".js"));
    for (const [part, word] of Object.entries(ON_DEMAND)) {
      const holders = scripts.map((name) => `assets/${name}`).filter((name) => read(name).includes(word));
      expect(holders, part).not.toEqual([]);
      expect(
        holders.filter((name) => downloaded.includes(name)),
        part,
      ).toEqual([]);
    }
  });
});
