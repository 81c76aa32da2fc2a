import { basename, dirname, join, relative, sep } from "node:path";
import { convertWad } from "../../../src/compiler/doom/reader.ts";
import { flattenMap } from "../../../src/compiler/flatten.ts";
import { classOf, joinsWorld } from "../../../src/compiler/geometry/keys.ts";
import { MATERIALS_FILE } from "../../../src/compiler/materials/declarations.ts";
import type { CompileSettings } from "../../../src/compiler/options.ts";
import { Search } from "../../../src/compiler/search.ts";
import { findWad } from "../../../src/compiler/textures/wads.ts";
import { InputError, type Reporter } from "../../../src/formats/diagnostics.ts";
import { encodePng } from "../../../src/formats/image/png.ts";
import { parseMap } from "../../../src/formats/map/parse.ts";
import type { MapEntity } from "../../../src/formats/map/source.ts";
import { writeMap } from "../../../src/formats/map/write.ts";
import { diskFiles, readInput, statIfThere, writeAtomically } from "../../node/disk.ts";
import { compilerPath, isMapFile } from "../../node/paths.ts";
import { type Job, withExtension } from "./jobs.ts";

/** Begins a flattened map. An editor drops it when it saves, so a file that still has it is ours to replace. */
const FLATTENED_MARK = "// Flattened by halfspace --emit-map, which will write over this file.";

/** `target` is the map to write or its folder; `true` puts it beside the level. */
export async function emitMap(job: Job, target: string | true, settings: CompileSettings, report: Reporter) {
  if (isMapFile(job.input)) await emitFlattened(job, target, settings, report);
  else if (/^[IP]WAD/.test(String.fromCharCode(...readInput(job.input).subarray(0, 4))))
    emitDoom(job, target, settings, report);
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

  const search = new Search(diskFiles, path);
  const [world, ...others] = (await flattenMap(parseMap(readInput(input), path, report), search, report)).entities;
  // Other tools take a WAD's path as it is written, from the map's folder.
  const wadPath = settings.wadPath?.map(compilerPath) ?? [];
  const keys = new Map(world.keys);
  for (const key of ["wad", "_wad"].filter((key) => keys.get(key))) {
    const wads = keys.get(key)?.match(/[^;\s][^;]*/g) ?? [];
    const found = wads.map((wad) => findWad(wad.trim(), search, wadPath));
    keys.set(
      key,
      found.map((wad, at) => (wad ? relative(dirname(file), wad).replaceAll(sep, "/") : wads[at])).join(";"),
    );
  }
  writeAtomically(file, writeMap([{ ...world, keys }, ...others].flatMap(withFacetsAsDetail), FLATTENED_MARK));
  report.note({ file: compilerPath(file) }, "this is the map with its prefabs expanded");
}

/** In the world, other tools would take a curve's facets for structure, and would not smooth their light. */
function withFacetsAsDetail(entity: MapEntity): MapEntity[] {
  const facets = entity.brushes.filter(({ isFacet }) => isFacet);
  if (facets.length === 0 || !joinsWorld(entity)) return [entity];
  const classname = classOf(entity) === "func_detail_illusionary" ? classOf(entity) : "func_detail_fence";
  const inherited = classOf(entity) === "worldspawn" ? [] : [...entity.keys].filter(([key]) => !key.startsWith("_tb_"));
  const keys = new Map([["_phong", "1"], ...inherited, ["classname", classname]]);
  return [
    { ...entity, brushes: entity.brushes.filter(({ isFacet }) => !isFacet) },
    { ...entity, keys, brushes: facets },
  ];
}

/** Writes the images in `textures` and `sprites` beside the map. Nothing is written if a file there would change. */
function emitDoom({ input, output }: Job, target: string | true, settings: CompileSettings, report: Reporter): void {
  const iwad = settings.iwad && compilerPath(settings.iwad);
  const converted = convertWad(readInput(input), compilerPath(input), diskFiles, { ...settings, iwad }, report);
  const isFile = target !== true && isMapFile(target);
  const map = target === true ? withExtension(output, ".map") : isFile ? target : join(target, `${converted.name}.map`);

  const encoder = new TextEncoder();
  const contents = new Map<string, Uint8Array>([[map, encoder.encode(converted.mapText)]]);
  for (const kind of ["textures", "sprites"] as const) {
    const folder = join(dirname(map), kind);
    contents.set(join(folder, converted.name, MATERIALS_FILE), encoder.encode(converted[kind].materialsText()));
    for (const [name, image] of converted[kind].images) contents.set(join(folder, `${name}.png`), encodePng(image));
  }
  for (const [file, bytes] of contents) {
    if (statIfThere(file) && Buffer.compare(readInput(file), bytes) !== 0) throw refusal(file);
  }
  for (const [file, bytes] of contents) writeAtomically(file, bytes);
  report.note(
    { file: compilerPath(map) },
    `this is the level as a map, with its ${contents.size - 3} images beside it`,
  );
}
