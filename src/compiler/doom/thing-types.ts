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
/** Of `item_health`. */
const SMALL = 1;
const GREAT = 2;
/** Our one weapon stands in for all of Doom's, so it takes this share of the health that Doom gives. */
const HEALTH_SHARE = 1 / 4;

function group(entries: string, type: Partial<ThingType>): [number, ThingType][] {
  return entries.split(", ").map((entry) => {
    const [number, sprite, frames] = entry.replace("*", "").split(" ");
    const plain = { classname: "misc_thing", hangs: false, flags: 0, keys: {} };
    return [Number(number), { ...plain, sprite, frames, glows: entry.endsWith("*"), ...type }];
  });
}

function monster(entry: string, radius: number, health: number, corpse?: string, hangs = false) {
  return group(entry, { corpse, hangs, flags: COUNTED, keys: { radius, health: Math.ceil(HEALTH_SHARE * health) } });
}

const keycard = (entries: string, color: string) => group(entries, { classname: "item_keycard", keys: { color } });

export const THING_TYPES: ReadonlyMap<number, ThingType> = new Map([
  ...monster("3004 POSS AB", 20, 20, "L"),
  ...monster("9 SPOS AB", 20, 30, "L"),
  ...monster("65 CPOS AB", 20, 70, "N"),
  ...monster("84 SSWV AB", 20, 50, "M"),
  ...monster("3001 TROO AB", 20, 60, "M"),
  ...monster("3002 SARG AB, 58 SARG AB", 30, 150, "N"),
  ...monster("3006 SKUL AB*", 16, 100),
  ...monster("3005 HEAD A", 31, 400, "L"),
  ...monster("69 BOS2 AB", 24, 500, "O"),
  ...monster("3003 BOSS AB", 24, 1000, "O"),
  ...monster("68 BSPI AB", 64, 500, "P"),
  ...monster("71 PAIN A", 31, 400),
  ...monster("66 SKEL AB", 20, 300, "Q"),
  ...monster("67 FATT AB", 48, 600, "T"),
  ...monster("64 VILE AB", 20, 700, "Z"),
  ...monster("7 SPID AB", 128, 3000, "S"),
  ...monster("16 CYBR AB", 40, 4000, "P"),
  ...monster("72 KEEN A", 16, 100, "L", true),
  // Only the blast of a rocket reaches the last boss, so the box that takes our shots is as large as that blast.
  ...group("88 BBRN A", { keys: { radius: 128, height: 160, health: 60 } }),
  ...group("2035 BAR1 AB", { flags: SOLID, keys: { radius: 10, health: 20 } }),

  ...keycard("5 BKEY AB, 40 BSKU AB", "blue"),
  ...keycard("6 YKEY AB, 39 YSKU AB", "yellow"),
  ...keycard("13 RKEY AB, 38 RSKU AB", "red"),
  ...group("2011 STIM A", { classname: "item_health", flags: SMALL }),
  ...group("2012 MEDI A", { classname: "item_health" }),
  ...group("2013 SOUL ABCD*, 83 MEGA ABCD*", { classname: "item_health", flags: GREAT }),
  ...group("2018 ARM1 AB", { classname: "item_armor1" }),
  ...group("2019 ARM2 AB", { classname: "item_armor2" }),
  ...group("2022 PINV ABCD*", { classname: "item_artifact_invulnerability" }),
  ...group("2023 PSTR A*", { classname: "item_artifact_super_damage" }),
  ...group("2024 PINS ABCD*", { classname: "item_artifact_invisibility" }),
  ...group("2025 SUIT A*", { classname: "item_artifact_envirosuit" }),
  ...group(
    "2001 SHOT A, 82 SGN2 A, 2002 MGUN A, 2003 LAUN A, 2004 PLAS A, 2005 CSAW A, 2006 BFUG A, 2007 CLIP A, " +
      "2008 SHEL A, 2010 ROCK A, 2046 BROK A, 2047 CELL A, 2048 AMMO A, 2049 SBOX A, 17 CELP A, 8 BPAK A, " +
      "2014 BON1 ABCD, 2015 BON2 ABCD, 2026 PMAP ABCD*, 2045 PVIS AB*",
    { flags: TAKEN },
  ),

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
  return THING_TYPES.has(type) || [PLAYER_START, DEATHMATCH_START, TELEPORT_DESTINATION, ...UNUSED].includes(type);
}
