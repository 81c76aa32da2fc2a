// What the compiler is told of the game that a level is for. It imports no game, so its caller hands this in.
import type { LevelEntity } from "../level/level.ts";

export type AssetKind = "meshes" | "sprites" | "sounds";
export type AssetNames = Readonly<Record<AssetKind, readonly string[]>>;

export interface KnownType {
  readonly keys: Readonly<Record<string, unknown>>;
  readonly flags: Readonly<Record<string, { readonly bit: number }>>;
  /** No map holds one. */
  readonly internal: boolean;
  /** It is in the closure form, which declares no keys and may read any. */
  readonly respawns: boolean;
}

export interface GameCatalogue {
  readonly types: ReadonlyMap<string, KnownType>;
  typeOf(classname: string): KnownType | undefined;
  /** What the game will show and play for these entities, in lower case. */
  assetsFor(entities: readonly Pick<LevelEntity, "keys">[]): AssetNames;
  /** The clips that it will play for them, each with its mesh or sprite, whose name is in lower case. */
  clipsFor(entities: readonly Pick<LevelEntity, "keys">[]): readonly (readonly [asset: string, clip: string])[];
  /** The player has these without the level's help. A file of the same name replaces one. */
  readonly builtInSounds: readonly string[];
  /** The game does well without it, so its absence is no news. */
  isOptional(asset: string): boolean;
}
