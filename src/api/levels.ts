// The public functions that are the same under Node and in a browser.
import * as v from "valibot";
import { readLevel } from "../level/read.ts";
import { writeLevel } from "../level/write.ts";
import { Sweep } from "../world/sweep.ts";
import { BOX, checkArgument, POINT } from "./arguments.ts";
import { engineLevel, publicLevel } from "./level-handles.ts";
import type { Box, Level, Point, SweepResult } from "./types.ts";

const BYTES = v.union([v.instance(Uint8Array), v.instance(ArrayBuffer)], "must be a Uint8Array or an ArrayBuffer");
const NO_BOX: Box = { min: [0, 0, 0], max: [0, 0, 0] };

const sweeps = new WeakMap<Level, Sweep>();

/** Reads the bytes of a `.level`, which must not change afterwards. `name` is for errors. Throws InputError. */
export function loadLevel(bytes: Uint8Array | ArrayBuffer, name = "level"): Level {
  checkArgument("bytes", BYTES, bytes);
  return publicLevel(readLevel(bytes instanceof Uint8Array ? bytes : new Uint8Array(bytes), name));
}

/** The bytes of a `.level`. */
export function saveLevel(level: Level): Uint8Array {
  return writeLevel(engineLevel(level));
}

/** Moves a box, or without one a point, in a straight line through the static world until something stops it. */
export function sweepBox(level: Level, from: Point, to: Point, box: Box = NO_BOX): SweepResult {
  const sweep = sweeps.get(level) ?? new Sweep(engineLevel(level));
  sweeps.set(level, sweep);
  checkArgument("from", POINT, from);
  checkArgument("to", POINT, to);
  checkArgument("box", BOX, box);
  const { fraction, end, normal, startsInside } = sweep.run(from, to, [...box.min, ...box.max]);
  const wasHit = fraction < 1 && !startsInside;
  return {
    fraction,
    end: [end[0], end[1], end[2]],
    // Adding 0 turns -0 into 0.
    normal: wasHit ? [normal[0] + 0, normal[1] + 0, normal[2] + 0] : null,
    startsInside,
  };
}
