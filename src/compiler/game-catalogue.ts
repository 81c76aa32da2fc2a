// What the compiler is told of the game that a level is for. It imports no game, so its caller hands this in.
import type { LevelEntity } from "../level/level.ts";

export type AssetKind = "meshes" | "sprites" | "sounds";

/** What a game will show and play. The names of assets are in lower case. */
export interface GameAssets extends Readonly<Record<AssetKind, readonly string[]>> {
  /** Each with its mesh or sprite. */
  readonly clips: readonly (readonly [asset: string, clip: string])[];
}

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
  assetsFor(entities: readonly Pick<LevelEntity, "keys">[]): GameAssets;
  /** The player has these without the level's help. A file of the same name replaces one. */
  readonly builtInSounds: readonly string[];
  /** The game does well without it, so its absence is no news. */
  isOptional(asset: string): boolean;
}
