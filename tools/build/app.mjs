// Builds the browser app into build/app with Vite. `play` serves that folder and `export` copies it.
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { listFiles, ROOT, whenStale } from "./stale.mjs";

const OUTPUT = join(ROOT, "build/app");

/** Only what differs is touched, since a server may be giving out this folder, and tests build it side by side. */
function replaceContents(files) {
  for (const [path, contents] of files) {
    if (existsSync(path) && readFileSync(path).equals(contents)) continue;
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, contents);
  }
  for (const path of listFiles(OUTPUT)) if (!files.has(path)) rmSync(path, { force: true });
}

export async function buildApp() {
  const folders = ["src", "assets", "build/kernels"].flatMap((folder) => listFiles(join(ROOT, folder)));
  const sources = [...folders, ...["index.html", "vite.config.ts", "package.json"].map((name) => join(ROOT, name))];
  await whenStale(join(ROOT, "build/app.stamp"), sources, async () => {
    console.error("Building the app...");
    const { build } = await import("vite");
    const { output } = await build({ root: ROOT, logLevel: "warn", build: { write: false } });
    replaceContents(
      new Map(output.map((file) => [join(OUTPUT, file.fileName), Buffer.from(file.code ?? file.source)])),
    );
  });
}
