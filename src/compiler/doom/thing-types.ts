// What the number on a thing means, from the published tables. Each entry is the number, the sprite, and the letters
// of its frames; a star marks one that glows.
import type { Keys } from "./map-text.ts";

export interface ThingType {
  readonly classname: string;
  readonly sprite: string;
  readonly frames: string;
  readonly glows: boolean;
  readonly hangs: boolean;
  /** The frame that it leaves behind. */
  readonly corpse?: string;
  readonly flags: number;
  readonly keys: Keys;
}

/** Of `misc_thing`. */
export const SOLID = 1;
const TAKEN = 2;
const COUNTED = 4;

function group(entries: string, type: Partial<ThingType>): [number, ThingType][] {
  return entries.split(", ").map((entry) => {
    const [number, sprite, frames] = entry.replace("*", "").split(" ");
    const plain = { classname: "misc_thing", hangs: false, flags: 0, keys: {} };
    return [Number(number), { ...plain, sprite, frames, glows: entry.endsWith("*"), ...type }];
  });
}

const keycard = (entries: string, color: string) => group(entries, { classname: "item_keycard", keys: { color } });

function classes(entries: string): Map<number, string> {
  return new Map(entries.split(", ").map((entry) => [Number.parseInt(entry, 10), `doom_${entry.split(" ")[1]}`]));
}

/** These have classes of their own in Doom's game, which knows their sprites. */
export const MONSTER_CLASSES: ReadonlyMap<number, string> = classes(
  "3004 zombieman, 9 shotgun_guy, 65 chaingunner, 84 guard, 3001 imp, 3002 demon, 58 spectre, 3006 lost_soul, " +
    "3005 cacodemon, 71 pain_elemental, 69 hell_knight, 3003 baron, 68 arachnotron, 66 revenant, 67 mancubus, " +
    "64 arch_vile, 7 spiderdemon, 16 cyberdemon",
);
export const ITEM_CLASSES: ReadonlyMap<number, string> = classes(
  "2001 shotgun, 82 super_shotgun, 2002 chaingun, 2003 rocket_launcher, 2004 plasma_gun, 2005 chainsaw, 2006 bfg, " +
    "2007 clip, 2008 shells, 2010 rocket, 2047 cell, 2048 bullet_box, 2049 shell_box, 2046 rocket_box, 17 cell_pack, " +
    "8 backpack, 2011 stimpack, 2012 medikit, 2014 health_bonus, 2015 armor_bonus, 2018 green_armor, 2019 blue_armor, " +
    "2013 soulsphere, 83 megasphere, 2022 invulnerability, 2023 berserk, 2024 invisibility, 2025 suit, 2035 barrel",
);

export const THING_TYPES: ReadonlyMap<number, ThingType> = new Map([
  ...group("72 KEEN A", { corpse: "L", hangs: true, flags: COUNTED, keys: { radius: 16, health: 100 } }),
  // Only the blast of a rocket reaches the last boss, so the box that takes our shots is as large as that blast.
  ...group("88 BBRN A", { keys: { radius: 128, height: 160, health: 250 } }),

  ...keycard("5 BKEY AB, 40 BSKU AB", "blue"),
  ...keycard("6 YKEY AB, 39 YSKU AB", "yellow"),
  ...keycard("13 RKEY AB, 38 RSKU AB", "red"),
  ...group("2026 PMAP ABCD*, 2045 PVIS AB*", { flags: TAKEN }),

  ...group(
    "48 ELEC A, 30 COL1 A, 31 COL2 A, 32 COL3 A, 33 COL4 A, 36 COL5 AB, 37 COL6 A, 41 CEYE ABC*, 42 FSKU ABC*, " +
      "47 SMIT A, 43 TRE1 A, 54 TRE2 A, 2028 COLU A*, 85 TLMP ABCD*, 86 TLP2 ABCD*, 35 CBRA A*, 44 TBLU ABCD*, " +
      "45 TGRN ABCD*, 46 TRED ABCD*, 55 SMBT ABCD*, 56 SMGT ABCD*, 57 SMRT ABCD*, 70 FCAN ABC*, 25 POL1 A, " +
      "26 POL6 AB, 27 POL4 A, 28 POL2 A, 29 POL3 AB*",
    { flags: SOLID },
  ),
  ...group(
    "34 CAND A*, 10 PLAY W, 12 PLAY W, 15 PLAY N, 18 POSS L, 19 SPOS L, 20 TROO M, 21 SARG N, 22 HEAD L, " +
      "24 POL5 A, 79 POB1 A, 80 POB2 A, 81 BRS1 A",
    {},
  ),
  ...group(
    "49 GOR1 ABC, 63 GOR1 ABC, 50 GOR2 A, 59 GOR2 A, 51 GOR3 A, 61 GOR3 A, 52 GOR4 A, 60 GOR4 A, 53 GOR5 A, " +
      "62 GOR5 A, 73 HDB1 A, 74 HDB2 A, 75 HDB3 A, 76 HDB4 A, 77 HDB5 A, 78 HDB6 A",
    { hangs: true },
  ),
]);

export const PLAYER_START = 1;
export const DEATHMATCH_START = 11;
export const TELEPORT_DESTINATION = 14;

/** The other players' starts, and the spots where the last boss's monsters would appear and the eye that would send them. */
const UNUSED = [2, 3, 4, 87, 89];

export function isKnownThing(type: number): boolean {
  const tables = [THING_TYPES, MONSTER_CLASSES, ITEM_CLASSES];
  return (
    tables.some((table) => table.has(type)) ||
    [PLAYER_START, DEATHMATCH_START, TELEPORT_DESTINATION, ...UNUSED].includes(type)
  );
}
