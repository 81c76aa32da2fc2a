// A small whole game. Save this file while `npm start` runs, and the page follows.
import {
  defineEnemy,
  defineGame,
  defineItem,
  definePickup,
  defineProjectile,
  defineWeapon,
  melee,
  shoots,
} from "halfspace/game";

// An item is anything that the player has a number of. It goes along from level to level.
const gems = defineItem({ name: "gems", icon: "M6 3h12l5 6-11 13L1 9z", color: "#7fd8ff" });

// A classname is what a map calls a thing. "gem" is meshes/gem.glb, and "ding" is sounds/ding.wav.
const gem = definePickup({
  classname: "item_gem",
  description: "A gem to collect.",
  mesh: "gem",
  sound: "ding",
  gives: [gems],
});

const crab = defineEnemy({
  classname: "monster_crab",
  description: "A clockwork crab that nips.",
  box: { min: [-20, -20, -24], max: [20, 20, 24] },
  health: 40,
  speed: 110,
  attacks: [{ attack: melee({ damage: 8, reach: 44 }), range: 64, clip: ["attack1", "attack2"], sound: "clack" }],
  mesh: "crab",
  clips: { idle: "rest", walk: "walk", pain: "pain", death: "die1", dead: "die2" },
  stride: 40,
  sounds: { alert: "clack", death: "clack" },
  drops: gem,
});

const spark = defineProjectile({
  name: "spark",
  sprite: "bolt",
  damage: 20,
  light: { color: [0.5, 1.1, 1.5], radius: 200 },
});

const wand = defineWeapon({
  name: "wand",
  start: 1,
  mesh: "weapon",
  scale: 0.6,
  sound: "fire",
  reloadSeconds: 0.3,
  attack: shoots(spark, { speed: 1200 }),
});

export default defineGame({
  name: "my-game",
  title: "My Game",
  levels: ["maps/first.map", "maps/second.map"],
  colors: { accent: "#7fd8ff" },
  entityTypes: [gem, crab],
  weapons: [wand],
});
