import { defineConfig, mergeConfig, type Rolldown, type UserConfig } from "vite";
import { portableName } from "./tools/build/portable-name.ts";
import { builtInAssets, licences, pageFiles, plainWorkerAddresses } from "./tools/build/vite-plugins.ts";

const { collect, emit } = licences();

/** Drops advice on speed, and a warning that the glTF libraries name Node's modules in parts that no browser runs. */
const onLog: Rolldown.InputOptions["onLog"] = (level, log, report) => {
  if (log.code !== "PLUGIN_TIMINGS" && !/externalized for browser.*(@gltf-transform|draco3dgltf)/.test(log.message))
    report(level, log);
};

/** The bundler names a chunk after a module in it, and a virtual module's name would start with an underscore. */
function chunksIn(folder: string): Rolldown.OutputOptions {
  return {
    chunkFileNames({ name, moduleIds }) {
      // An export finds the lab by this name, to leave it out of a game that does not ask for it.
      const isLab = moduleIds.some((id) => id.endsWith("/app/lab/mount.ts"));
      return `${folder}${isLab ? "lab" : portableName(name)}-[hash].js`;
    },
  };
}

/** The page that `play` serves and `export` publishes. */
const app: UserConfig = {
  plugins: [pageFiles()],
  worker: {
    format: "es",
    plugins: () => [builtInAssets(), collect],
    rolldownOptions: { onLog, output: chunksIn("assets/") },
  },
  build: {
    outDir: "build/app",
    // A strict Content-Security-Policy refuses data: addresses.
    assetsInlineLimit: 0,
    rolldownOptions: {
      input: { app: "index.html", "game-page": "game.html", "isolation-worker": "src/app/isolation-worker.ts" },
      output: {
        ...chunksIn("assets/"),
        // A service worker's scope is the folder that it is in.
        entryFileNames: ({ name }) => (name === "isolation-worker" ? "[name].js" : "assets/[name]-[hash].js"),
      },
    },
  },
};

/** `mountPlayer`, for other people's pages. */
const player: UserConfig = {
  plugins: [plainWorkerAddresses(), builtInAssets()],
  build: {
    outDir: "build/player",
    rolldownOptions: { output: chunksIn(""), external: ["virtual:halfspace-site"] },
    lib: {
      formats: ["es"],
      entry: {
        player: "src/entries/player.ts",
        "game-player": "src/entries/game-player.ts",
        level: "src/entries/level.ts",
        project: "src/entries/project.ts",
        "render-worker": "src/app/display/render-worker.ts",
        "compile-worker": "src/entries/compile-worker.ts",
        "light-worker": "src/entries/light-worker.ts",
      },
    },
  },
};

const common: UserConfig = {
  // Relative addresses let the same build run from any folder of any host.
  base: "./",
  publicDir: false,
  plugins: [collect, emit],
  build: { target: "es2022", reportCompressedSize: false, chunkSizeWarningLimit: 1000, rolldownOptions: { onLog } },
};

export default defineConfig(({ mode }) => mergeConfig(common, mode === "player" ? player : app));
