// A running game as its own code sees it.
import type { Box, GameEntity, GameEntityType, KeyTexts, Point, SoundOptions } from "./entity.ts";

/** Easy, normal or hard. */
export type Skill = 0 | 1 | 2;

export interface TraceOptions {
  /** Without one, a point is traced. */
  readonly box?: Box;
  /** Usually whoever asks. */
  readonly ignore?: GameEntity | null;
  /** What moves. Clip brushes stop a body and not a shot, which is the default. Only walls and doors stop sight. */
  readonly as?: "shot" | "body" | "sight";
}

export interface Trace {
  /** How much of the move was made, from 0 to 1. */
  readonly fraction: number;
  readonly end: readonly number[];
  /** Of the side that was hit; all zeros if none was. */
  readonly normal: readonly number[];
  /** What was hit: an entity, the worldspawn, or nothing. */
  readonly entity: GameEntity | null;
  readonly hitSky: boolean;
  readonly startsInside: boolean;
  /** Null unless it went through linked portals. `end` and `normal` are then on the far side, and `followTrace` needs it. */
  readonly passage: object | null;
}

export interface SpawnOptions {
  readonly origin?: Point;
  readonly angles?: Point;
  /** As they would be in a map. */
  readonly keys?: KeyTexts;
}

export interface DecalOptions {
  /** What it lies on, as a trace gives it: the worldspawn, which is the default, or a brush entity, which carries it. */
  readonly on?: GameEntity | null;
  /** Multiplies the sprite's size. */
  readonly scale?: number;
  /** Degrees anticlockwise. */
  readonly angle?: number;
  readonly opacity?: number;
}

/** The sentences that the engine says. `{item}` and `{count}` are filled in. */
export interface Texts {
  readonly needItem: string;
  readonly gotItem: string;
  readonly foundSecret: string;
  readonly moreToGo: string;
  readonly sequenceComplete: string;
  readonly checkpoint: string;
  readonly died: string;
  readonly won: string;
}

/** What the end of a level shows. */
export interface Tally {
  kills: number;
  enemyTotal: number;
  secrets: number;
  secretTotal: number;
}

export interface GamePlayer {
  /** The player's body. */
  readonly entity: GameEntity;
  readonly origin: Float64Array;
  /** Of the view, in degrees. */
  readonly pitch: number;
  readonly yaw: number;
  /** How hard the player pushes forwards, from -1 to 1. */
  readonly forward: number;
  /** At 0 or less the player dies. */
  health: number;
  readonly dead: boolean;
  /** Seconds left under water. */
  breath: number;
  /** Enemies do not spot the player, though they hear shots. */
  hidden: boolean;
  /** The name of the weapon in hand, or "". It can be set to any that the player has. */
  weapon: string;
  /** When a weapon was last fired. */
  readonly firedTime: number;
  eye(): Float64Array;
  /** The solid entity under the crosshair, if there is one within so many units. */
  aimedAt(range: number): GameEntity | null;
  /** How many of an item or weapon the player has. */
  count(item: string): number;
  /** Up to the item's `max`. False if the player has that many already. */
  give(item: string, amount?: number): boolean;
  /** False, and none is taken, if the player has too few. */
  take(item: string, amount?: number): boolean;
  /** Brightens the view for a moment, as a pickup does. */
  flash(): void;
}

export interface World {
  /** Seconds since the level began. */
  readonly time: number;
  readonly skill: Skill;
  readonly deathmatch: boolean;
  /** The player is unarmed, nothing hurts and nothing is locked. */
  readonly explore: boolean;
  /** False on the title screen, after death and after the exit. */
  readonly playing: boolean;
  /** In units a second squared. */
  readonly gravity: number;
  readonly player: GamePlayer;
  /** What is hit and stood on where no other entity is. Its keys are the level's. */
  readonly worldspawn: GameEntity;
  /** The keys of the map's entities, whether or not they are still in the game. */
  readonly mapEntities: readonly { readonly keys: KeyTexts }[];
  readonly entities: readonly GameEntity[];
  readonly tally: Tally;
  /** The entities with that `targetname`. */
  named(name: string | undefined): readonly GameEntity[];
  spawn<V extends object, F extends object, S extends object>(
    type: GameEntityType<V, F, S>,
    options?: SpawnOptions,
  ): GameEntity<V, F, S>;
  spawn(classname: string, options?: SpawnOptions): GameEntity;
  /** Moves a point or a box in a straight line until something stops it. */
  trace(from: Point, to: Point, options?: TraceOptions): Trace;
  contentsAt(point: Point): "empty" | "solid" | "sky" | "water" | "slime" | "lava";
  /** Whether a mesh or a sprite of that name was found when the level was compiled. */
  hasAsset(name: string): boolean;
  /** Shows a message for a while. The sound is played unless that message is showing already. */
  say(text: string, sound?: string): void;
  /** Says one of the game's `texts`, with its blanks filled in. */
  sayText(name: keyof Texts, blanks?: Readonly<Record<string, string | number>>, sound?: string): void;
  /** What messages call an item or a weapon. */
  labelOf(item: string): string;
  /** A sound that is nowhere in the level. */
  sound(name: string, options?: Pick<SoundOptions, "volume">): void;
  /** Changes the music to one of the definition's `tracks`. "" is silence, and null is the level's own again. */
  playMusic(path: string | null): void;
  /** Throws sparks, which scatter round the direction `away`. */
  particles(origin: Point, away: Point, count: number): void;
  /**
   * Lays a sprite's picture on the faces round a point that face along `normal`. Past the level's `_max_decals`, the
   * oldest goes. False if nothing was added, as when the level lacks the sprite or `on` has no brushes.
   */
  decal(sprite: string, origin: Point, normal: Point, options?: DecalOptions): boolean;
  /** Tells the page, once this step is over. */
  emit(event: string, detail?: unknown): void;
  /** Ends the level as won. */
  exit(nextMap?: string): void;
}
