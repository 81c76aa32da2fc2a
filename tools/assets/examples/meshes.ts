// The examples' own meshes.
import type { Poses, Sculpt } from "../meshes/sculpt.ts";

export const COIN: Poses = {
  rest: (sculpt) => sculpt.turned(90).lathe("gold", 14, 0, -1, 7, -1, 8, -2, 10, -1.5, 10, 1.5, 8, 2, 7, 1, 0, 1),
};

export const GEM: Poses = {
  rest: (sculpt) =>
    sculpt.lathe("spark", 6, 0, -11, 8, 2).lathe("spark", 6, 8, 2, 4.5, 7).lathe("spark", 6, 4.5, 7, 0, 7),
};

/** A clockwork crab. `stride` swings its legs, `rear` tips it back and `sink` lowers it; all but the last are degrees. */
function crab(stride: number, rear: number, claws: number, sink = 0, roll = 0): (sculpt: Sculpt) => void {
  return (sculpt) => {
    const body = sculpt.at(0, 0, 2 - sink).turned(-rear, 0, roll);
    body.scaled(1.1, 1, 0.7).ball("copper", 15, 10);
    body.ring("brass", 15.5, 2);
    for (const side of [-1, 1]) {
      body
        .at(9, 5 * side, 4)
        .lathe("iron", 5, 1.2, 0, 1.2, 11)
        .at(0, 0, 13)
        .ball("ember", 3, 6);
      const arm = body.at(11, 10 * side, -2).turned(90 - claws, 12 * side);
      arm.block("iron", 1.6, 1.6, 0, 10).at(0, 0, 10).block("brass", 5, 3, 0, 12, 0.2);
      for (const leg of [-1, 0, 1]) {
        const swing = (leg === 0 ? side : -side) * stride;
        const hip = body.turned(0, side * (100 + 32 * leg + swing)).at(13, 0, 0);
        const knee = hip.turned(70).block("iron", 1.5, 1.5, 0, 10).at(0, 0, 10);
        knee.turned(100).block("brass", 2, 2, 0, 30, 0.25);
      }
    }
  };
}

export const CRAB: Poses = {
  rest: crab(0, 0, 0),
  walk1: crab(14, 2, 8),
  walk2: crab(-14, -2, -4),
  attack1: crab(0, 22, 55),
  attack2: crab(0, -10, -20),
  pain: crab(8, 14, 30, 2, 14),
  die1: crab(20, 10, 40, -6, 80),
  die2: crab(10, 0, -10, 17, 180),
};
