// What a sector's type means. Doom's own types fill the low five bits, and Boom and MBF21 keep flags above them.
import type { Sector } from "../../formats/doom/level.ts";

/** For each type whose light moves: the game's style that is most like it, and that style's peak. */
const FLICKERS = new Map([
  [1, { style: 10, peak: 1 }],
  [2, { style: 4, peak: 1 }],
  [3, { style: 9, peak: 25 / 12 }],
  [4, { style: 4, peak: 1 }],
  [8, { style: 11, peak: 17 / 12 }],
  [12, { style: 9, peak: 25 / 12 }],
  [13, { style: 4, peak: 1 }],
  [17, { style: 3, peak: 1 }],
]);
/** Damage a second. */
const DAMAGE = new Map([
  [4, 20],
  [5, 10],
  [7, 5],
  [11, 20],
  [16, 20],
]);
const SECRET = 9;
/** It hurts until the player is nearly dead, and then ends the level. */
const FINAL = 11;

/** By bits 5 and 6. */
const BOOM_DAMAGE = [0, 5, 10, 20];
const BOOM_SECRET = 128;
/** With it, the two bits of damage choose among ways of dying at once. */
const MBF21_DEATH = 4096;
const FATAL = 10_000;
const IDLE_FLAGS = new Map([
  [256, "friction"],
  [512, "wind"],
  [8192, "killing monsters"],
]);

const basicTypeOf = ({ type }: Sector) => type & 31;
/** Once any flag is set, Boom takes nothing but the light from the basic type. */
const hasFlags = ({ type }: Sector) => (type & ~31) !== 0;

export function flickerOf(sector: Sector): { readonly style: number; readonly peak: number } | undefined {
  return FLICKERS.get(basicTypeOf(sector));
}

export function damageOf(sector: Sector): number | undefined {
  if (sector.type & MBF21_DEATH) return FATAL;
  return hasFlags(sector) ? BOOM_DAMAGE[(sector.type >> 5) & 3] || undefined : DAMAGE.get(sector.type);
}

export function countsAsSecret({ type }: Sector): boolean {
  return type === SECRET || (type & BOOM_SECRET) !== 0;
}

export function endsLevel({ type }: Sector): boolean {
  return type === FINAL || (type & (MBF21_DEATH | 64)) === (MBF21_DEATH | 64);
}

/** Names whatever of its type has no effect here. */
export function idlePartsOf(sector: Sector): string[] {
  const basic = basicTypeOf(sector);
  const isKnown = basic === 0 || basic === SECRET || FLICKERS.has(basic) || DAMAGE.has(basic);
  const flags = [256, 512, 1024, 2048, 8192, 16384, 32768].filter((bit) => sector.type & bit);
  return [...(isKnown ? [] : [`type ${basic}`]), ...flags.map((bit) => IDLE_FLAGS.get(bit) ?? `flag ${bit}`)];
}
