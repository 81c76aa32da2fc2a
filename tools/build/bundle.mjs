// Bundles TypeScript for Node into build/node. Each .ts file of tools/entries is a program or a worker thread.
import { createHash } from "node:crypto";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { listPaths } from "./files.mjs";
import { NODE_NEEDED } from "./launch.mjs";
import { licenceText } from "./licences.mjs";
import { ROOT, whenStale } from "./stale.mjs";

const OUTPUT = join(ROOT, "build/node");

/** Large, or seldom used, so a copy in the bundle would gain nothing. */
const UNBUNDLED = ["vite", "rolldown", "playwright-core", "cli-progress", "jpeg-js", "draco3dgltf"];

/** Node takes longer to find and link a library's many files than to run them, so the libraries are bundled too. */
const WITH_LIBRARIES = {
  external: UNBUNDLED,
  // What is unused can be left out of a library's modules, but not of its CommonJS.
  mainFields: ["module", "main"],
  // A program that imports the API does not pass through the launcher, so an old Node is refused here too.
  banner: {
    js: `if (!process.getBuiltinModule) throw new Error("${NODE_NEEDED}.");
const require = process.getBuiltinModule("node:module").createRequire(import.meta.url);`,
  },
};

/** A game's code runs under Node and in browsers alike, so the modules that it imports have nothing of either. */
const NEUTRAL = { platform: "neutral", mainFields: ["module"], target: "es2022" };

/** Our games import the same copy of "halfspace/game" as an author's game does. */
const SHARED_GAME_MODULE = {
  name: "shared-game-module",
  setup: (build) => build.onResolve({ filter: /\/api\/game\.ts$/ }, () => ({ path: "./game.js", external: true })),
};

/** A chunk is named after a module, and must not pass for one of the scripts that the package leaves out. */
const SPLIT = { splitting: true, chunkNames: "chunk-[name]-[hash]" };

async function bundle(options) {
  const { build } = await import("esbuild");
  const common = { bundle: true, platform: "node", format: "esm", target: "node20" };
  return build({ ...common, absWorkingDir: ROOT, outdir: OUTPUT, ...options }).catch(() => process.exit(1));
}

/** The other commands never run from the script, so what they would import is left out of it. */
const OTHER_COMMAND = /[\\/]cli[\\/]commands[\\/](?!compile\.ts)/;

/** A script that runs from cached bytecode has no `import()`, so what is not bundled comes through its caller's. */
const CALLERS_IMPORT = {
  name: "callers-import",
  setup: (build) =>
    build.onLoad({ filter: /[\\/]tools[\\/].*\.ts$/ }, ({ path }) => {
      const unbundled = OTHER_COMMAND.test(path) ? /\bimport\(/g : /\bimport\((?!"\.)/g;
      return { contents: readFileSync(path, "utf8").replace(unbundled, "callersImport("), loader: "ts" };
    }),
};

/** `compile` as one function in one script. See tools/node/quick-start.ts. */
async function bundleQuickStart() {
  await bundle({ entryPoints: ["tools/node/quick-start.ts"] });
  const { outputFiles } = await bundle({
    ...WITH_LIBRARIES,
    entryPoints: ["tools/cli/program.ts"],
    format: "iife",
    globalName: "program",
    define: { "import.meta.url": "callersUrl" },
    plugins: [CALLERS_IMPORT],
    banner: { js: '(function (require, callersImport, callersUrl) {\n"use strict";' },
    footer: { js: "return program;\n})" },
    // Every run reads the text, even with the bytecode. Names stay, for stack traces.
    minifyWhitespace: true,
    lineLimit: 160,
    write: false,
  });
  const [{ text }] = outputFiles;
  writeFileSync(join(OUTPUT, "one-script.js"), `// ${createHash("sha256").update(text).digest("hex")}\n${text}`);
}

/** Chunks are named by their content, so each change leaves some behind. */
function removeOldChunks(current) {
  for (const path of listPaths(OUTPUT))
    if (/-[A-Z0-9]{8}\.js$/.test(path) && !current.has(path)) rmSync(path, { force: true });
}

/** The assets that tools/build/ready-assets.ts decodes, and the code that decodes them. */
const DECODING = [
  "assets/meshes",
  "assets/sprites",
  "src/formats",
  "src/compiler/materials",
  "src/compiler/meshes",
  "src/compiler/textures",
];

async function decodeAssets() {
  const sources = DECODING.flatMap((folder) => listPaths(join(ROOT, folder)));
  await whenStale(join(OUTPUT, "ready/stamp"), [...sources, join(ROOT, "package-lock.json")], async () => {
    for (const path of listPaths(join(OUTPUT, "ready"))) rmSync(path, { force: true });
    await import(pathToFileURL(await bundleScript(join(ROOT, "tools/build/ready-assets.ts"))).href);
  });
}

export async function bundlePrograms() {
  const own = ["src", "tools", "build/kernels"].flatMap((folder) => listPaths(join(ROOT, folder)));
  const sources = [...own, join(ROOT, "package-lock.json")];
  const entryPoints = listPaths(join(ROOT, "tools/entries"))
    .filter((path) => path.endsWith(".ts"))
    .map((path) => ({ in: path, out: basename(path, ".ts").replace(/^halfspace$/, "command-line") }));
  // Splitting lets a subcommand load only the code that it imports.
  await whenStale(join(OUTPUT, "stamp"), sources, async () => {
    const { metafile } = await bundle({ entryPoints, ...SPLIT, metafile: true, ...WITH_LIBRARIES });
    const launcher = { halfspace: "tools/entries/launcher.mjs" };
    await bundle({ entryPoints: launcher, external: ["./command-line.js", "./quick-start.js"], target: "es2020" });
    await bundleQuickStart();
    await bundle({ entryPoints: ["src/api/game.ts"], ...NEUTRAL });
    await bundle({ entryPoints: ["src/entries/games.ts"], plugins: [SHARED_GAME_MODULE], ...NEUTRAL });
    writeFileSync(join(OUTPUT, "licences.txt"), licenceText(ROOT, Object.keys(metafile.inputs)));
    removeOldChunks(new Set(Object.keys(metafile.outputs).map((path) => join(ROOT, path))));
  });
  await decodeAssets();
}

export async function bundleScript(path) {
  const name = `script-${basename(join(path, ".."))}-${basename(path, ".ts")}`;
  await bundle({ entryPoints: { [name]: path }, packages: "external" });
  return join(OUTPUT, `${name}.js`);
}
