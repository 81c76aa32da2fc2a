// A game's code as one module. The same text runs under Node, where it tells the compiler the game's types, and in the
// page. Its source map leads from an error in either back to the author's own file and line.
import { SourceMap, type SourceMapping } from "node:module";
import * as v from "valibot";
import { GAME } from "../../src/api/definition-shapes.ts";
import type { GameDefinition } from "../../src/api/game.ts";
import { InputError, type Place } from "../../src/formats/diagnostics.ts";
import { Catalogue } from "../../src/game/catalogue.ts";

/** Plain data, so that it can be sent to a worker. */
export interface GameScript {
  /** The game.ts that it was made from. */
  readonly file: string;
  /** Its name in a site and in a stack trace, which changes whenever its sources do. */
  readonly name: string;
  readonly code: string;
  /** JSON, with absolute paths. */
  readonly sourceMap: string;
  /** The sources that are not the author's own. */
  readonly libraries: readonly string[];
}

/** Runs the script, or gives what it gave before. */
export async function loadGame(script: GameScript): Promise<GameDefinition> {
  const text = Buffer.from(`${script.code}\n//# sourceURL=${script.name}`).toString("base64");
  const { default: definition } = await import(`data:text/javascript;base64,${text}`).catch((error) => {
    throw new InputError(placeInScript(script, Object(error).stack) ?? { file: script.file }, String(error));
  });
  if (v.is(GAME, definition)) return definition as unknown as GameDefinition;
  throw new InputError({ file: script.file }, "it must end with `export default defineGame({ name: ... })`");
}

export async function loadCatalogue(script: GameScript): Promise<Catalogue> {
  return new Catalogue(await loadGame(script));
}

/** The innermost frame of a stack trace that is in the author's code. All browsers write a frame as NAME:LINE:COLUMN. */
export function placeInScript({ name, sourceMap, libraries }: GameScript, stack: unknown): Place | undefined {
  const map = new SourceMap(JSON.parse(sourceMap));
  for (const [, frameName, line, column] of String(stack).matchAll(/(game-\w+\.js):(\d+):(\d+)/g)) {
    if (frameName !== name) continue;
    const entry: Partial<SourceMapping> = map.findEntry(Number(line) - 1, Number(column) - 1);
    const { originalSource: file, originalLine = 0 } = entry;
    if (file && !libraries.includes(file)) return { file, line: originalLine + 1 };
  }
  return undefined;
}

/** An error that came of the author's code is bad input, and not a fault of the engine. */
export function blameScript(script: GameScript, error: unknown): unknown {
  const place = placeInScript(script, Object(error).stack);
  return place ? new InputError(place, String(error)) : error;
}
