// Builds the browser's side with Vite, as vite.config.ts describes it.
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { listPaths } from "./files.mjs";
import { ROOT, whenStale } from "./stale.mjs";

/** Only what differs is touched, since a server may be giving out the folder, and tests build it side by side. */
function replaceContents(folder, output) {
  const files = new Map(output.map((file) => [join(folder, file.fileName), Buffer.from(file.code ?? file.source)]));
  for (const [path, contents] of files) {
    if (existsSync(path) && readFileSync(path).equals(contents)) continue;
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, contents);
  }
  for (const path of listPaths(folder)) if (!files.has(path)) rmSync(path, { force: true });
}

async function buildWithVite(mode) {
  const folders = ["src", "assets", "build/kernels", "tools/build"].flatMap((folder) => listPaths(join(ROOT, folder)));
  const sources = [
    ...folders,
    ...["index.html", "game.html", "vite.config.ts", "package.json"].map((name) => join(ROOT, name)),
  ];
  await whenStale(join(ROOT, "build", `${mode}.stamp`), sources, async () => {
    console.error(`Building the ${mode}...`);
    const { build } = await import("vite");
    const [{ output }] = [await build({ root: ROOT, mode, logLevel: "warn", build: { write: false } })].flat();
    replaceContents(join(ROOT, "build", mode), output);
  });
}

/** Into build/app, which `play` serves and `export` copies. */
export const buildApp = () => buildWithVite("app");

/** Into build/player, whose player.js exports `mountPlayer`. */
export const buildPlayer = () => buildWithVite("player");
