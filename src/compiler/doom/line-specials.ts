// What the number on a line means, from the published tables. W is walked over, S is a switch, G is shot, and D is a
// door's own face, which needs no tag; then 1 works once and R repeatedly. A colour is the key that it needs.

export type Part = "floor" | "ceiling";

/** The heights from which a goal is picked. */
export type Stops = "own floor" | "own ceiling" | "floors around" | "ceilings around";

export interface Motion {
  readonly part: Part;
  /** See `trigger_move`. */
  readonly pick: "lowest" | "highest" | "next" | "own" | "cycle" | "stop";
  readonly stops?: readonly Stops[];
  /** "texture" is the height of the shortest lower texture round the sector. */
  readonly offset?: number | "texture";
  readonly way?: "up" | "down";
  /** In units a second. */
  readonly speed?: number;
  /** Seconds before it returns. */
  readonly wait?: number;
  readonly returnsTo?: Stops;
  readonly damage?: number;
  /** Whose flat the floor takes. */
  readonly takesFlat?: "trigger" | "lowest";
  /** Other sectors move with the tagged one. */
  readonly spreads?: "stairs" | "donut";
}

export type Effect = Motion | "teleport" | "exit" | "secret exit";

export interface LineSpecial {
  readonly effect: Effect;
  readonly how: "walk" | "press" | "shoot";
  /** It moves the sector behind the line. */
  readonly isManual: boolean;
  readonly repeats: boolean;
  readonly key?: string;
}

/** One unit in each of Doom's tics. */
const SLOW = 35;
/** Doom's player runs this many times faster than ours, who is given that much longer. */
const GRACE = 1.8;

const OPEN: Motion = {
  part: "ceiling",
  pick: "lowest",
  stops: ["ceilings around"],
  offset: -4,
  way: "up",
  speed: 2 * SLOW,
};
const DOOR: Motion = { ...OPEN, wait: 4.3 * GRACE, returnsTo: "own floor" };
const CLOSE: Motion = { part: "ceiling", pick: "lowest", stops: ["own floor"], way: "down", speed: 2 * SLOW };
const CRUSHER: Motion = {
  part: "ceiling",
  pick: "cycle",
  stops: ["own floor", "own ceiling"],
  offset: 8,
  speed: SLOW,
  damage: 25,
};
const LOWER: Motion = {
  part: "floor",
  pick: "lowest",
  stops: ["own floor", "floors around"],
  way: "down",
  speed: SLOW,
};
const LIFT: Motion = { ...LOWER, speed: 4 * SLOW, wait: 3 * GRACE };
const TO_HIGHEST: Motion = { ...LOWER, pick: "highest", stops: ["floors around"] };
const TO_NEXT: Motion = { part: "floor", pick: "next", stops: ["floors around"], way: "up", speed: SLOW };
const TO_CEILING: Motion = { ...TO_NEXT, pick: "lowest", stops: ["own ceiling", "ceilings around"] };
const raise = (offset: Motion["offset"]): Motion => ({ part: "floor", pick: "own", offset, way: "up", speed: SLOW });
const faster = (motion: Motion, times: number): Motion => ({ ...motion, speed: times * (motion.speed ?? 0) });

