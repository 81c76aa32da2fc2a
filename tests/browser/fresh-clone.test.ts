import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync, rmSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { expect, test } from "vitest";
import { reachState, withPlayer } from "../../tools/browser/player-page.ts";
import { projectPath } from "../../tools/node/project.ts";
import { scratchFolder } from "../support/command-line.ts";
import { REFUSED_NODES, SUPPORTED_NODES } from "../support/nodes.ts";
import { clickButton } from "./support/screen.ts";
import { describeInChrome, eventually } from "./support/suite.ts";

const STRAYS = ["tools/entries", "assets/textures", "assets/sounds", "src/app/page", "src/render/kernels"].flatMap(
  (folder) => [".DS_Store", "Thumbs.db", "._index.ts", "._a.wav", "index.ts~"].map((name) => `${folder}/${name}`),
);

function freshClone() {
  const paths = execFileSync("git", ["ls-files", "-z"], { cwd: projectPath(), encoding: "utf8" }).match(/[^\0]+/g);
  const files = paths.map((path) => [path, readFileSync(projectPath(path))]);
  return scratchFolder(Object.fromEntries([...files, ...STRAYS.map((path) => [path, "\0\x05\x16\x07"])]));
}

/** With this Node first on the path, and without npm's variables, which would lead back to this checkout. */
function using([, node], cwd) {
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(npm_|INIT_CWD$|NODE_ENV$)/.test(name)),
  );
  return { cwd, env: { ...env, PATH: dirname(node) + delimiter + env.PATH } };
}

describeInChrome("a fresh clone with stray files in it", (newPage) => {
  async function playDemo(options) {
    // In a process group of its own, since npm does not pass a signal on to the server.
    const npm = spawn("npm", ["start", "--", "--port", "0", "--light", "none"], { ...options, detached: true });
    const exit = once(npm, "close");
    let output = "";
    for (const stream of [npm.stdout, npm.stderr]) stream.on("data", (text) => (output += text));
    try {
      await expect
        .poll(() => output.includes("Halfspace is at") || npm.exitCode !== null, { timeout: 240_000 })
        .toBe(true);
      expect(output).toMatch(/Installing packages[\s\S]*Halfspace is at/);
      const page = await newPage();
      await page.goto(/Halfspace is at (\S+)/.exec(output)[1]);
      await reachState(page, "title");
      await clickButton(page, "Play");
      await reachState(page, "playing");
      expect(output).toContain("demo is ready");
      await eventually(() => withPlayer(page, ({ stats }) => stats.facesDrawn)).toBeGreaterThan(50);
      await page.close();
    } finally {
      if (npm.exitCode === null) process.kill(-npm.pid);
      await exit;
    }
  }

  test.runIf(SUPPORTED_NODES.length > 0)(
    "recovers from an install on an unsupported Node, and plays the demo on the oldest Node and on the newest",
    { timeout: 600_000 },
    async () => {
      const folder = freshClone();
      const unsupported = using(REFUSED_NODES.at(-1), folder);
      execFileSync("npm", ["ci", "--ignore-scripts", "--prefer-offline", "--no-audit"], {
        ...unsupported,
        stdio: "pipe",
      });
      expect(String(spawnSync("npm", ["start"], unsupported).stderr)).toContain("Halfspace needs Node");
      await playDemo(using(SUPPORTED_NODES[0], folder));
      rmSync(join(folder, "build"), { recursive: true });
      await playDemo(using(SUPPORTED_NODES.at(-1), folder));
    },
  );
});
