// The package's "halfspace/vite": what `play` and `export` do, for a page of the author's own.
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import * as v from "valibot";
import type { Plugin, ResolvedConfig } from "vite";
import { checkArgument, FLAG, oneOf, optionsOf, TEXT } from "../../src/api/arguments.ts";
import { Log } from "../../src/compiler/log.ts";
import { LIGHT_MODES } from "../../src/compiler/options.ts";
import { InputError } from "../../src/formats/diagnostics.ts";
import { statIfThere } from "../node/disk.ts";
import { showPath } from "../node/paths.ts";
import { projectPath } from "../node/project.ts";
import { GAME_FILE } from "../project/find.ts";
import { LiveProject } from "../project/live.ts";
import { openProject } from "../project/open.ts";
import { projectSite } from "../project/site.ts";
import { appFolder } from "../serve/app.ts";
import { serveLive } from "../serve/feed.ts";
import { ISOLATION_HEADERS } from "../serve/server.ts";

export interface HalfspaceOptions {
  /** The folder of game.ts, from Vite's root, which is the default. */
  readonly project?: string;
  /** As on the command line; "full" by default. */
  readonly light?: "none" | "fast" | "full";
  /** Makes the page cross-origin isolated, which threads need. False suits a page that embeds other sites. */
  readonly isolate?: boolean;
}

const OPTIONS = optionsOf({
  project: v.optional(TEXT),
  light: v.optional(oneOf(LIGHT_MODES)),
  isolate: v.optional(FLAG),
});
const SITE_MODULE = "virtual:halfspace-site";
/** Where the game's files are, in the site. */
const FOLDER = "game-files/";
const ISOLATION_WORKER = "isolation-worker.js";

/** Compiles the project's game, for `mountProject` of "halfspace/project" to play. */
export function halfspace(options: HalfspaceOptions = {}): Plugin {
  checkArgument("options", OPTIONS, options);
  const { project = ".", light = "full", isolate = true } = options;
  let config: ResolvedConfig;
  let folder: string;
  let live: LiveProject | undefined;

  return {
    name: "halfspace",
    config: () => ({
      // Bundled beforehand, the player would lose its workers and the module below.
      optimizeDeps: { exclude: ["halfspace"] },
      worker: { format: "es" },
      ...(isolate && { server: { headers: ISOLATION_HEADERS }, preview: { headers: ISOLATION_HEADERS } }),
    }),
    configResolved(resolved) {
      config = resolved;
      folder = resolve(config.root, project);
      const file = join(folder, GAME_FILE);
      if (!statIfThere(file)) throw new InputError({ file }, "there is no such file; give the plugin its `project`");
      // The package may be a link to somewhere outside the author's folder.
      config.server.fs.allow.push(projectPath("build", "player"));
    },
    configureServer({ middlewares }) {
      live = new LiveProject(folder, undefined, { light });
      middlewares.use(serveLive(live, config.base + FOLDER));
    },
    closeBundle: () => live?.close(),
    resolveId: (id) => (id === SITE_MODULE ? `\0${id}` : undefined),
    async load(id) {
      if (id !== `\0${SITE_MODULE}`) return undefined;
      const siteAt = (address: string) => `export default { address: ${address}, isolates: ${isolate} };`;
      if (config.command === "serve") return siteAt(JSON.stringify(`${config.base}${FOLDER}site.json`));

      const log = new Log({ showPath, diagnostic: (text) => config.logger.warn(text) });
      const { site } = await projectSite(await openProject(folder), undefined, { light }, log);
      const emit = (fileName: string, source: Uint8Array | string) =>
        this.emitFile({ type: "asset", fileName, source });
      const references = new Map([...site].map(([path, content]) => [path, emit(FOLDER + path, content)]));
      emit(`${FOLDER}licences.txt`, readFileSync(join(await appFolder(), "licences.txt")));
      if (isolate) emit(ISOLATION_WORKER, readFileSync(join(await appFolder(), ISOLATION_WORKER)));
      return siteAt(`import.meta.ROLLUP_FILE_URL_${references.get("site.json")}`);
    },
  };
}
