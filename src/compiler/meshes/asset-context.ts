import type { Reporter } from "../../formats/diagnostics.ts";
import type { MaterialSet } from "../materials/set.ts";
import type { CompileOptions } from "../options.ts";
import type { GameFiles } from "../quake/game-files.ts";
import type { Search } from "../search.ts";
import type { WantedClips } from "./wanted-clips.ts";

/** What the loaders of a level's meshes and sprites share. */
export interface AssetContext {
  readonly search: Search;
  readonly gameFiles: GameFiles;
  readonly clips: WantedClips;
  readonly materials: MaterialSet;
  readonly options: CompileOptions;
  readonly report: Reporter;
}
