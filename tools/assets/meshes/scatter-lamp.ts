// The second weapon: a lantern's drum with a flared mouth, and the prisms that it burns.
import type { Poses, Sculpt } from "./sculpt.ts";

/** `flare` is 0 at rest and 1 as it fires. */
function lamp(sculpt: Sculpt, flare: number): void {
  sculpt.turned(18).block("wood", 1.3, 0.9, -4, 1.5);
  const drum = sculpt.at(0, 0, 3.4).turned(90);
  drum.lathe("wood", 10, 0, -6, 1.3, -5.6, 1.7, -2).lathe("brass", 10, 1.7, -2.2, 2.8, -1, 2.8, 0.6);
  drum.lathe("ember", 6, 2, 0.4, 2.2 + 0.3 * flare, 3.2, 2, 6);
  for (const turn of [0, 60, 120, 180, 240, 300]) {
    drum
      .turned(0, turn + 30 * flare)
      .at(2.6, 0, 0)
      .block("iron", 0.25, 0.4, 0.4, 6.2);
  }
  drum.lathe("brass", 10, 2.8, 6, 2.8, 7, 1.7, 8).lathe("copper", 10, 1.6, 7.6, 1.8, 11, 3.6, 15, 3.1, 15, 0, 11);
  drum.at(0, 0, 15).ring("gold", 3.5, 0.35, 10);
  drum
    .at(0, 0, 13 + 5 * flare)
    .scaled(1 + 4 * flare)
    .ball("ember", 0.8, 6);
}

function held(flare: number): (sculpt: Sculpt) => void {
  return (sculpt) =>
    lamp(
      sculpt
        .at(6 - 3 * flare, -2.4, -2)
        .turned(-4 - 9 * flare, 5)
        .scaled(0.85),
      flare,
    );
}

export const SCATTER_LAMP: Poses = { rest: held(0), fire: held(1) };

export const PRISMS: Poses = {
  rest(sculpt) {
    sculpt.lathe("brass", 6, 0, -9, 6, -9, 6.6, -6, 0, -6);
    for (const turn of [0, 120, 240]) {
      sculpt.turned(0, turn).at(3, 0, -6).turned(12).lathe("ember", 4, 1.6, 0, 2.4, 7, 0, 12);
    }
  },
};
