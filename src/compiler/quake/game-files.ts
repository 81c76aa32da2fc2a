// Finds a file of Quake's game, such as progs/ogre.mdl, as Quake does: loose in a game's folder, or in its PAKs.
import { join } from "pathe";
import { InputError, type Reporter } from "../../formats/diagnostics.ts";
import { readRequired } from "../../formats/files.ts";
import type { Palette } from "../../formats/palette.ts";
import { parsePak } from "../../formats/quake/pak.ts";
import type { CompileSettings } from "../options.ts";
import type { Search } from "../search.ts";
import { once } from "../textures/image-source.ts";
import { findPalette, withGameFolders } from "../textures/wads.ts";

export interface FoundFile {
  readonly file: string;
  readonly bytes: Uint8Array;
}

export class GameFiles {
  readonly palette: () => Palette;
  private readonly folders: () => string[];
  private readonly paks = new Map<string, ReadonlyMap<string, Uint8Array>>();

  constructor(
    private readonly search: Search,
    settings: CompileSettings,
    private readonly report: Reporter,
  ) {
    this.folders = once(() => withGameFolders(search, [...search.ancestors, ...(settings.wadPath ?? [])]));
    this.palette = once(() => findPalette(search, settings, [], { file: search.mapPath }, report));
  }

  /** The nearest folder wins. In each a loose file comes first, and then the PAKs from the highest number down. */
  find(name: string): FoundFile | undefined {
    const { search } = this;
    const path = name.toLowerCase().replaceAll("\\", "/");
    for (const folder of this.folders()) {
      const loose = search.find(folder, path);
      if (loose) return { file: loose, bytes: readRequired(search.files, loose) };
      const paks = search.list(folder).filter((entry) => !entry.isFolder && /^pak\d\.pak$/i.test(entry.name));
      for (const pak of paks.reverse()) {
        const bytes = this.open(join(folder, pak.name)).get(path);
        if (bytes) return { file: join(folder, pak.name, path), bytes };
      }
    }
    return undefined;
  }

  private open(file: string): ReadonlyMap<string, Uint8Array> {
    let contents = this.paks.get(file);
    try {
      // The PAK that holds the level reads as a folder, and has been searched as one.
      const bytes = contents ? undefined : this.search.files.read(file);
      contents ??= bytes && parsePak(bytes, file);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.report.warn(error.place, `this PAK is not searched: ${error.reason}`);
    }
    contents ??= new Map();
    this.paks.set(file, contents);
    return contents;
  }
}
