// The public types. Like those of src/game/contract they are written out, and not taken from the engine's own,
// because what is here is kept.
import type { Box, GameEntityType, Point } from "../game/contract/entity.ts";
import type { GamePlayer, Skill, World } from "../game/contract/world.ts";
import type { GameDefinition } from "./game.ts";

export type { Box, Point };

declare const madeByHalfspace: unique symbol;

/** A compiled level. Nothing changes it, so it can be shared. */
export interface Level {
  readonly [madeByHalfspace]: true;
  /** As in the map, the worldspawn first. */
  readonly entities: readonly { readonly keys: Readonly<Record<string, string>> }[];
}

export interface Viewpoint {
  readonly eye: Point;
  /** Degrees, positive downwards. */
  readonly pitch?: number;
  /** Degrees anticlockwise from +X. */
  readonly yaw?: number;
}

export interface View extends Viewpoint {
  /** Degrees across the picture; 90 by default. */
  readonly fieldOfView?: number;
  /** Seconds, for animated textures, liquids and sky. */
  readonly time?: number;
}

/** Which game a level is compiled for, shown as or played as. */
export interface GameChoice {
  /** What `defineGame` gives. By default, Halfspace's own game. */
  readonly game?: GameDefinition;
  /** More types, in either form. Each replaces any of the same classname. */
  readonly entityTypes?: readonly (EntityType | GameEntityType)[];
}

export interface RendererOptions extends GameChoice {
  readonly width: number;
  readonly height: number;
  /** Shows doors, items and the rest as a game finds them at its start. True by default. */
  readonly entities?: boolean;
  readonly filter?: "nearest" | "bilinear" | "trilinear";
  /** Above 1 brightens. 1 by default. */
  readonly gamma?: number;
  /** All the threads that draw. By default one for each core, where there is shared memory. */
  readonly threads?: number;
}

/** The counters of `stats.json`, by name. */
export type Stats = Readonly<Record<string, number>>;

/** Its arrays are the renderer's own, and hold this frame until the next is drawn. */
export interface Frame {
  readonly width: number;
  readonly height: number;
  /** RGBA, in rows from the top left. */
  readonly pixels: Uint8Array;
  /** 1 over each pixel's depth along the view's axis, or 0 where nothing was drawn. */
  readonly inverseDepth: Float32Array;
  readonly stats: Stats;
}

export interface Renderer {
  render(view: View): Frame;
  resize(width: number, height: number): void;
  /** Ends its threads and lets go of its memory. It draws nothing more. */
  dispose(): void;
}

export interface ConvertOptions extends GameChoice {
  /** Multiplies the light into the textures, for viewers that know nothing of lightmaps. */
  readonly bake?: boolean;
  /** The most that baked textures may take; 16 by default. */
  readonly megapixels?: number;
  readonly filter?: "nearest" | "bilinear" | "trilinear";
  /** Gives doors, items and the rest their meshes, as a game finds them at its start. True by default. */
  readonly entities?: boolean;
}

export interface ConvertResult {
  /** The bytes of a `.glb`. */
  readonly glb: Uint8Array;
  /** What the level has and the file lacks, as sentences. */
  readonly notes: readonly string[];
}

export interface SweepResult {
  /** How much of the move was made, from 0 to 1. */
  readonly fraction: number;
  readonly end: [x: number, y: number, z: number];
  /** Of the side that was hit, or null. */
  readonly normal: [x: number, y: number, z: number] | null;
  /** The box overlapped a wall from the start, and has not moved. */
  readonly startsInside: boolean;
}

export interface GameOptions extends GameChoice {
  /** What `save` gave. It decides the three options below. */
  readonly save?: string;
  readonly skill?: Skill;
  /** The player is unarmed, nothing hurts and nothing is locked. */
  readonly explore?: boolean;
  /** The game of the level before. Its player's health and inventory, and its own state, come along. */
  readonly after?: Game;
}

/** What the player does in a step. Left out, the angles stay as they are and the rest is nothing. */
export interface GameCommand {
  /** Each from -1 to 1, where 1 is a run. `up` counts when swimming. */
  readonly forward?: number;
  readonly right?: number;
  readonly up?: number;
  /** In degrees, absolute. */
  readonly pitch?: number;
  readonly yaw?: number;
  readonly jump?: boolean;
  readonly fire?: boolean;
  /** The names of the game's own actions that are held. */
  readonly actions?: readonly string[];
}

/** An entity as it is after the last step. */
export interface EntityView {
  readonly id: number;
  readonly keys: Readonly<Record<string, string>>;
  /** That of a brush entity is how far it has moved from where the map has it. */
  readonly origin: Float64Array;
  readonly angles: Float64Array;
  readonly state: object;
}

/** A game with no window. */
export interface Game {
  /** Plays a sixtieth of a second, and gives the events that it brought. */
  step(command?: GameCommand): readonly { readonly name: string; readonly detail: unknown }[];
  /** Without the player and the worldspawn. */
  readonly entities: readonly EntityView[];
  readonly player: GamePlayer;
  /** The game as its own code sees it. */
  readonly world: World;
  /** From the player's eyes. */
  readonly view: View;
  /** What is being said, or "". */
  readonly message: string;
  /** Null until the level is won, and then the exit's `map`, which may be "". */
  readonly exit: string | null;
  /** JSON text, for the option `save`. */
  save(): string;
}

/** An entity in the closure form. Its type's `spawn` sets the hooks that it needs; on others they have no effect. */
export interface Entity {
  /** As in the map. */
  readonly keys: Readonly<Record<string, string | undefined>>;
  /** Write to these to move it: x, y, z; and pitch, yaw, roll in degrees. */
  readonly origin: Float64Array;
  readonly angles: Float64Array;
  readonly isPlayer: boolean;
  /** It carries a moving light while the radius is above zero. A colour of 1 shows a texture as it is. */
  lightRadius: number;
  readonly lightColor: Float64Array;
  readonly game: {
    /** In seconds. */
    readonly time: number;
    /** Shows the player a message for a while. */
    say(text: string): void;
  };

  /** Sixty times a second. */
  onStep: (() => void) | null;
  /** Something has triggered it by its `targetname`. */
  onUse: (() => void) | null;
  /** Again and again while the other touches it. */
  onTouch: ((other: Entity) => void) | null;
  /** It has been shot, for which it must be solid, or hurt by another. */
  onHurt: ((damage: number) => void) | null;

  /** The name must be among its type's `meshes`, or its `sprites`. */
  showMesh(name: string): void;
  showSprite(name: string): void;
  hide(): void;
  /** Does damage: to the player, an enemy, or anything else that has `onHurt`. */
  hurt(damage: number): void;
  /** Sets its one alarm; null cancels it. */
  after(seconds: number, action: (() => void) | null): void;
  /** After its `delay`: shows its `message`, removes its `killtarget` and triggers its `target`. */
  fireTargets(): void;
  remove(): void;
}

/** What a classname means. One with a built-in classname replaces the built-in type. */
export interface EntityType {
  readonly classname: string;
  /** It is made of brushes in the map, and shows them. */
  readonly brush?: boolean;
  /** A point entity's box; 16 units across by default. */
  readonly box?: Box;
  /** It stops bodies and shots. */
  readonly solid?: boolean;
  /** To compile into each level that has such an entity. */
  readonly meshes?: readonly string[];
  readonly sprites?: readonly string[];
  spawn(entity: Entity): void;
}
