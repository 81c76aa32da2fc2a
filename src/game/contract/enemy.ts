// What `defineEnemy` takes and gives. A kind of enemy is a row of numbers and names.
import type { Attack } from "./definition.ts";
import type { Box, Flag, GameEntity, GameEntityType, Part } from "./entity.ts";

export interface EnemyAttack {
  readonly attack: Attack;
  /** It is used while the player is in sight and between so many units away. */
  readonly range: number;
  readonly minRange?: number;
  /** Before the blow (0.35), after it (0.35), and from then until any next attack (0.5). */
  readonly windUpSeconds?: number;
  readonly strikeSeconds?: number;
  readonly restSeconds?: number;
  /** The blow is repeated so many times, `strikeSeconds` apart. */
  readonly repeats?: number;
  /** For a leap: what touching the player does after the blow. */
  readonly contactDamage?: number;
  /** A clip for the whole attack, or one for the wind-up and one for the strike. */
  readonly clip?: string | readonly [windUp: string, strike: string];
  readonly sound?: string;
}

export interface EnemyDefinition {
  readonly classname: string;
  readonly description?: string;
  /** By default that of a person, 32 wide and 64 high, with the origin 24 above the feet. */
  readonly box?: Box;
  readonly health: number;
  readonly moves?: "walk" | "fly" | "swim";
  /** In units a second. It patrols at a third of its speed, unless it has a speed for that. */
  readonly speed: number;
  readonly patrolSpeed?: number;
  /** While it sees the player this near, it circles them. */
  readonly circlingDistance?: number;
  /** The first that is in range is used. */
  readonly attacks: readonly EnemyAttack[];
  readonly mesh?: string;
  readonly sprite?: string;
  readonly scale?: number;
  readonly skin?: number;
  readonly hiddenParts?: readonly string[];
  /** Units above its origin at which it is drawn. By default, a walker's mesh with its origin at its feet is set on the floor. */
  readonly lift?: number;
  /** `run` is `walk` by default. `dead` follows `death`; without it, `death` stays at its end. */
  readonly clips?: Readonly<Partial<Record<"idle" | "walk" | "run" | "pain" | "death" | "dead", string>>>;
  /** Units that one round of its walk covers; 88 by default. Its feet then do not slide. */
  readonly stride?: number;
  /** The lengths of those clips. That of `idle` is the clip's own by default, and counts for flying and swimming too. */
  readonly idleSeconds?: number;
  readonly painSeconds?: number;
  readonly deathSeconds?: number;
  readonly sounds?: Readonly<Partial<Record<"alert" | "step" | "pain" | "death", string>>>;
  /** What it leaves where it dies. */
  readonly drops?: GameEntityType;
  /** More spawn flags. One that is called `deaf` moves that flag to another bit. */
  readonly flags?: Readonly<Record<string, Flag>>;
  readonly uses?: readonly Part[];
  /** Once it has its look. It may change that, or remove the enemy before it is counted. */
  spawn?(self: GameEntity): void;
  died?(self: GameEntity, attacker: GameEntity | null): void;
}

export interface EnemyState {
  /** It is "peaceful" throughout a game of Explore. */
  readonly mode: "patrol" | "chase" | "windUp" | "strike" | "flinch" | "dying" | "dead" | "peaceful";
  health: number;
  /** Where its patrol takes it next: a path_corner, or any other entity. */
  corner: GameEntity | null;
}

export type EnemyType = GameEntityType<object, { readonly deaf: boolean }, EnemyState>;
