// The second weapon, with its ammunition and their pickups. It throws a fan of light that strikes at once.
import { defineItem, definePickup, defineWeapon, hitscan } from "../../api/game.ts";

const prisms = defineItem({ name: "prisms", max: 40, icon: "M12 1l8 11-8 11-8-11z", color: "#ffb347" });

export const scatterLamp = defineWeapon({
  name: "scatter_lamp",
  label: "scatter lamp",
  mesh: "scatter_lamp",
  scale: 0.62,
  sound: "scatter",
  reloadSeconds: 0.75,
  ammo: prisms,
  attack: hitscan({ damage: 10, count: 9, spread: 4 }),
});

export const SCATTER_LAMP_PICKUPS = [
  definePickup({
    classname: "weapon_scatter_lamp",
    description: "A weapon for close quarters, with 8 prisms to fire.",
    mesh: "scatter_lamp",
    gives: [scatterLamp, [prisms, 8]],
  }),
  definePickup({
    classname: "item_prisms",
    description: "6 prisms for the scatter lamp.",
    mesh: "prisms",
    gives: [[prisms, 6]],
  }),
];
