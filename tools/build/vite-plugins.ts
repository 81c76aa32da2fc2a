import { readFileSync } from "node:fs";
import { join } from "pathe";
import type { Plugin } from "vite";
import { projectPath } from "../node/project.ts";
import { listFiles } from "./files.mjs";
import { licenceText } from "./licences.mjs";

/** For the compiler in the browser. A glob import would not do, since it reads the # of a liquid's name as a URL's. */
export function builtInAssets(): Plugin {
  const name = "virtual:built-in-assets";
  const root = projectPath("assets");
  return {
    name,
    resolveId: (id) => (id === name ? `\0${name}` : undefined),
    load(id) {
      if (id !== `\0${name}`) return undefined;
      const files = ["textures", "meshes", "sprites"]
        .flatMap((folder) => listFiles(join(root, folder)).map((path) => join(folder, path)))
        .map((path) => [path, readFileSync(join(root, path), "base64")]);
      return `export default ${JSON.stringify(Object.fromEntries(files))};`;
    },
  };
}

/** What index.html needs before the app runs. None of it is inline, which a strict Content-Security-Policy refuses. */
export function pageFiles(): Plugin {
  const folder = projectPath("src", "app", "page");
  return {
    name: "page-files",
    generateBundle() {
      for (const name of listFiles(folder))
        this.emitFile({ type: "asset", fileName: `page/${name}`, source: readFileSync(join(folder, name)) });
    },
  };
}

/** Keeps each `new URL("./x-worker.ts", import.meta.url)` in the form that a user's own bundler looks for. */
export function plainWorkerAddresses(): Plugin {
  return {
    name: "plain-worker-addresses",
    enforce: "pre",
    transform: (code) =>
      code.replace(/new URL\("[./a-z]*\/([a-z]+-worker)\.ts", import\.meta\.url\)/g, 'WORKER_ADDRESS("$1")'),
    renderChunk: (code) => code.replace(/WORKER_ADDRESS\("([a-z-]+)"\)/g, 'new URL("./$1.js", import.meta.url)'),
  };
}

/** Vite's own `build.license` misses what only a worker bundles. Give `collect` to workers, and both to the build. */
export function licences(): { collect: Plugin; emit: Plugin } {
  const modules: string[] = [];
  const collect: Plugin = {
    name: "collect-licences",
    renderChunk(_, { moduleIds }) {
      modules.push(...moduleIds);
    },
  };
  const emit: Plugin = {
    name: "emit-licences",
    generateBundle() {
      this.emitFile({ type: "asset", fileName: "licences.txt", source: licenceText(projectPath(), modules) });
    },
  };
  return { collect, emit };
}