const TABLE: readonly (readonly [Effect, string])[] = [
  [DOOR, "DR 1, W1 4, WR 90, S1 29, SR 63, DR 26 blue, DR 27 yellow, DR 28 red"],
  [faster(DOOR, 4), "DR 117, W1 108, WR 105, S1 111, SR 114"],
  [OPEN, "D1 31, W1 2, WR 86, S1 103, SR 61, GR 46, D1 32 blue, D1 33 red, D1 34 yellow"],
  [
    faster(OPEN, 4),
    "D1 118, W1 109, WR 106, S1 112, SR 115, S1 133 blue, SR 99 blue, S1 135 red, SR 134 red, S1 137 yellow, SR 136 yellow",
  ],
  [CLOSE, "W1 3, WR 75, S1 50, SR 42"],
  [faster(CLOSE, 4), "W1 110, WR 107, S1 113, SR 116"],
  [{ ...CLOSE, wait: 30 }, "W1 16, WR 76"],
  [faster(CLOSE, 0.5), "S1 41, SR 43"],
  [{ ...CLOSE, offset: 8, speed: SLOW }, "W1 44, WR 72"],
  [{ ...OPEN, pick: "highest", offset: 0, speed: SLOW }, "W1 40"],
  [CRUSHER, "W1 25, WR 73, W1 141, S1 49"],
  [faster(CRUSHER, 2), "W1 6, WR 77"],
  [{ part: "ceiling", pick: "stop" }, "W1 57, WR 74"],
  [LIFT, "W1 10, WR 88, S1 21, SR 62"],
  [faster(LIFT, 2), "W1 121, WR 120, S1 122, SR 123"],
  [{ ...LOWER, pick: "cycle", way: undefined, wait: 3 }, "W1 53, WR 87, S1 162, SR 181"],
  [{ part: "floor", pick: "stop" }, "W1 54, WR 89, S1 163, SR 182"],
  [LOWER, "W1 38, WR 82, S1 23, SR 60"],
  [{ ...LOWER, takesFlat: "lowest" }, "W1 37, WR 84"],
  [TO_HIGHEST, "W1 19, WR 83, S1 102, SR 45"],
  [{ ...faster(TO_HIGHEST, 4), offset: 8 }, "W1 36, WR 98, S1 71, SR 70"],
  [TO_NEXT, "W1 119, WR 128, S1 18, SR 69"],
  [faster(TO_NEXT, 4), "W1 130, WR 129, S1 131, SR 132"],
  [{ ...faster(TO_NEXT, 0.5), takesFlat: "trigger" }, "W1 22, WR 95, S1 20, SR 68, G1 47"],
  [TO_CEILING, "W1 5, WR 91, S1 101, SR 64, G1 24"],
  [{ ...TO_CEILING, offset: -8, damage: 5 }, "W1 56, WR 94, S1 55, SR 65"],
  [raise(24), "W1 58, WR 92, S1 161, SR 180"],
  [{ ...raise(24), takesFlat: "trigger" }, "W1 59, WR 93, S1 15, SR 66, S1 160, SR 179"],
  [{ ...raise(32), takesFlat: "trigger" }, "S1 14, SR 67"],
  [raise(512), "S1 140"],
  [raise("texture"), "W1 30, WR 96"],
  [{ ...faster(raise(8), 0.25), spreads: "stairs" }, "W1 8, S1 7"],
  [{ ...faster(raise(16), 4), spreads: "stairs" }, "W1 100, S1 127"],
  [{ ...faster(raise(0), 0.5), spreads: "donut" }, "S1 9"],
  ["teleport", "W1 39, WR 97, S1 174, SR 195"],
  ["exit", "S1 11, W1 52"],
  ["secret exit", "S1 51, W1 124"],
];

export const LINE_TYPES: ReadonlyMap<number, LineSpecial> = new Map(
  TABLE.flatMap(([effect, entries]) =>
    entries.split(", ").map((entry): [number, LineSpecial] => {
      const [[letter, times], number, key] = entry.split(" ");
      const how = letter === "W" ? "walk" : letter === "G" ? "shoot" : "press";
      return [Number(number), { effect, how, isManual: letter === "D", repeats: times === "R", key }];
    }),
  ),
);

/** The lines that monsters work. Two of the teleporters are theirs alone. */
export const MONSTER_LINES = { door: 1, sharedTeleports: [39, 97], ownTeleports: [125, 126] };

/**
 * When the last thing of a type dies, in a level whose name matches, it is as if a line were triggered. Where one
 * `isEnough`, the first death does it.
 */
export const BOSSES = [
  { level: /^E1M8$/, thing: 3003, type: 38, tag: 666 },
  { level: /^E2M8$/, thing: 16, type: 52, tag: 0 },
  { level: /^E3M8$/, thing: 7, type: 52, tag: 0 },
  { level: /^E4M6$/, thing: 16, type: 109, tag: 666 },
  { level: /^E4M8$/, thing: 7, type: 38, tag: 666 },
  { level: /^MAP07$/, thing: 67, type: 38, tag: 666 },
  { level: /^MAP07$/, thing: 68, type: 30, tag: 667 },
  { level: /./, thing: 72, type: 2, tag: 666 },
  { level: /./, thing: 88, type: 52, tag: 0, isEnough: true },
] as const;
