// The joints of a figure on two legs, in degrees. Pairs are right, then left.
import type { Poses, Sculpt } from "./sculpt.ts";

type Pair = readonly [number, number];

export interface Stance {
  readonly sink: number;
  /** Of the whole body, forwards. */
  readonly topple: number;
  readonly lean: number;
  readonly twist: number;
  readonly nod: number;
  readonly hips: Pair;
  readonly knees: Pair;
  readonly shoulders: Pair;
  readonly elbows: Pair;
}

const STANDING: Stance = {
  sink: 0,
  topple: 0,
  lean: 3,
  twist: 0,
  nod: 0,
  hips: [8, 4],
  knees: [12, 10],
  shoulders: [5, -5],
  elbows: [50, 35],
};

export const WALK: Record<string, Partial<Stance>> = {
  walk1: { sink: 2.5, lean: 9, twist: -10, hips: [34, -20], knees: [12, 22], shoulders: [-14, 24] },
  walk2: { lean: 7, hips: [4, 30], knees: [8, 68] },
  walk3: { sink: 2.5, lean: 9, twist: 10, hips: [-20, 34], knees: [22, 12], shoulders: [22, -22] },
  walk4: { lean: 7, hips: [30, 4], knees: [68, 8] },
};

export const FALLEN: Partial<Stance> = {
  sink: 18,
  topple: 86,
  lean: 2,
  nod: -25,
  hips: [-2, 8],
  knees: [6, 30],
  shoulders: [165, -5],
  elbows: [5, 10],
};

export function posesOf(
  build: (sculpt: Sculpt, stance: Stance) => void,
  stances: Record<string, Partial<Stance>>,
): Poses {
  const entries = Object.entries({ rest: {}, ...stances });
  return Object.fromEntries(
    entries.map(([name, stance]) => [name, (sculpt: Sculpt) => build(sculpt, { ...STANDING, ...stance })]),
  );
}

/** The hip, knee and ankle of one leg, `apart` from the middle. */
export function legJoints(pelvis: Sculpt, stance: Stance, side: number, apart: number): [Sculpt, Sculpt, Sculpt] {
  const hip = pelvis.at(0, side ? apart : -apart, 0).turned(-stance.hips[side]);
  const knee = hip.at(0, 0, -13).turned(stance.knees[side]);
  return [hip, knee, knee.at(0, 0, -12).turned(0.7 * (stance.hips[side] - stance.knees[side]))];
}
