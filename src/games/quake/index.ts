// The game for a level that was made for Quake. Its models and sounds are the user's own, and any may be missing.
import { defineGame, defineState, type World } from "../../api/game.ts";
import { arcCaster } from "../abbey/arc-caster.ts";
import { abbey } from "../abbey/index.ts";
import { SECTOR_TYPES } from "../doom/sectors.ts";
import { FIXTURES } from "./fixtures.ts";
import { MONSTERS } from "./monsters.ts";
import { PICKUPS } from "./pickups.ts";
import { standIn } from "./stand-ins.ts";
import { TRAPS } from "./traps.ts";
import { shells, WEAPONS } from "./weapons.ts";

/** The first that matches a missing sound is played in its place. */
const SOUND_STAND_INS: readonly (readonly [RegExp, string])[] = [
  [/^(weapons\/(pkup|lock4)|items\/(health1|armor1))/, "pickup"],
  [/^items\//, "secret"],
  [/^misc\/.*key/, "key"],
  [/guncock|shotgn2|sattck1/, "scatter"],
  [/r_exp3|tink1|enfstop|z_hit/, "impact"],
  [/^weapons\/ax1|sword|slash|saw|smack|bite|dhit|dattack/, "sentinel_attack"],
  [/^weapons\/|enfire|sboom|power/, "fire"],
  [/attack|z_shot|throw/, "wisp_attack"],
  [/sight|wake|z_idle/, "sentinel_alert"],
  [/pain|hurt/, "sentinel_pain"],
  [/death|dth|gib/, "sentinel_death"],
];

const loadout = defineState("loadout", { isGiven: false });

/** With no view models, the player keeps Halfspace's own weapon. */
function start(game: World): void {
  const { player } = game;
  const { axe, shotgun } = WEAPONS;
  if (!game.hasAsset(shotgun.mesh ?? "")) return;
  player.take(arcCaster.name);
  if (loadout(game).isGiven) return;
  loadout(game).isGiven = true;
  player.give(axe.name);
  player.give(shotgun.name);
  player.give(shells.name, 25);
  player.weapon = shotgun.name;
}

export const quake = defineGame({
  ...abbey,
  name: "quake",
  weapons: [...Object.values(WEAPONS), ...(abbey.weapons ?? [])],
  entityTypes: [...(abbey.entityTypes ?? []), ...PICKUPS, ...MONSTERS, ...FIXTURES, ...TRAPS, ...SECTOR_TYPES],
  // Halfspace's own assets have no folder in their names.
  isOptionalAsset: (name) => name.includes("/"),
  soundStandIn: (name) => SOUND_STAND_INS.find(([pattern]) => name.includes("/") && pattern.test(name))?.[1],
  standIn,
  start,
});
