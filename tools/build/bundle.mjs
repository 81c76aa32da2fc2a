// Bundles TypeScript for Node into build/node. Each file of tools/entries is a program or a worker thread.
import { rmSync } from "node:fs";
import { basename, join } from "node:path";
import { listFiles, ROOT, whenStale } from "./stale.mjs";

const OUTPUT = join(ROOT, "build/node");

async function bundle(options) {
  const { build } = await import("esbuild");
  const common = { bundle: true, platform: "node", format: "esm", target: "node20", packages: "external" };
  return build({ ...common, absWorkingDir: ROOT, outdir: OUTPUT, ...options }).catch(() => process.exit(1));
}

/** Chunks are named by their content, so each change leaves some behind. */
function removeOldChunks(current) {
  for (const path of listFiles(OUTPUT))
    if (/-[A-Z0-9]{8}\.js$/.test(path) && !current.has(path)) rmSync(path, { force: true });
}

export async function bundlePrograms() {
  const sources = ["src", "tools", "build/kernels"].flatMap((folder) => listFiles(join(ROOT, folder)));
  const entryPoints = listFiles(join(ROOT, "tools/entries"));
  // Splitting lets a subcommand load only the code that it imports.
  await whenStale(join(OUTPUT, "stamp"), sources, async () => {
    const { metafile } = await bundle({ entryPoints, splitting: true, metafile: true });
    removeOldChunks(new Set(Object.keys(metafile.outputs).map((path) => join(ROOT, path))));
  });
}

export async function bundleScript(path) {
  const name = `script-${basename(join(path, ".."))}-${basename(path, ".ts")}`;
  await bundle({ entryPoints: { [name]: path } });
  return join(OUTPUT, `${name}.js`);
}
