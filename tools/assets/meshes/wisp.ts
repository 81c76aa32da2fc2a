// The wisp: one burning eye in a brass shell, on clockwork wings.
import type { Poses, Sculpt } from "./sculpt.ts";

/** Angles are in degrees; `glare` is the size of the eye. */
function wisp(flap: number, pitch: number, glare: number, sink = 0, roll = 0): (sculpt: Sculpt) => void {
  return (sculpt) => {
    const body = sculpt.at(0, 0, -sink).turned(pitch, 0, roll);
    const axis = body.turned(90).lathe("brass", 8, 0, -12, 5, -8, 8, -2, 7.8, 3, 6, 6).lathe("black", 8, 6, 6, 0, 5);
    axis.at(0, 0, 5).scaled(glare).ball("ember", 4.2);
    axis.at(0, 0, 5 + 3.6 * glare).block("black", 2.2 * glare, 0.5, 0, 0.9);
    for (const turn of [45, 135, 225, 315]) {
      axis
        .turned(0, turn)
        .at(6.4, 0, 4)
        .turned(70 * glare - 75)
        .block("copper", 0.7, 3, 0, 7, 0.2);
    }
    for (const out of [-1, 1]) {
      const root = body.at(-1, 6.5 * out, 3).turned(0, 0, (flap - 80) * out);
      for (const feather of [0, 1, 2]) {
        const length = 19 - 3.5 * feather;
        root
          .turned(8 - 27 * feather)
          .scaled(1, 0.2, 1)
          .lathe(feather ? "copper" : "gold", 4, 1, 0, 4, length * 0.65, 0, length);
      }
    }
    const tail = body
      .at(-2, 0, -7)
      .turned(20 + flap / 4)
      .lathe("iron", 5, 0.8, -5, 2.4, 1);
    tail.at(0, 0, -6).lathe("ember", 5, 0, -5, 1.8, 0, 0, 2);
  };
}

export const WISP: Poses = {
  rest: wisp(10, 0, 1),
  fly1: wisp(42, 6, 1),
  fly2: wisp(-32, 10, 1),
  attack1: wisp(55, -14, 1.45),
  attack2: wisp(-20, 14, 1.2),
  pain: wisp(60, -32, 0.7, 0, 18),
  die1: wisp(-50, 40, 0.6, 2, 50),
  die2: wisp(-22, 55, 0.1, 9, 14),
};
