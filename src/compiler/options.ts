import type { Image } from "../formats/image/image.ts";
import type { Level, LevelEntity } from "../level/level.ts";
import type { CompileCache } from "./compile-cache.ts";
import type { GameCatalogue } from "./game-catalogue.ts";
import type { TreeOptions } from "./geometry/options.ts";
import type { SpawnLightThread } from "./light/threads.ts";
import type { ReadyMesh } from "./meshes/ready-mesh.ts";
import type { ImageSource } from "./textures/image-source.ts";

export const LIGHT_MODES = ["none", "fast", "full"] as const;
export type LightMode = (typeof LIGHT_MODES)[number];
/** After an edit to the geometry, a preview has the `earlier` light, and then a `partial` bake of what the edit reaches. */
export type PreviewLight = LightMode | "earlier" | "partial";

/** What an author chooses. It is plain data, so it can be sent to a worker. */
export interface CompileSettings extends TreeOptions {
  /** By default `full`. */
  readonly light?: LightMode;
  readonly threads?: number;
  /** Folders of images, searched before the map's WADs. */
  readonly textures?: readonly string[];
  /** Folders in which to seek a WAD that is not where the map says. */
  readonly wadPath?: readonly string[];
  /** A `palette.lmp`, for WAD2 textures. */
  readonly palette?: string;
  /** Leaves a map that leaks unlit, for a caller that will refuse it. */
  readonly leakTest?: boolean;
  /** Which level to take from a file that holds several. */
  readonly map?: string;
  /** The Doom IWAD that a PWAD builds on. */
  readonly iwad?: string;
}

/** Files that were decoded beforehand. Each gives undefined for a file that was not, or that had other bytes then. */
export interface ReadyAssets {
  image(file: string, bytes: Uint8Array): Image | undefined;
  mesh(file: string, bytes: Uint8Array): ReadyMesh | undefined;
}

/** Adds what the compiler needs from the program that runs it. */
export interface CompileOptions extends CompileSettings {
  /** Without it, light is baked on one thread. */
  readonly spawn?: SpawnLightThread;
  /** For a caller that compiles again and again. What an edit did not change is then not worked out again. */
  readonly cache?: CompileCache;
  /** Holds `textures`, `meshes` and `sprites` folders, which are the last resort. */
  readonly assetFolder?: string;
  readonly readyAssets?: ReadyAssets;
  /** The game that a level of these entities is for. Without it, no class, key or sound is checked. */
  readonly gameFor?: (entities: readonly LevelEntity[]) => GameCatalogue | Promise<GameCatalogue>;
  /** Assets that come with the source, as those of an imported level do. They are searched first. */
  readonly supplied?: {
    readonly textures?: ImageSource;
    readonly sprites?: ImageSource;
    readonly sounds?: (name: string) => Uint8Array | undefined;
  };
  /** Given the level in better and better light, while an author would have to wait for the last. */
  readonly preview?: (level: Level, light: PreviewLight) => void;
}
