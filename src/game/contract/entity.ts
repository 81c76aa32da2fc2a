// An entity as a game's own code sees it. All of src/game/contract is public, and is kept from release to release.
import type { Trace, World } from "./world.ts";

/** x, y and z, in Quake's units with Z up. */
export type Point = readonly number[] | Float32Array | Float64Array;

/** An axis-aligned box, relative to the point that it is round. */
export interface Box {
  readonly min: Point;
  readonly max: Point;
}

/** The keys of an entity as they are written in a map. */
export type KeyTexts = Readonly<Record<string, string>>;

/** What the entity stops: nothing, all that meets its box or its brushes, or only the shots that meet its box. */
export type Solid = "none" | "box" | "brushes" | "shots";

/**
 * How the engine moves the entity after its `step`. With "fall" gravity takes it until it lands. "walk", "fly" and
 * "swim" go where `steerTowards` and `pursue` say. `moveTo` sets "push", for as long as it takes.
 */
export type Physics = "none" | "fall" | "walk" | "fly" | "swim" | "push";

export type DamageCause = "attack" | "crush" | "fall" | "lava" | "slime" | "drowning" | "hazard";

export interface SoundOptions {
  /** From 0 to 1. */
  readonly volume?: number;
  /** Units of path over which it fades away: 1,200 by default, and 2,000 at most. */
  readonly radius?: number;
}

export interface ClipOptions {
  /** True by default. A clip that does not loop stays at its end. */
  readonly loop?: boolean;
  /** The length of one round, if not the clip's own. */
  readonly seconds?: number;
  /** Multiplies the rate. */
  readonly speed?: number;
  /** Seconds of cross-fade from the clip before; 0.12 by default. */
  readonly fade?: number;
}

/** Seeded and saved, so that a game plays the same every time. */
export interface RandomNumbers {
  between(min: number, max: number): number;
  chance(probability: number): boolean;
}

export interface GameEntity<Values = object, Flags = object, State = object> {
  /** Never used again in this game. */
  readonly id: number;
  readonly game: World;
  readonly keys: KeyTexts;
  /** The keys and the spawn flags that its type declares, parsed. */
  readonly values: Values;
  readonly flags: Flags;
  /** The fields that its type declares. They are saved with the game. */
  readonly state: State;
  readonly random: RandomNumbers;
  readonly isPlayer: boolean;
  readonly removed: boolean;
  /** Whether it is of that type, whose state it then shows. */
  is<V extends object, F extends object, S extends object>(type: GameEntityType<V, F, S>): this is GameEntity<V, F, S>;
  remove(): void;
  /** While this is true, its type's `step` is not called, which saves time in a crowd. All else goes on. */
  sleeping: boolean;

  /** Write to these to move and turn it. Angles are pitch (downwards), yaw and roll, in degrees. */
  readonly origin: Float64Array;
  readonly angles: Float64Array;
  readonly velocity: Float64Array;
  /** Where it was a step ago. What is drawn lies between the two. */
  readonly previousOrigin: Float64Array;
  /** Relative to the origin: the min's x, y and z, then the max's. */
  readonly box: Float64Array;
  solid: Solid;
  physics: Physics;
  /** Doors and lifts push and carry it. */
  movable: boolean;
  /** It sets off the `touch` of others. */
  touches: boolean;
  /** What it stands on, if anything. Set it to null when giving it a velocity upwards. */
  ground: GameEntity | null;
  center(): Float64Array;
  /** Whether the two boxes overlap or are at most `gap` apart. A gap of over 1 is measured through linked portals too. */
  isNear(other: GameEntity, gap?: number): boolean;
  /** Where the other's origin seems to be: behind the opening, if it is seen nearest through a linked portal. */
  locate(other: GameEntity): Float64Array;
  /** These two go by where it seems to be. */
  distanceTo(other: GameEntity): number;
  yawTo(other: GameEntity): number;
  /** Whether its brushes hold the point. */
  contains(point: Point): boolean;
  /** Moves it at once, with no glide from where it was. */
  placeAt(origin: Point): void;
  /** Moves it to the end of a trace from its origin. A linked portal on the way turns its velocity and its angles. */
  followTrace(trace: Trace): void;
  /** Sends it to stand at another entity, facing that one's way. False if there is no room. */
  teleportTo(destination: GameEntity): boolean;
  /** Moves it out of any wall that it is a little way into. False if there is no room nearby. */
  unstick(): boolean;
  /** Sets it on the ground, if there is any within so many units below. */
  dropToFloor(depth: number): boolean;

