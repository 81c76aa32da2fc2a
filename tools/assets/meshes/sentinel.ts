// The sentinel: a walking boiler in a knight's helm, with a hammer for a right hand.
import type { Sculpt } from "./sculpt.ts";
import { FALLEN, legJoints, posesOf, type Stance, WALK } from "./stance.ts";

function arm(chest: Sculpt, stance: Stance, side: number): void {
  const out = side ? 1 : -1;
  const socket = chest.at(0, 13 * out, 19);
  socket.turned(0, 0, -24 * out).lathe("copper", 7, 0, -2, 7, -2, 6.5, 2.5, 3, 5.5, 0.9, 6.5, 0, 11);
  const shoulder = socket.turned(-stance.shoulders[side], 0, 9 * out).lathe("iron", 5, 2.2, -11, 2.8, -1);
  const elbow = shoulder
    .at(0, 0, -11)
    .turned(-stance.elbows[side])
    .lathe("brass", 6, 0, -12, 3, -12, 4.4, -4, 3, 1, 0, 2.5);
  const hand = elbow.at(0, 0, -12);
  if (side) {
    hand.block("iron", 2.8, 2.2, -5, 0, 0.8);
    return;
  }
  hand.lathe("iron", 4, 1.5, -8, 1.5, 0);
  hand
    .at(0, 0, -10)
    .turned(90)
    .lathe("iron", 6, 0, -8, 5, -8, 5, -4, 3.8, -3, 3.8, 3, 5, 4, 5, 8, 0, 8)
    .lathe("ember", 6, 4.2, -1, 4.2, 1);
}

function sentinel(sculpt: Sculpt, stance: Stance): void {
  const pelvis = sculpt
    .at(0, 0, 4 - stance.sink)
    .turned(stance.topple)
    .lathe("iron", 6, 0, -3, 6.5, -2, 5, 5);
  pelvis
    .at(6, 0, 2)
    .turned(-4 - 0.6 * Math.max(...stance.hips))
    .block("crimson", 0.4, 3.2, -17, 0, 1.4);
  for (const side of [0, 1]) {
    const [hip, knee, ankle] = legJoints(pelvis, stance, side, 6.5);
    hip.lathe("brass", 6, 2.6, -12, 4.4, -3, 3, 2);
    knee.lathe("copper", 6, 4.2, -12, 2.8, -7, 4, -1, 0, 3.5);
    ankle.at(2, 0, 0).block("iron", 6.5, 3.8, -3.2, 0.8, 0.65);
  }
  const chest = pelvis.at(0, 0, 3).turned(stance.lean, stance.twist);
  chest.scaled(0.82, 1, 1).lathe("brass", 8, 5, 0, 10, 6, 13, 14, 12, 20, 6, 23, 0, 23);
  const firebox = chest
    .at(9, 0, 13)
    .turned(95)
    .lathe("iron", 8, 6, -2, 5.6, 2, 4.4, 2)
    .lathe("ember", 8, 4.5, 1.6, 2.5, 1.9, 0, 2);
  for (const y of [-1.6, 1.6]) firebox.at(0, y, 0).block("black", 4.4, 0.45, 1.8, 2.5);
  for (const y of [-5, 5])
    chest
      .at(-9, y, 10)
      .turned(-10, 0, -y * 1.5)
      .lathe("iron", 5, 0, 0, 2.4, 2, 2, 19, 3.2, 22, 0, 20);
  const head = chest.at(2, 0, 22).turned(stance.nod).lathe("copper", 6, 5.4, 0, 4.6, 4, 4.8, 8, 2.6, 11, 0, 12);
  head.at(3.2, 0, 0).block("black", 1.6, 3.4, 4, 7.4).block("ember", 1.9, 2.8, 5.2, 6.5);
  head.at(-1.5, 0, 0).turned(-10).block("crimson", 3.5, 0.6, 10, 15, 1.6);
  for (const side of [0, 1]) arm(chest, stance, side);
}

export const SENTINEL = posesOf(sentinel, {
  ...WALK,
  attack1: { lean: -12, twist: -28, hips: [-8, 20], shoulders: [140, 30], elbows: [60, 60] },
  attack2: {
    sink: 4,
    lean: 30,
    twist: 26,
    nod: -18,
    hips: [42, -16],
    knees: [44, 22],
    shoulders: [82, -30],
    elbows: [8, 40],
  },
  pain: { sink: 1, lean: -20, twist: 14, nod: -22, hips: [20, -4], knees: [26, 16], shoulders: [-24, 44] },
  die1: {
    sink: 11,
    topple: 18,
    lean: 16,
    nod: 30,
    hips: [34, 26],
    knees: [104, 96],
    shoulders: [30, 24],
    elbows: [20, 10],
  },
  die2: { ...FALLEN, sink: 20 },
});
