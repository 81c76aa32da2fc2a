// The package's "halfspace/games": the demo's game and its parts, for a game that asks for them. Their types are
// written out, so that their keys and state stay free to change.
import type { GameDefinition, GameEntityType, Weapon } from "../api/game.ts";
import * as caster from "../games/abbey/arc-caster.ts";
import * as enemies from "../games/abbey/enemies.ts";
import * as game from "../games/abbey/index.ts";
import { PICKUPS } from "../games/abbey/pickups.ts";
import * as lamp from "../games/abbey/scatter-lamp.ts";

const { title: _title, logo: _logo, tools: _tools, debugKeys: _keys, ...rules } = game.abbey;

/** Without the demo's title, logo, study tools and debug keys. */
export const abbey: GameDefinition = rules;
export const sentinel: GameEntityType = enemies.sentinel;
export const wisp: GameEntityType = enemies.wisp;
/** Keys, health, armour and powers. */
export const pickups: readonly GameEntityType[] = PICKUPS;
export const arcCaster: Weapon = caster.arcCaster;
export const scatterLamp: Weapon = lamp.scatterLamp;
/** The lamp, and its prisms. */
export const scatterLampPickups: readonly GameEntityType[] = lamp.SCATTER_LAMP_PICKUPS;
