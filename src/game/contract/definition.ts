// What a game is made of, beside its entity types.
import type { Assets, DamageCause, GameEntity, GameEntityType, KeyTexts, Part, Point } from "./entity.ts";
import type { Texts, World } from "./world.ts";

/** Something that the player can have a number of: a key, ammunition, coins, or seconds of a power. */
export interface ItemDefinition {
  readonly name: string;
  /** What messages and the status display call it. By default, its name. */
  readonly label?: string | ((game: World) => string);
  readonly max?: number;
  /** How many the player begins with. */
  readonly start?: number;
  /** It is left behind at an exit. */
  readonly perLevel?: boolean;
  /** It runs down by one each second. */
  readonly countsDown?: boolean;
  /** Laid over the view while the player has it: red, green, blue and opacity, from 0 to 1. */
  readonly tint?: readonly [number, number, number, number];
  /** In the status display: its number (the default), its icon alone, or nothing. */
  readonly display?: "count" | "icon" | "none";
  /** The `d` of an SVG path, in a square of 24, and its CSS colour. */
  readonly icon?: string;
  readonly color?: string;
}

export interface Item extends ItemDefinition, Part {}

/** Where an attack starts and which way it goes. */
export interface Aim {
  readonly origin: Point;
  /** Of length 1. */
  readonly direction: Point;
  /** Whom an enemy means to hit. The player's attacks have none. */
  readonly victim: GameEntity | null;
}

/** What a weapon or an enemy does: `melee`, `hitscan`, `shoots`, `leap`, or one of your own. */
export interface Attack {
  readonly uses?: readonly Part[];
  perform(attacker: GameEntity, aim: Aim): void;
}

/** A weapon is an item too: the player has it or has not. */
export interface WeaponDefinition extends Pick<ItemDefinition, "name" | "label" | "start"> {
  readonly attack: Attack;
  readonly reloadSeconds: number;
  /** Without any, it fires for ever. */
  readonly ammo?: Item;
  readonly ammoPerShot?: number;
  readonly sound?: string;
  /** The view model, with the clip that it plays when fired ("fire" by default). */
  readonly mesh?: string;
  /** Shown if there is no mesh. Its origin is at the middle of the bottom of the picture, which is 200 units high. */
  readonly sprite?: string;
  readonly clip?: string;
  readonly scale?: number;
  /** From the eye to the view model's origin, and to where shots start: forward, right and up. */
  readonly grip?: Point;
  readonly muzzle?: Point;
  /** Its pickups, for example. */
  readonly uses?: readonly Part[];
}

export interface Weapon extends Omit<WeaponDefinition, "uses">, Item {}

/** A control of the game's own. */
export interface ActionDefinition {
  readonly name: string;
  /** In the key bindings, and on its touch button. */
  readonly label: string;
  /** Values of `KeyboardEvent.code`, such as "KeyE". */
  readonly keys?: readonly string[];
  /** Its button in the standard gamepad mapping. */
  readonly button?: number;
  /** False for no touch button. */
  readonly touch?: boolean;
  readonly assets?: Assets;
  readonly uses?: readonly Part[];
  /** In the step in which it is pressed, and in every step while it is held. */
  press?(game: World): void;
  hold?(game: World): void;
}

export interface Action extends Omit<ActionDefinition, "uses">, Part {}

export interface Damage {
  readonly victim: GameEntity;
  readonly attacker: GameEntity | null;
  readonly amount: number;
  readonly cause: DamageCause;
}

export interface PlayerDefinition {
  /** At the start; 100 by default. With false, nothing hurts. */
  readonly health?: number | false;
  /** The body that mirrors show, with the clips "rest", "walk" and "die2". */
  readonly mesh?: string;
}

/** What decides how a game plays. */
export interface GameRules {
  /** A save belongs to the game of this name. */
  readonly name: string;
  /** Beside the engine's doors, triggers, lights and props. A later one replaces an earlier of the same classname. */
  readonly entityTypes?: readonly GameEntityType[];
  readonly items?: readonly Item[];
  readonly weapons?: readonly Weapon[];
  readonly actions?: readonly Action[];
  readonly player?: PlayerDefinition;
  readonly texts?: Partial<Texts>;
  /** To compile into every level. */
  readonly assets?: Assets;
  /** Whether the compiler is to keep quiet if it cannot find the mesh, sprite or sound of this name. */
  isOptionalAsset?(name: string): boolean;
  /** The built-in sound that is played for one which the level lacks. */
  soundStandIn?(name: string): string | undefined;
  /** A type for an entity whose class the game lacks. */
  standIn?(keys: KeyTexts): GameEntityType | undefined;
  /** Gives the damage that is really done. This is where armour and powers act. */
  damage?(damage: Damage): number;
  /** When a level has begun, but not when a save is restored. */
  start?(game: World): void;
  /** Sixty times a second, before the entities. */
  step?(game: World): void;
}
