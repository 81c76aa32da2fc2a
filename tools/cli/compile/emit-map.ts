import { basename, dirname, join } from "node:path";
import { copyPosedSprites } from "../../../src/compiler/doom/posed-sprites.ts";
import { convertWad } from "../../../src/compiler/doom/reader.ts";
import { FLATTENED_MARK, flattenedMapText } from "../../../src/compiler/flattened-map.ts";
import { MATERIALS_FILE } from "../../../src/compiler/materials/declarations.ts";
import type { CompileSettings } from "../../../src/compiler/options.ts";
import { InputError, type Reporter } from "../../../src/formats/diagnostics.ts";
import { encodePng } from "../../../src/formats/image/png.ts";
import { parseMap } from "../../../src/formats/map/parse.ts";
import { diskOptions } from "../../node/compile.ts";
import { diskFiles, readInput, statIfThere, writeAtomically } from "../../node/disk.ts";
import { compilerPath, isMapFile } from "../../node/paths.ts";
import { loadUsualCatalogue } from "../../node/usual-catalogue.ts";
import { type Job, withExtension } from "./jobs.ts";

/** `target` is the map to write or its folder; `true` puts it beside the level. */
export async function emitMap(job: Job, target: string | true, settings: CompileSettings, report: Reporter) {
  if (isMapFile(job.input)) await emitFlattened(job, target, settings, report);
  else if (/^[IP]WAD/.test(String.fromCharCode(...readInput(job.input).subarray(0, 4))))
    await emitDoom(job, target, settings, report);
  else throw new InputError({ file: job.input }, "--emit-map takes a .map or a Doom WAD, and this is neither");
}

function refusal(file: string): InputError {
  const fault = "--emit-map would write over this file, which may have been edited";
  return new InputError({ file }, `${fault}; delete it, or name another folder`);
}

/** Writes a map with its prefabs expanded and its patches as brushes, for Quake's own tools. */
async function emitFlattened(
  { input, output }: Job,
  target: string | true,
  settings: CompileSettings,
  report: Reporter,
) {
  const name = withExtension(basename(input), ".flat.map");
  const file = target === true ? withExtension(output, ".flat.map") : isMapFile(target) ? target : join(target, name);
  const path = compilerPath(input);
  const isOurs = () => Buffer.from(readInput(file).subarray(0, 256)).includes(FLATTENED_MARK);
  if (statIfThere(file) && (compilerPath(file) === path || !isOurs())) throw refusal(file);

  const map = parseMap(readInput(input), path, report);
  writeAtomically(file, await flattenedMapText(map, compilerPath(file), diskFiles, diskOptions(settings), report));
  report.note({ file: compilerPath(file) }, "this is the map with its prefabs expanded");
}

/** Writes `textures`, `sprites` and `sounds` beside the map. Nothing is written if a file there would change. */
async function emitDoom({ input, output }: Job, target: string | true, settings: CompileSettings, report: Reporter) {
  const iwad = settings.iwad && compilerPath(settings.iwad);
  const converted = convertWad(readInput(input), compilerPath(input), diskFiles, { ...settings, iwad }, report);
  const isFile = target !== true && isMapFile(target);
  const map = target === true ? withExtension(output, ".map") : isFile ? target : join(target, `${converted.name}.map`);

  const { entities } = parseMap(converted.mapText, compilerPath(map), report);
  const keyed = entities.map(({ keys }) => ({ keys: Object.fromEntries(keys) }));
  const wanted = (await loadUsualCatalogue(keyed)).assetsFor(keyed);
  await copyPosedSprites(converted.sprites, converted.pictures, wanted.sprites);

  const encoder = new TextEncoder();
  const contents = new Map<string, Uint8Array>([[map, encoder.encode(converted.mapText)]]);
  for (const kind of ["textures", "sprites"] as const) {
    const folder = join(dirname(map), kind);
    contents.set(join(folder, converted.name, MATERIALS_FILE), encoder.encode(converted[kind].materialsText()));
    for (const [name, image] of converted[kind].images) contents.set(join(folder, `${name}.png`), encodePng(image));
  }
  for (const name of wanted.sounds) {
    const bytes = converted.sounds(name);
    if (bytes) contents.set(join(dirname(map), "sounds", `${name}.wav`), bytes);
  }
  for (const [file, bytes] of contents) {
    if (statIfThere(file) && Buffer.compare(readInput(file), bytes) !== 0) throw refusal(file);
  }
  for (const [file, bytes] of contents) writeAtomically(file, bytes);
  report.note(
    { file: compilerPath(map) },
    `this is the level as a map, with its ${contents.size - 3} images and sounds beside it`,
  );
}
