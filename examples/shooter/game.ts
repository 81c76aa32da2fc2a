// A small shooter, with its own enemy, weapon and ammunition.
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

// All that depends on the enemy's model. For another, put its .glb in `meshes`, describe it here and pick it below.
const LOOKS = {
  crab: {
    mesh: "crab",
    box: { min: [-20, -20, -24], max: [20, 20, 24] },
    stride: 40,
    clips: { idle: "rest", walk: "walk", pain: "pain", death: "die1", dead: "die2" },
    attackClip: ["attack1", "attack2"],
  },
  // For Knight.glb of KayKit's Adventurers (by Kay Lousberg, CC0), which does not come with this example.
  knight: {
    mesh: "Knight",
    scale: 0.75,
    box: { min: [-20, -20, -24], max: [20, 20, 32] },
    // It comes holding every sword and shield at once.
    hiddenParts: ["1H_Sword_Offhand", "2H_Sword", "Badge_Shield", "Rectangle_Shield", "Spike_Shield"],
    stride: 72,
    clips: { idle: "Idle", walk: "Walking_A", pain: "Hit_A", death: "Death_A" },
    attackClip: "1H_Melee_Attack_Chop",
  },
} as const;
const { attackClip, ...look } = LOOKS.crab;

const coals = defineItem({ name: "coals", max: 60, icon: "M8 3h8l6 8-4 10H6L2 11z", color: "#ff8a3c" });

const coal = defineProjectile({
  name: "coal",
  sprite: "ember",
  damage: 20,
  light: { color: [1.6, 0.7, 0.2], radius: 200 },
});

const coalGun = defineWeapon({
  name: "coal_gun",
  label: "coal gun",
  mesh: "scatter_lamp",
  scale: 0.6,
  sound: "thump",
  reloadSeconds: 0.35,
  ammo: coals,
  attack: shoots(coal, { speed: 1100, count: 3, spread: 4 }),
});

const gunPickup = definePickup({
  classname: "weapon_coal_gun",
  description: "The coal gun, with 20 coals.",
  mesh: "scatter_lamp",
  gives: [coalGun, [coals, 20]],
});

const coalPickup = definePickup({
  classname: "item_coals",
  description: "10 coals.",
  sprite: "ember",
  gives: [[coals, 10]],
});

const crab = defineEnemy({
  classname: "monster_crab",
  description: "A clockwork crab that nips. It leaves coals where it dies.",
  ...look,
  health: 80,
  speed: 120,
  attacks: [{ attack: melee({ damage: 6, reach: 44 }), range: 64, clip: attackClip, sound: "clack" }],
  sounds: { alert: "clack", pain: "clack", death: "thump" },
  drops: coalPickup,
});

export default defineGame({
  name: "foundry",
  title: "Crabs in the Foundry",
  levels: ["maps/first.map"],
  colors: { accent: "#ff8a3c" },
  weapons: [coalGun],
  entityTypes: [gunPickup, coalPickup, crab],
  texts: { died: "Nipped", won: "The foundry is quiet" },
  status: {
    readouts: [
      { name: "crabs", label: "Crabs", place: "top-right", value: ({ tally }) => tally.enemyTotal - tally.kills },
    ],
  },
});
