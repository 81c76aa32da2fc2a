// Makes one module of game.ts and all that it imports.
import { createHash } from "node:crypto";
import { dirname, isAbsolute, join, resolve } from "node:path";
import { stripVTControlCharacters } from "node:util";
import type { Plugin, RolldownError } from "rolldown";
import { InputError } from "../../src/formats/diagnostics.ts";
import { withNativeParts } from "../node/native.ts";
import { entryPath } from "../node/project.ts";
import { GAME_FILE } from "./find.ts";
import type { GameScript } from "./script.ts";

/** These come from the Halfspace that is running, which is the one that plays the game. It need not be installed. */
const OWN_MODULES = new Map(["game", "games"].map((name) => [`halfspace/${name}`, entryPath(name)]));

export interface BundleListener {
  /** Before it is read. */
  onFile?(path: string): void;
  /** A folder in which a file is sought. */
  onFolder?(path: string): void;
}

export async function bundleGame(folder: string, listener: BundleListener = {}): Promise<GameScript> {
  const file = join(folder, GAME_FILE);
  const { code, map } = await generate(file, resolver(listener)).catch((error) => {
    throw asInputError(error, file);
  });
  const sourceMap = String(map);
  const sources = (map?.sources ?? []).filter((path) => path !== null);
  return {
    file,
    // Where the project lies is left out, so that the same sources give the same site anywhere.
    name: `game-${createHash("sha256").update(`${code}${map?.mappings}`).digest("hex").slice(0, 8)}.js`,
    code,
    sourceMap,
    libraries: sources.filter((path) => /[\\/]node_modules[\\/]/.test(path.replace(folder, "")) || isOwn(path)),
  };
}

const isOwn = (path: string) => dirname(path) === dirname(entryPath("game"));

function resolver({ onFile, onFolder }: BundleListener): Plugin {
  return {
    name: "halfspace-game",
    resolveId(id, importer) {
      if (importer && id.startsWith(".")) onFolder?.(dirname(resolve(dirname(importer), id)));
      return OWN_MODULES.get(id);
    },
    load(id) {
      if (isAbsolute(id)) onFile?.(id);
    },
  };
}

async function generate(file: string, plugin: Plugin) {
  const problems: RolldownError[] = [];
  const { rolldown } = await withNativeParts(import("rolldown"));
  const bundle = await rolldown({
    input: file,
    cwd: dirname(file),
    platform: "browser",
    plugins: [plugin],
    moduleTypes: { ".svg": "text", ".css": "text", ".txt": "text" },
    transform: { target: "es2022" },
    // The bundler would leave a package that it cannot find for the browser to find, which cannot either.
    onLog: (_, log) => void (log.code === "UNRESOLVED_IMPORT" && problems.push(log)),
  });
  try {
    const { output } = await bundle.generate({
      format: "es",
      codeSplitting: false,
      sourcemap: "hidden",
      sourcemapPathTransform: (path, mapPath) => resolve(dirname(file), dirname(mapPath), path),
      // Names are kept, since errors quote them.
      minify: { mangle: false, compress: false, codegen: { removeWhitespace: true } },
    });
    if (problems.length > 0) throw Object.assign(new Error(), { errors: problems });
    return output[0];
  } finally {
    await bundle.close();
  }
}

/** The bundler's message is a heading and then a picture of the line. */
function asInputError(error: unknown, file: string): unknown {
  const [first]: RolldownError[] = Object(error).errors ?? [];
  if (!first) return error;
  const [heading] = stripVTControlCharacters(first.message).trim().split("\n");
  const place = { file: resolve(dirname(file), first.loc?.file ?? first.id ?? file), line: first.loc?.line };
  const reason = heading.replace(/^\[\w+\] (Error: |Warning: )?/, "");
  return new InputError(place, reason.replace(/"[^"]*\/build\/node\/(games?)\.js"/, '"halfspace/$1"'));
}
