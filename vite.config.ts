import { readdirSync, readFileSync, statSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { join } from "pathe";
import { defineConfig, mergeConfig, type Plugin, type Rolldown, type UserConfig } from "vite";

/** For the compiler in the browser. A glob import would not do, since it reads the # of a liquid's name as a URL's. */
function builtInAssets(): Plugin {
  const name = "virtual:built-in-assets";
  const root = fileURLToPath(new URL("assets", import.meta.url));
  const filesUnder = (path: string): string[] =>
    statSync(join(root, path)).isFile()
      ? [path]
      : readdirSync(join(root, path)).flatMap((entry) => filesUnder(join(path, entry)));
  return {
    name,
    resolveId: (id) => (id === name ? `\0${name}` : undefined),
    load(id) {
      if (id !== `\0${name}`) return undefined;
      const files = ["textures", "meshes", "sprites"]
        .flatMap(filesUnder)
        .map((path) => [path, readFileSync(join(root, path), "base64")]);
      return `export default ${JSON.stringify(Object.fromEntries(files))};`;
    },
  };
}

/** Drops advice on speed, and a warning that the glTF library names Node's modules in a part that no browser runs. */
const onLog: Rolldown.InputOptions["onLog"] = (level, log, report) => {
  if (log.code !== "PLUGIN_TIMINGS" && !/externalized for browser.*@gltf-transform/.test(log.message))
    report(level, log);
};

/** Keeps each `new URL("./x-worker.ts", import.meta.url)` in the form that a user's own bundler looks for. */
function plainWorkerAddresses(): Plugin {
  return {
    name: "plain-worker-addresses",
    enforce: "pre",
    transform: (code) =>
      code.replace(/new URL\("\.\/([a-z]+-worker)\.ts", import\.meta\.url\)/g, 'WORKER_ADDRESS("$1")'),
    renderChunk: (code) => code.replace(/WORKER_ADDRESS\("([a-z-]+)"\)/g, 'new URL("./$1.js", import.meta.url)'),
  };
}

/** The page that `play` serves and `export` publishes. */
const app: UserConfig = {
  worker: { format: "es", plugins: () => [builtInAssets()], rolldownOptions: { onLog } },
  build: {
    outDir: "build/app",
    rolldownOptions: {
      input: { app: "index.html", "isolation-worker": "src/app/isolation-worker.ts" },
      // A service worker's scope is the folder that it is in.
      output: { entryFileNames: ({ name }) => (name === "isolation-worker" ? "[name].js" : "assets/[name]-[hash].js") },
    },
  },
};

/** `mountPlayer`, for other people's pages. */
const player: UserConfig = {
  plugins: [plainWorkerAddresses(), builtInAssets()],
  build: {
    outDir: "build/player",
    lib: {
      formats: ["es"],
      entry: {
        player: "src/app/mount.ts",
        "render-worker": "src/app/display/render-worker.ts",
        "compile-worker": "src/app/levels/compile-worker.ts",
        "light-worker": "src/app/levels/light-worker.ts",
      },
    },
  },
};

const common: UserConfig = {
  // Relative addresses let the same build run from any folder of any host.
  base: "./",
  publicDir: false,
  build: { target: "es2022", reportCompressedSize: false, chunkSizeWarningLimit: 1000, rolldownOptions: { onLog } },
};

export default defineConfig(({ mode }) => mergeConfig(common, mode === "player" ? player : app));
