// The package's "halfspace/game": all that a game's own code is written with. It holds none of the engine's running
// parts, so it is small and the same under Node and in a browser. docs/game-code.md describes it.
import type * as v from "valibot";
import type { GameRules } from "../game/contract/definition.ts";
import type { Key } from "../game/contract/entity.ts";
import type { GameShell } from "../game/contract/shell.ts";
import { choiceKey, colorKey, nonZeroKey, numberKey, positiveKey, textKey, vectorKey } from "../game/keys.ts";
import * as attacks from "../game/kit/attacks.ts";
import * as enemy from "../game/kit/enemy.ts";
import { defineGameEntity } from "../game/kit/entity.ts";
import * as parts from "../game/kit/parts.ts";
import * as pickup from "../game/kit/pickup.ts";
import * as projectile from "../game/kit/projectile.ts";
import * as origin from "../level/origin.ts";
import { checkArgument } from "./arguments.ts";
import * as shapes from "./definition-shapes.ts";

export { angleOf, cosine, sine } from "../game/angles.ts";
export { STEP } from "../game/command.ts";
export type {
  Action,
  ActionDefinition,
  Aim,
  Attack,
  Damage,
  Item,
  ItemDefinition,
  PlayerDefinition,
  Weapon,
  WeaponDefinition,
} from "../game/contract/definition.ts";
export type * from "../game/contract/enemy.ts";
export type {
  Assets,
  Box,
  ClipOptions,
  DamageCause,
  EntityDefinition,
  Flag,
  FlagValues,
  GameEntity,
  GameEntityType,
  Key,
  KeyTexts,
  KeyValues,
  Part,
  Physics,
  Point,
  RandomNumbers,
  Solid,
  SoundOptions,
} from "../game/contract/entity.ts";
export type { Colors, DebugKey, Menus, Readout, StatusDefinition, StudyTool } from "../game/contract/shell.ts";
export type * from "../game/contract/world.ts";
export type { PickupDefinition } from "../game/kit/pickup.ts";
export { explode, launch, type Projectile, type ProjectileDefinition } from "../game/kit/projectile.ts";

/** Units from the feet of the player, or of an enemy with the usual box, up to its origin. */
export const ORIGIN_HEIGHT: number = origin.ORIGIN_HEIGHT;

export interface GameDefinition extends GameRules, GameShell {}

/** A game's code runs with no type check. A misspelt handler would never be called, and nothing would say so. */
function checked<Define extends (definition: never) => unknown>(
  name: string,
  shape: v.GenericSchema,
  define: Define,
): Define {
  return ((definition: never) => {
    const { classname, name: own } = Object(definition);
    checkArgument(`${name}(${JSON.stringify(classname ?? own) ?? ""})`, shape, definition);
    return define(definition);
  }) as Define;
}

export const defineGame = checked("defineGame", shapes.GAME, (definition: GameDefinition) => definition);
export const defineEntity = checked("defineEntity", shapes.ENTITY, defineGameEntity);
export const defineEnemy = checked("defineEnemy", shapes.ENEMY, enemy.defineEnemy);
export const definePickup = checked("definePickup", shapes.PICKUP, pickup.definePickup);
export const defineProjectile = checked("defineProjectile", shapes.PROJECTILE, projectile.defineProjectile);
export const defineItem = checked("defineItem", shapes.ITEM, parts.defineItem);
export const defineWeapon = checked("defineWeapon", shapes.WEAPON, parts.defineWeapon);
export const defineAction = checked("defineAction", shapes.ACTION, parts.defineAction);

/** The same for a function whose arguments are not one definition. */
function withArguments<Make extends (...given: never[]) => unknown>(
  name: string,
  shapes: v.ObjectEntries,
  make: Make,
): Make {
  return ((...given: never[]) => {
    for (const [at, [argument, shape]] of Object.entries(shapes).entries())
      checkArgument(`${name}: ${argument}`, shape, given[at]);
    return make(...given);
  }) as Make;
}

export const defineState = withArguments("defineState", shapes.STATE_ARGUMENTS, parts.defineState);
export const melee = withArguments("melee", shapes.MELEE_ARGUMENTS, attacks.melee);
export const hitscan = withArguments("hitscan", shapes.HITSCAN_ARGUMENTS, attacks.hitscan);
export const shoots = withArguments("shoots", shapes.SHOOTS_ARGUMENTS, attacks.shoots);
export const leap = withArguments("leap", shapes.LEAP_ARGUMENTS, attacks.leap);

const named = (type: Key["type"]) => (fallback: string, description: string) => textKey(fallback, description, type);

/** The kinds of key. Each takes its default, and then what the editor says of it. */
export const key = {
  number: numberKey,
  /** Zero or less gives the default. */
  positive: positiveKey,
  /** Zero gives the default, as in Quake. */
  nonZero: nonZeroKey,
  choice: choiceKey,
  color: colorKey,
  /** It has no default, and is null where it is missing. */
  vector: vectorKey,
  text: named("text"),
  target: named("target"),
  /** What these three name is compiled into the level. */
  mesh: named("mesh"),
  sprite: named("sprite"),
  sound: named("sound"),
};
