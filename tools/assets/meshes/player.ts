// The pilgrim, who is seen in mirrors, and the arc caster in the pilgrim's hand.
import type { Poses, Sculpt } from "./sculpt.ts";
import { FALLEN, legJoints, posesOf, type Stance, WALK } from "./stance.ts";

/** `charge` is 0 at rest and 1 as it fires. */
function caster(sculpt: Sculpt, charge: number): void {
  sculpt.turned(18).block("wood", 1.3, 0.9, -4, 1.5);
  const barrel = sculpt.at(0, 0, 3).turned(90);
  barrel
    .lathe("brass", 10, 0, -4.6, 1, -4.2, 1.5, -3)
    .lathe("copper", 10, 1.4, -3.2, 2.1, -1.4, 2.1, 0)
    .lathe("iron", 10, 2, 0, 2, 3.2);
  barrel.lathe("brass", 10, 2, 3, 2.4, 3.2, 2.3, 4.2, 1.2, 5).ring("gold", 2.1, 0.3, 10);
  barrel.lathe("spark", 8, 1.1 + 0.4 * charge, 4.5, 1.3 + 0.4 * charge, 8.5, 1.1 + 0.4 * charge, 12.5);
  for (const z of [6.2, 8.4, 10.6]) barrel.at(0, 0, z - charge).ring("gold", 1.8, 0.36, 10);
  barrel.lathe("copper", 10, 1.1, 12, 2.1, 12.6, 2.1, 14, 1.3, 15.5, 0, 15.5);
  for (const turn of [60, 180, 300]) {
    const rail = barrel.turned(0, turn).at(2.3, 0, 0).block("iron", 0.25, 0.35, 2, 14);
    rail
      .at(0, 0, 14)
      .turned(22 * charge - 9)
      .block("gold", 0.45, 0.45, 0, 6, 0.15);
  }
  barrel
    .at(0, 0, 17.5)
    .scaled(1 + 1.4 * charge)
    .ball("spark", 0.7, 6);
  const gauge = sculpt.at(1.5, 1.2, 4.8).turned(-48, -24).lathe("gold", 8, 0.8, -0.6, 1.1, 0.8, 0.85, 0.8);
  gauge
    .lathe("spark", 8, 0.9, 0.7, 0, 0.75)
    .turned(0, 40 - 110 * charge)
    .at(0.3, 0, 0)
    .block("black", 0.45, 0.07, 0.7, 0.85);
}

function pilgrim(sculpt: Sculpt, stance: Stance): void {
  const pelvis = sculpt.at(0, 0, 4 - stance.sink).turned(stance.topple);
  pelvis.scaled(0.9, 1, 1).lathe("lapis", 8, 10, -13, 7.6, -4, 5.6, 3).lathe("brass", 8, 6.2, 1, 6, 3.6);
  for (const side of [0, 1]) {
    const [hip, knee, ankle] = legJoints(pelvis, stance, side, 3.6);
    hip.lathe("iron", 5, 2.5, -13, 3.2, -2);
    knee.lathe("wood", 5, 2.2, -12, 2.8, -3, 3.2, 0, 0, 2);
    ankle.at(1.6, 0, 0).block("wood", 4.4, 2.3, -3.2, 0.5, 0.7);
  }
  const chest = pelvis.at(0, 0, 3).turned(stance.lean, stance.twist / 2);
  chest.scaled(0.75, 1, 1).lathe("lapis", 8, 5.6, 0, 7.4, 9, 6, 15).lathe("crimson", 8, 10.6, 9.5, 8.6, 15, 3, 18);
  const head = chest.at(0, 0, 20.5).turned(stance.nod);
  head.at(-0.6, 0, 0).turned(-16).lathe("crimson", 7, 3.6, -4, 4.8, 0, 3.6, 4, 0, 7.5);
  head.at(2, 0, -0.4).scaled(0.9, 1, 1.15).ball("gold", 3.1, 6).at(2.4, 0, 0).block("spark", 0.6, 1.9, 0.2, 1);
  for (const out of [-1, 1]) {
    const shoulder = chest
      .at(0, 8 * out, 13)
      .turned(-18 - 6 * out)
      .lathe("lapis", 5, 2.2, -9, 2.6, 0);
    const elbow = shoulder
      .at(0, 0, -9)
      .turned(-66, out > 0 ? -48 : 14)
      .lathe("wood", 5, 0, -11, 2, -9, 2.4, 1);
    if (out < 0) caster(elbow.at(0, 0, -9).turned(78).scaled(0.85), 0);
  }
}

export const PLAYER = posesOf(pilgrim, { ...WALK, die2: { ...FALLEN, sink: 22 } });

function inHand(charge: number): (sculpt: Sculpt) => void {
  return (sculpt) => {
    const grip = sculpt
      .at(8 - 1.5 * charge, -2.4, -2)
      .turned(-4 - 5 * charge, 5)
      .scaled(0.85);
    caster(grip, charge);
    grip.at(-0.5, -0.2, -1).scaled(1.2, 1, 1).ball("wood", 2.1);
    grip.at(-1.5, -0.4, -1.5).turned(-108, 14).lathe("brass", 8, 1.7, 0, 2.4, 3).lathe("lapis", 8, 2.2, 2.5, 3, 12);
  };
}

export const WEAPON: Poses = { rest: inHand(0), fire: inHand(1) };
