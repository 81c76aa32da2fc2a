import { dirname, extname, join } from "node:path";
import { convertWad } from "../../../src/compiler/doom/reader.ts";
import { MATERIALS_FILE } from "../../../src/compiler/materials/declarations.ts";
import type { CompileSettings } from "../../../src/compiler/options.ts";
import { InputError, type Reporter } from "../../../src/formats/diagnostics.ts";
import { encodePng } from "../../../src/formats/image/png.ts";
import { diskFiles, readInput, statIfThere, writeAtomically } from "../../node/disk.ts";
import { compilerPath } from "../../node/paths.ts";
import { type Job, withExtension } from "./jobs.ts";

/**
 * Writes a Doom level as a .map, with its images in `textures` and `sprites` beside it. `target` is the map or its
 * folder; `true` puts it beside the level. Nothing is written if a file that is there already would change.
 */
export function emitMap(
  { input, output }: Job,
  target: string | true,
  settings: CompileSettings,
  report: Reporter,
): void {
  const iwad = settings.iwad && compilerPath(settings.iwad);
  const converted = convertWad(readInput(input), compilerPath(input), diskFiles, { ...settings, iwad }, report);
  const isFile = target !== true && extname(target).toLowerCase() === ".map";
  const map = target === true ? withExtension(output, ".map") : isFile ? target : join(target, `${converted.name}.map`);

  const encoder = new TextEncoder();
  const contents = new Map<string, Uint8Array>([[map, encoder.encode(converted.mapText)]]);
  for (const kind of ["textures", "sprites"] as const) {
    const folder = join(dirname(map), kind);
    contents.set(join(folder, converted.name, MATERIALS_FILE), encoder.encode(converted[kind].materialsText()));
    for (const [name, image] of converted[kind].images) contents.set(join(folder, `${name}.png`), encodePng(image));
  }
  for (const [file, bytes] of contents) {
    if (statIfThere(file) && Buffer.compare(readInput(file), bytes) !== 0) {
      throw new InputError(
        { file },
        "--emit-map would write over this file, which may have been edited; delete it, or name another folder",
      );
    }
  }
  for (const [file, bytes] of contents) writeAtomically(file, bytes);
  report.note(
    { file: compilerPath(map) },
    `this is the level as a map, with its ${contents.size - 3} images beside it`,
  );
}
