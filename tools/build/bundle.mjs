// Bundles TypeScript for Node into build/node. Each file of tools/entries is a program or a worker thread.
import { basename, join } from "node:path";
import { listFiles, ROOT, whenStale } from "./stale.mjs";

const OUTPUT = join(ROOT, "build/node");

async function bundle(options) {
  const { build } = await import("esbuild");
  const common = { bundle: true, platform: "node", format: "esm", target: "node20", packages: "external" };
  await build({ ...common, absWorkingDir: ROOT, outdir: OUTPUT, ...options }).catch(() => process.exit(1));
}

export async function bundlePrograms() {
  const sources = ["src", "tools", "build/kernels"].flatMap((folder) => listFiles(join(ROOT, folder)));
  const entryPoints = listFiles(join(ROOT, "tools/entries"));
  // Splitting lets a subcommand load only the code that it imports.
  await whenStale(join(OUTPUT, "stamp"), sources, () => bundle({ entryPoints, splitting: true }));
}

export async function bundleScript(path) {
  const name = `script-${basename(join(path, ".."))}-${basename(path, ".ts")}`;
  await bundle({ entryPoints: { [name]: path } });
  return join(OUTPUT, `${name}.js`);
}