  /** Travels in a straight line, and then calls the timer that is named. Solid brushes carry and push bodies. */
  moveTo(goal: Point, speed: number, arrival?: string): void;
  /** Whether a `moveTo` is under way. */
  readonly moving: boolean;
  /** With "door", `moveTo` plays door_start, door_move and door_stop. Empty for silence. */
  moveSounds: string;
  /** Heads straight for a point, round small obstacles and clear of ledges and lava. Call it ten times a second. */
  steerTowards(goal: Point, speed: number): void;
  /** Like `steerTowards`, but finds the way through other rooms and up stairs. */
  pursue(other: GameEntity, speed: number): void;
  /** What it turns to as it walks, flies or swims; null for the way that it is going. */
  facing: GameEntity | null;
  /** Ends any of those three. */
  stop(): void;

  /** Whether no wall or door is between their eyes, whichever way it faces. */
  canSee(other: GameEntity): boolean;
  /** Whether the player is in sight, not too far, and either ahead or very near. */
  spotsPlayer(): boolean;
  /** Whether the player has fired within a tenth of a second, near enough by a path with no shut door. */
  hearsShot(): boolean;

  /** The name must be among its type's assets. Where the level lacks it, these return false and show nothing. */
  showMesh(name: string): boolean;
  showSprite(name: string): boolean;
  hide(): void;
  /** The AABB of the mesh that it shows, at rest and before `scale`, `lift` and its angles. Null if it shows none. */
  meshBounds(): Box | null;
  /**
   * Plays a clip of its mesh or sprite, or holds a pose. The clip must be among its type's assets. Naming the present
   * clip again changes only its options.
   */
  play(clip: string, options?: ClipOptions): void;
  /** Hides a named part of its mesh, or shows it again. */
  showPart(name: string, shown: boolean): void;
  /** It goes where the other does, and is drawn on that joint of the other's mesh. Null lets it go. */
  attachTo(other: GameEntity | null, joint?: string): void;
  /** Which of a Quake model's skins it wears, from 0. */
  skin: number;
  /** Units above its origin at which its mesh or sprite is drawn. */
  lift: number;
  scale: number;
  opacity: number;
  /** From 0, lit by the room, to 1, at its own colours. */
  glow: number;
  /** In a level with `_moving_shadows`. It starts as true, unless its keys ask for a baked shadow or for none. */
  castsShadow: boolean;
  /** Its brushes show their `+a` textures. */
  switched: boolean;
  /** It carries a moving light while the radius is above zero. A colour of 1 shows a texture as it is. */
  lightRadius: number;
  readonly lightColor: Float64Array;
  sound(name: string, options?: SoundOptions): void;
  /** It has one looping sound at a time; null ends it. */
  loop(name: string | null, options?: SoundOptions): void;

  /** Sets one of its type's timers, or sets it anew. */
  after(seconds: number, timer: string): void;
  /** Cancels that timer, or all of them. */
  cancel(timer?: string): void;
  /** Calls its type's `use`, as a trigger does. */
  use(): void;
  hurt(amount: number, attacker?: GameEntity | null, cause?: DamageCause): void;
  /** After its `delay`: shows its `message`, removes its `killtarget` and triggers its `target`. */
  fireTargets(showMessage?: boolean): void;
  /** The first entity that its `target` names. */
  findTarget(): GameEntity | undefined;
}

