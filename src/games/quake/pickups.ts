// Quake's items. Health, armour, keys and powers are the abbey's, wearing Quake's models where the level has them.
import { definePickup, defineState, type GameEntity, type Item, type Weapon, type World } from "../../api/game.ts";
import { abbeyPickups } from "../abbey/pickups.ts";
import { giveWay, STAND_INS } from "./stand-ins.ts";
import { cells, nails, rockets, shells, WEAPONS } from "./weapons.ts";

/** Quake's boxes of ammunition are little BSP files, which cannot be shown, so each looks like this. */
const BACKPACK = "progs/backpack.mdl";
/** By the worldspawn's `worldtype`. */
const WORLDS = [
  { letter: "w", noun: "key" },
  { letter: "m", noun: "runekey" },
  { letter: "b", noun: "keycard" },
];
const EPISODES = [1, 2, 3, 4];

const worldOf = (game: World) => WORLDS[Number(game.worldspawn.keys.worldtype)] ?? WORLDS[0];
const model = (name: string) => `progs/${name}.mdl`;

/** False if the level lacks the model. A pickup floats, and most of Quake's models have their origin on the floor. */
function wear(self: GameEntity, mesh: string, isOnFloor = true): boolean {
  if (!self.game.hasAsset(mesh)) return false;
  self.showMesh(mesh);
  self.scale = 1;
  self.lift = isOnFloor ? self.box[2] : 0;
  return true;
}

function wearOrGiveWay(mesh: string) {
  return {
    assets: { meshes: [mesh] },
    spawn(self: GameEntity) {
      if (!wear(self, mesh)) giveWay(self);
    },
  };
}

/** A key has a model for each kind of world. */
const LOOKS: Readonly<Record<string, { models: string[]; sound: string; skin?: number }>> = {
  item_key1: { models: WORLDS.map(({ letter }) => `${letter}_s_key`), sound: "misc/medkey.wav" },
  item_key2: { models: WORLDS.map(({ letter }) => `${letter}_g_key`), sound: "misc/medkey.wav" },
  item_health: { models: [], sound: "items/health1.wav" },
  item_armor1: { models: ["armor"], sound: "items/armor1.wav", skin: 0 },
  item_armor2: { models: ["armor"], sound: "items/armor1.wav", skin: 1 },
  item_armorInv: { models: ["armor"], sound: "items/armor1.wav", skin: 2 },
  item_artifact_super_damage: { models: ["quaddama"], sound: "items/damage.wav" },
  item_artifact_invulnerability: { models: ["invulner"], sound: "items/protect.wav" },
  item_artifact_envirosuit: { models: ["suit"], sound: "items/suit.wav" },
  item_artifact_invisibility: { models: ["invisibl"], sound: "items/inv1.wav" },
};

const dressed: typeof definePickup = (row) => {
  const { models, sound, skin } = LOOKS[row.classname];
  const meshes = models.map(model);
  return definePickup({
    ...row,
    sound,
    assets: { meshes },
    spawn(self) {
      const mesh = meshes[WORLDS.indexOf(worldOf(self.game))] ?? meshes[0];
      if (mesh && wear(self, mesh, skin !== undefined)) self.skin = skin ?? 0;
    },
  });
};

const AMMO_SOUND = "weapons/lock4.wav";

function weaponPickup(classname: string, weapon: Weapon, name: string, amount: number) {
  return definePickup({
    classname,
    description: `The ${weapon.label}, with ${amount} ${weapon.ammo?.name}.`,
    sound: "weapons/pkup.wav",
    uses: [weapon, ...STAND_INS],
    ...wearOrGiveWay(model(name)),
    // It is taken even by a player who needs nothing of it, since a level's progress may hang on its targets.
    take({ game }) {
      const { player } = game;
      if (weapon.ammo) player.give(weapon.ammo.name, amount);
      if (!player.give(weapon.name) || game.explore) return;
      player.weapon = weapon.name;
      game.sayText("gotItem", { item: game.labelOf(weapon.name) });
    },
  });
}

