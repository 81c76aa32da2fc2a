// What goes with the player from one level to the next.
import * as v from "valibot";
import type { Game } from "../game.ts";
import { GAME_PARTS } from "./fields.ts";
import { decode, encode, type Json, SaveFault } from "./plain-data.ts";

/** It is JSON. */
export interface Carry {
  readonly health: number;
  readonly weapon: string;
  readonly items: Json;
  readonly state: Json;
}

/** A carry holds no entities, so only one that is damaged refers to any. */
function fromJson(json: unknown): unknown {
  return decode(json, () => {
    throw new SaveFault("it refers to an entity");
  });
}

/** JSON that stands for a value of this shape. */
function encoded(shape: v.GenericSchema) {
  return v.custom<Json>((json) => {
    try {
      return v.is(shape, fromJson(json));
    } catch (error) {
      if (error instanceof SaveFault) return false;
      throw error;
    }
  });
}

/** One that is stored may hold only what a save of the game that it begins could. */
export const CARRY = v.object({
  health: GAME_PARTS.status.fields.health as v.GenericSchema<number>,
  weapon: v.string(),
  items: encoded(GAME_PARTS.inventory.fields.counts),
  state: encoded(GAME_PARTS.game.fields.ownState),
});

export function carryOf({ player, catalogue, ownState }: Game): Carry {
  const kept = Object.entries(player.inventory.counts).filter(([name]) => !catalogue.items.get(name)?.perLevel);
  // Entities stay behind, so what referred to one becomes null.
  const toJson = (value: object, path: string) => encode(value, () => null, path);
  const items = toJson(Object.fromEntries(kept), "the inventory");
  return { health: player.health, weapon: player.weapon, items, state: toJson(ownState, "the game's state") };
}

export function applyCarry(game: Game, { health, weapon, items, state }: Carry): void {
  const { player } = game;
  if (health > 0) player.health = health;
  Object.assign(player.inventory.counts, fromJson(items));
  player.weapon = weapon;
  game.ownState = fromJson(state) as Game["ownState"];
}