/** How the editor describes a key, and how its text becomes a value. */
export interface Key<Value = unknown> {
  /** `name` is what others may call the entity, and `target` calls another. The last three name an asset. */
  readonly type: "number" | "text" | "vector" | "color" | "name" | "target" | "mesh" | "sprite" | "sound";
  /** As it would be written in a map; empty if there is none. */
  readonly fallback: string;
  readonly description: string;
  /** The values that mean something, with what each means. */
  readonly choices?: Readonly<Record<number, string>>;
  /** Text that makes no sense gives the fallback. */
  read(text: string | undefined): Value;
}

export interface Flag {
  /** Its value in `spawnflags`: 1, 2, 4 and so on. Those from 256 to 2048 choose the skills, and are taken. */
  readonly bit: number;
  readonly description: string;
}

export type KeyValues<Keys> = { readonly [Name in keyof Keys]: Keys[Name] extends Key<infer Value> ? Value : never };
export type FlagValues<Flags> = { readonly [Name in keyof Flags]: boolean };

export interface Assets {
  readonly meshes?: readonly string[];
  readonly sprites?: readonly string[];
  readonly sounds?: readonly string[];
  /** For each mesh or sprite, the clips that are played. Only those are compiled in; "*" stands for all. */
  readonly clips?: Readonly<Record<string, readonly string[]>>;
}

/** An entity type, item, weapon or action. A game that has a part has all that the part uses. */
export interface Part {
  readonly kind: "entity" | "item" | "weapon" | "action";
  readonly uses: readonly Part[];
}

/** What an entity does. Each is given the entity itself first. */
export interface Handlers<Self, Other = GameEntity> {
  /** When it is made, but not when a save is restored. Other entities may not exist yet. */
  spawn?(self: Self): void;
  /** Once the level's other entities exist. */
  ready?(self: Self): void;
  /** Sixty times a second, unless it is `sleeping`. */
  step?(self: Self): void;
  /** Something has triggered it by its `targetname`. */
  use?(self: Self): void;
  /** Again and again while the other touches its box, or its brushes if those are solid. */
  touch?(self: Self, other: Other): void;
  /** Shots reach it only if it is solid. */
  hurt?(self: Self, amount: number, attacker: Other | null, cause: DamageCause): void;
  /** The other is in the way of its `moveTo`. */
  blocked?(self: Self, other: Other): void;
  /** What `after` and `moveTo` call, by name. */
  readonly timers?: Readonly<Record<string, (self: Self) => void>>;
}

/** What a classname means to the editor and the compiler. */
export interface EntityDescription<Keys, Flags> {
  readonly classname: string;
  readonly description?: string;
  /** It is made of brushes in the map. It shows them, unless its classname begins with `trigger_`. */
  readonly brush?: boolean;
  /** A point entity's box; 16 units across by default. */
  readonly box?: Box;
  /** Red, green and blue from 0 to 255, in the editor. */
  readonly color?: readonly [number, number, number];
  /** Only code spawns it, so the editor does not list it. */
  readonly internal?: boolean;
  /** Beyond so many at once, spawning one removes the oldest. */
  readonly limit?: number;
  readonly keys?: Keys;
  readonly flags?: Flags;
  /** To compile into each level that has such an entity, beside those that its keys name. */
  readonly assets?: Assets | ((values: KeyValues<Keys>) => Assets);
  /** The types that it spawns and the items that it gives. */
  readonly uses?: readonly Part[];
}

export interface EntityDefinition<Keys, Flags, State>
  extends EntityDescription<Keys, Flags>,
    Handlers<GameEntity<KeyValues<Keys>, FlagValues<Flags>, NoInfer<State>>> {
  /** Its fields at the start: numbers, text, booleans, null, entities, Float64Arrays, and arrays and objects of those. */
  readonly state?: State | ((self: GameEntity<KeyValues<Keys>, FlagValues<Flags>>) => State);
}

declare const entityOfType: unique symbol;

/** What `defineEntity` gives. */
export interface GameEntityType<Values = object, Flags = object, State = object> extends Part {
  readonly kind: "entity";
  readonly classname: string;
  /** For the type checker alone. */
  readonly [entityOfType]?: readonly [Values, Flags, State];
}