/** A box's origin is at its corner. */
function box(self: GameEntity): void {
  if (!wear(self, BACKPACK)) giveWay(self);
  else self.placeAt([self.origin[0] + 16, self.origin[1] + 16, self.origin[2]]);
}

function ammoBox(classname: string, ammo: Item, amount: number) {
  return definePickup({
    classname,
    description: `${amount} ${ammo.name}.`,
    flags: { large: { bit: 1, description: "Gives twice as many" } },
    sound: AMMO_SOUND,
    assets: { meshes: [BACKPACK] },
    uses: [ammo, ...STAND_INS],
    spawn: box,
    take: ({ game, flags }) => game.player.give(ammo.name, flags.large ? 2 * amount : amount),
  });
}

const oldAmmoBox = definePickup({
  classname: "item_weapon",
  description: "Ammunition, as the oldest maps write it.",
  flags: {
    shells: { bit: 1, description: "20 shells" },
    rockets: { bit: 2, description: "5 rockets" },
    nails: { bit: 4, description: "20 nails" },
    large: { bit: 8, description: "Gives twice as many" },
  },
  sound: AMMO_SOUND,
  assets: { meshes: [BACKPACK] },
  uses: STAND_INS,
  spawn: box,
  take({ game, flags }) {
    const [ammo, amount] = flags.rockets ? [rockets, 5] : [flags.nails ? nails : shells, 20];
    return game.player.give(ammo.name, flags.large ? 2 * amount : amount);
  },
});

function backpack(ammo: Item, amount: number) {
  return definePickup({
    classname: `item_backpack_${ammo.name}`,
    description: `The ${amount} ${ammo.name} that a monster drops.`,
    sound: AMMO_SOUND,
    gives: [[ammo, amount]],
    uses: STAND_INS,
    ...wearOrGiveWay(BACKPACK),
  });
}

export const BACKPACKS = { shells: backpack(shells, 5), rockets: backpack(rockets, 2), cells: backpack(cells, 5) };

/** The runes that have been taken, as the sum of their spawn flags. */
export const runes = defineState("runes", { bits: 0 });
export const EPISODE_FLAGS = Object.fromEntries(
  EPISODES.map((episode) => [`episode${episode}`, { bit: 2 ** (episode - 1), description: `Episode ${episode}` }]),
);
export const ALL_EPISODES = 15;
export const episodeBitsOf = ({ keys }: GameEntity) => Number.parseFloat(keys.spawnflags) & ALL_EPISODES;

const sigil = definePickup({
  classname: "item_sigil",
  description: "The rune that ends an episode. It goes on from level to level.",
  flags: EPISODE_FLAGS,
  mesh: "powerup",
  sound: "misc/runekey.wav",
  message: "You have the rune",
  assets: { meshes: EPISODES.map((episode) => model(`end${episode}`)) },
  spawn(self) {
    const episode = EPISODES.findLast((number) => self.flags[`episode${number}`]) ?? 1;
    wear(self, model(`end${episode}`), false);
  },
  take(self) {
    runes(self.game).bits |= episodeBitsOf(self);
  },
});

export const PICKUPS = [
  ...abbeyPickups(dressed, (game) => worldOf(game).noun),
  weaponPickup("weapon_supershotgun", WEAPONS.superShotgun, "g_shot", 5),
  weaponPickup("weapon_nailgun", WEAPONS.nailgun, "g_nail", 30),
  weaponPickup("weapon_supernailgun", WEAPONS.superNailgun, "g_nail2", 30),
  weaponPickup("weapon_grenadelauncher", WEAPONS.grenadeLauncher, "g_rock", 5),
  weaponPickup("weapon_rocketlauncher", WEAPONS.rocketLauncher, "g_rock2", 5),
  weaponPickup("weapon_lightning", WEAPONS.thunderbolt, "g_light", 15),
  ammoBox("item_shells", shells, 20),
  ammoBox("item_spikes", nails, 25),
  ammoBox("item_rockets", rockets, 5),
  ammoBox("item_cells", cells, 6),
  oldAmmoBox,
  sigil,
];
