// The public types. They are written out, and not taken from the engine's own, because what is here is kept.

/** x, y and z, in Quake's units with Z up. */
export type Point = readonly number[] | Float32Array | Float64Array;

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

export interface RendererOptions {
  readonly width: number;
  readonly height: number;
  /** Shows doors, items and the rest as a game finds them at its start. True by default. */
  readonly entities?: boolean;
  readonly entityTypes?: readonly EntityType[];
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

/** Relative to the point that it is round. */
export interface Box {
  readonly min: Point;
  readonly max: Point;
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

/** A thing in a running game. Its type's `spawn` sets the hooks that it needs; on others they have no effect. */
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
