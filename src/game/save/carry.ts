// What goes with the player from one level to the next.
import type { Game } from "../game.ts";
import { decode, encode, type Json } from "./plain-data.ts";

/** It is JSON. */
export interface Carry {
  readonly health: number;
  readonly weapon: string;
  readonly items: Json;
  readonly state: Json;
}

export function carryOf({ player, catalogue, ownState }: Game): Carry {
  const kept = Object.entries(player.inventory.counts).filter(([name]) => !catalogue.items.get(name)?.perLevel);
  // Entities stay behind, so what referred to one becomes null.
  const toJson = (value: object, path: string) => encode(value, () => null, path);
  const items = toJson(Object.fromEntries(kept), "the inventory");
  return { health: player.health, weapon: player.weapon, items, state: toJson(ownState, "the game's state") };
}

export function applyCarry(game: Game, { health, weapon, items, state }: Carry): void {
  const { player } = game;
  const fromJson = (json: Json) => decode(json, () => game.worldspawn);
  if (health > 0) player.health = health;
  Object.assign(player.inventory.counts, fromJson(items));
  player.weapon = weapon;
  game.ownState = fromJson(state) as Game["ownState"];
}
