// The game for a level that was made for Doom. Its sprites and sounds are those of the user's WAD.
import { defineGame, defineState, type World } from "../../api/game.ts";
import { sentinel, wisp } from "../abbey/enemies.ts";
import { abbey } from "../abbey/index.ts";
import { PICKUPS as ABBEY_PICKUPS } from "../abbey/pickups.ts";
import { standIn } from "../quake/stand-ins.ts";
import { TRAPS } from "../quake/traps.ts";
import { monsterLine } from "./monster-line.ts";
import { MONSTERS } from "./monsters.ts";
import { PICKUPS } from "./pickups.ts";
import { SECTOR_TYPES } from "./sectors.ts";
import { bullets, WEAPONS } from "./weapons.ts";

/** For a WAD with no sounds. */
const SOUND_STAND_INS: readonly (readonly [RegExp, string])[] = [
  [/^doom\/(itemup|wpnup|getpow)/, "pickup"],
  [/^doom\/(pistol|shotgn|dshtgn)/, "scatter"],
  [/^doom\/(rlaunc|plasma|bfg|firsht)/, "fire"],
  [/^doom\/(barexp|firxpl|rxplod)/, "impact"],
];

const loadout = defineState("loadout", { isGiven: false });

function start(game: World): void {
  if (loadout(game).isGiven) return;
  loadout(game).isGiven = true;
  game.player.give(bullets.name, 50);
  game.player.weapon = WEAPONS.pistol.name;
}

export const doom = defineGame({
  ...abbey,
  name: "doom",
  weapons: Object.values(WEAPONS),
  entityTypes: [...SECTOR_TYPES, monsterLine, ...MONSTERS, ...PICKUPS, ...ABBEY_PICKUPS, sentinel, wisp, ...TRAPS],
  isOptionalAsset: (name) => name.startsWith("doom/"),
  soundStandIn: (name) => SOUND_STAND_INS.find(([pattern]) => pattern.test(name))?.[1],
  standIn,
  start,
});
