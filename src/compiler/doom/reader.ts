// Opens a level of a Doom WAD by writing it as a .map and compiling that, so `--emit-map` gives exactly what is played.
import { join } from "pathe";
import { InputError, type Reporter } from "../../formats/diagnostics.ts";
import { findLevels, parseDoomLevel } from "../../formats/doom/level.ts";
import { Pictures } from "../../formats/doom/pictures.ts";
import { soundFileOf } from "../../formats/doom/sounds.ts";
import { byName, type DoomWad, parseDoomWad } from "../../formats/doom/wad.ts";
import { type Files, readRequired } from "../../formats/files.ts";
import { parseMap } from "../../formats/map/parse.ts";
import { chooseLevel } from "../choose-level.ts";
import { compileSource } from "../compile.ts";
import { parseDeclarations } from "../materials/declarations.ts";
import type { LevelReader } from "../open.ts";
import type { CompileSettings } from "../options.ts";
import { Search } from "../search.ts";
import { firstOf, memoryImageSource } from "../textures/image-source.ts";
import { type Converted, convertLevel } from "./convert.ts";
import type { Folder } from "./graphics.ts";
import { posedSprites } from "./posed-sprites.ts";

/** Sought beside a PWAD that is given no IWAD, for levels named as in each of the two games. */
const EPISODE_IWADS = ["doom.wad", "doomu.wad", "freedoom1.wad", "doom1.wad"];
const MAP_IWADS = ["doom2.wad", "freedoom2.wad", "plutonia.wad", "tnt.wad"];

export const doomReader: LevelReader = {
  list: (bytes, path) => [...findLevels(parseDoomWad(bytes, path)).keys()],
  open(bytes, path, files, options, report) {
    const { name, mapText, textures, sprites, pictures, sounds } = convertWad(bytes, path, files, options, report);
    // The lines in any later message are those of the map that --emit-map writes.
    const file = join(path, `${name}.map`);
    const shelfOf = (folder: Folder) =>
      memoryImageSource(folder.images, parseDeclarations(folder.materialsText(), file));
    const supplied = {
      textures: shelfOf(textures),
      sprites: firstOf([shelfOf(sprites), posedSprites(pictures, path)]),
      sounds,
    };
    report.progress("parse", 0);
    return compileSource(parseMap(mapText, file, report), files, { ...options, supplied }, report);
  },
};

export function convertWad(
  bytes: Uint8Array,
  path: string,
  files: Files,
  settings: CompileSettings,
  report: Reporter,
): Converted & { sounds(name: string): Uint8Array | undefined } {
  report.progress("convert", 0);
  const wad = parseDoomWad(bytes, path);
  const given = settings.iwad === undefined ? [] : [parseDoomWad(readRequired(files, settings.iwad), settings.iwad)];
  const own = findLevels(wad);
  // A PWAD of textures alone is played in the IWAD's levels.
  const levels = own.size === 0 && given.length > 0 ? findLevels(given[0]) : own;
  const [name, lumps] = chooseLevel(levels, settings.map, path);
  const level = parseDoomLevel(lumps, name, path);
  const base = given.length === 0 && wad.isPatch ? findIwad(wad, name, files, report) : given;
  const wads = [...base, wad];
  return { ...convertLevel(level, new Pictures(wads), report), sounds: soundsIn(wads) };
}

/** A game names the lump DSPISTOL "doom/pistol". */
function soundsIn(wads: readonly DoomWad[]) {
  const lumps = byName(wads.flatMap((wad) => wad.lumps));
  return (name: string) => {
    const lump = name.startsWith("doom/") ? lumps.get(name.replace("doom/", "ds").toUpperCase()) : undefined;
    return lump && soundFileOf(lump);
  };
}

function findIwad({ file, lumps }: DoomWad, levelName: string, files: Files, report: Reporter): DoomWad[] {
  const search = new Search(files, file);
  const names = /^E\dM/.test(levelName) ? [...EPISODE_IWADS, ...MAP_IWADS] : [...MAP_IWADS, ...EPISODE_IWADS];
  const path = names.map((name) => search.find(search.ancestors[0], name)).find((found) => found && found !== file);
  if (path) {
    report.note({ file }, `its pictures are taken from ${path}; give --iwad for another game's`);
    return [parseDoomWad(readRequired(files, path), path)];
  }
  if (lumps.some(({ name }) => name === "PLAYPAL")) return [];
  throw new InputError(
    { file },
    "this PWAD needs its game's pictures; give that WAD with --iwad, or put it beside this one",
  );
}
