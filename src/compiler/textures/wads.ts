import { basename, dirname, isAbsolute, join, normalize, parse } from "pathe";
import type { Place, Reporter } from "../../formats/diagnostics.ts";
import { openRequired, readRequired } from "../../formats/files.ts";
import type { Image } from "../../formats/image/image.ts";
import type { MapEntity, MapSource } from "../../formats/map/source.ts";
import { approximatePalette, type Palette, parsePalette } from "../../formats/palette.ts";
import { parsePak } from "../../formats/quake/pak.ts";
import { decodeMiptex, parseTextureWad, type TextureWad } from "../../formats/wad.ts";
import type { CompileSettings } from "../options.ts";
import type { Search } from "../search.ts";
import { type ImageSource, once } from "./image-source.ts";

/** The names of folders in which authors keep their WADs. */
const WAD_FOLDER = /wad|^tex|^gfx$/i;
/** Those of Quake and of LibreQuake. */
const GAME_FOLDERS = ["id1", "lq1"];
const PALETTE_PATH = "gfx/palette.lmp";

/** The textures of the map's WADs. Where two have one name the later WAD wins, as in the editor. */
export function wadImageSource(
  source: MapSource,
  search: Search,
  settings: CompileSettings,
  report: Reporter,
): ImageSource {
  const { keys, keyLines } = source.entities[0];
  const key = keys.has("wad") ? "wad" : "_wad";
  const place = { file: source.file, line: keyLines.get(key) };
  const wads = new Map<string, TextureWad>();
  for (const written of wadsOf(source.entities[0])) {
    const path = findWad(written, search, settings.wadPath ?? []);
    if (!path) report.warn(place, `the WAD "${written}" was not found; put it beside the map, or give --wad-path`);
    else if (!wads.has(path)) wads.set(path, parseTextureWad(openRequired(search.files, path), path));
  }

  const palette = once(() => findPalette(search, settings, [...wads.values()], place, report));
  // A palette that the author named is checked even if no texture needs it.
  if (settings.palette !== undefined) palette();
  const images = new Map<string, () => Promise<Image>>();
  const lastFirst = [...wads.values()].reverse();
  const find = (name: string) => {
    const wad = lastFirst.find(({ textures }) => textures.has(name));
    const read = wad?.textures.get(name);
    if (wad && read && !images.has(name)) {
      const decode = async () => decodeMiptex(read(), name, wad.file, wad.hasOwnPalettes ? undefined : palette());
      images.set(name, once(decode));
    }
    return images.get(name);
  };
  return { find, declaration: () => undefined };
}

/** The paths that a worldspawn names, as they are written. */
export function wadsOf({ keys }: MapEntity): string[] {
  const paths = (keys.get("wad") ?? keys.get("_wad") ?? "").split(";").map((path) => path.trim());
  return [...new Set(paths)].filter(Boolean);
}

/** As written; then by its file name in the given folders; then beside and above the map. */
export function findWad(written: string, search: Search, wadPath: readonly string[]): string | undefined {
  const path = normalize(written) + (/\.\w+$/.test(written) ? "" : ".wad");
  const { root } = parse(path);
  const name = basename(path);
  const nearFolders = (folder: string) => [
    folder,
    ...search
      .list(folder)
      .flatMap(({ name, isFolder }) => (isFolder && WAD_FOLDER.test(name) ? join(folder, name) : [])),
  ];
  return (
    (isAbsolute(path) ? search.find(root, path.slice(root.length)) : search.find(search.ancestors[0], path)) ??
    search.findIn(wadPath, name) ??
    // An editor may write a path from the game's folder.
    (isAbsolute(path) ? undefined : search.findIn([...wadPath, ...search.ancestors], path)) ??
    search.findIn(search.ancestors.flatMap(nearFolders), name)
  );
}

/** The folders, and then the games' folders that are in them. */
export function withGameFolders(search: Search, folders: readonly string[]): string[] {
  const games = folders.flatMap((folder) => GAME_FOLDERS.flatMap((name) => search.find(folder, name, "folder") ?? []));
  return [...folders, ...games];
}

export function findPalette(
  search: Search,
  settings: CompileSettings,
  wads: readonly TextureWad[],
  place: Place,
  report: Reporter,
): Palette {
  const near = [...search.ancestors, ...(settings.wadPath ?? []), ...wads.map(({ file }) => dirname(file))];
  const folders = withGameFolders(search, near);
  const path =
    settings.palette ?? search.findIn(folders, PALETTE_PATH) ?? search.findIn(folders, basename(PALETTE_PATH));
  if (path !== undefined) return parsePalette(readRequired(search.files, path), path);
  const pak = search.findIn(folders, "pak0.pak");
  const packed = pak && parsePak(readRequired(search.files, pak), pak).get(PALETTE_PATH);
  if (packed) return parsePalette(packed, pak);
  const carried = wads.find(({ palette }) => palette)?.palette;
  if (carried) return carried;
  const remedy = "give --palette, or put gfx/palette.lmp in a folder above the map";
  report.note(place, `no palette was found, so the colours are a built-in approximation of Quake's; ${remedy}`);
  return approximatePalette();
}
