// The two ways from one stop to another.
import { vec3 } from "gl-matrix";
import { angleOf, wrapAngle } from "../../game/angles.ts";
import type { Camera } from "../../world/camera.ts";
import { vector } from "../../world/vector.ts";
import type { Doors } from "./doors.ts";
import { Polyline } from "./polyline.ts";

export interface Travel {
  /** From 0 to 1, which is black. */
  readonly darkness: number;
  /** False once the eye is there. */
  advance(eye: Camera, seconds: number): boolean;
}

const FADE_SECONDS = 0.35;
const UNITS_PER_SECOND = 260;
const MIN_GLIDE_SECONDS = 2;
const MAX_GLIDE_SECONDS = 10;
/** The eye is at the mean of the path over so many units each way, which rounds the corners. */
const ROUNDING_UNITS = 48;
const ROUNDING_SAMPLES = 9;
/** It looks at the path this far ahead, until it is this near to the end. On a short path it does not look at all. */
const LOOK_AHEAD_UNITS = 240;
/** The view turns at a speed that would close the gap in this time, and takes a quarter of it to reach that speed. */
const TURN_SECONDS = 0.45;
const MAX_DEGREES_PER_SECOND = 120;
/** The last of a turn, which is too small to see, is made at once. */
const SETTLED_DEGREES = 0.2;
/** Doors open for the path this far ahead of the eye, and stay open this far behind it. */
const DOOR_UNITS = [-96, 400];
const DOOR_SAMPLE_UNITS = 32;

/** From 0 to 1, slowly at both ends. */
export function ease(share: number): number {
  const bounded = Math.max(0, Math.min(1, share));
  return bounded * bounded * (3 - 2 * bounded);
}

export class Fade implements Travel {
  darkness = 0;
  private elapsed = 0;

  constructor(private readonly goal: Camera) {}

  advance(eye: Camera, seconds: number): boolean {
    this.elapsed += seconds;
    this.darkness = Math.max(0, 1 - Math.abs(this.elapsed / FADE_SECONDS - 1));
    if (this.elapsed >= FADE_SECONDS) eye.copyFrom(this.goal);
    return this.elapsed < 2 * FADE_SECONDS;
  }
}

export class Glide implements Travel {
  readonly darkness = 0;
  private readonly path: Polyline;
  private readonly duration: number;
  private readonly point = vector();
  /** Of pitch and yaw, in degrees a second. */
  private readonly turnSpeeds = [0, 0];
  private elapsed = 0;

  constructor(
    from: Camera,
    corners: readonly (readonly number[])[],
    private readonly goal: Camera,
    private readonly doors: Doors,
  ) {
    this.path = new Polyline([from.origin, ...corners, goal.origin]);
    this.duration = Math.min(MIN_GLIDE_SECONDS + this.path.length / UNITS_PER_SECOND, MAX_GLIDE_SECONDS);
  }

  advance(eye: Camera, seconds: number): boolean {
    this.elapsed += seconds;
    const travelled = this.path.length * ease(this.elapsed / this.duration);
    this.place(eye, travelled);
    const degreesLeft = this.turn(eye, travelled, seconds);
    this.openDoors(travelled);
    return this.elapsed < this.duration || degreesLeft > SETTLED_DEGREES;
  }

  private place({ origin }: Camera, travelled: number): void {
    const { path, point } = this;
    const reach = Math.min(ROUNDING_UNITS, travelled, path.length - travelled);
    origin.fill(0);
    for (let i = 0; i < ROUNDING_SAMPLES; i++) {
      path.pointAt(point, travelled + reach * ((2 * i) / (ROUNDING_SAMPLES - 1) - 1));
      vec3.scaleAndAdd(origin, origin, point, 1 / ROUNDING_SAMPLES);
    }
  }

  /** Returns the degrees that are left to turn. */
  private turn({ origin, angles }: Camera, travelled: number, seconds: number): number {
    const { path, goal, turnSpeeds } = this;
    const looksAhead = path.length > 2 * LOOK_AHEAD_UNITS && travelled < path.length - LOOK_AHEAD_UNITS;
    const [x, y] = path.pointAt(this.point, travelled + LOOK_AHEAD_UNITS);
    const [pitch, yaw] = looksAhead ? [0, angleOf(x - origin[0], y - origin[1])] : goal.angles;
    const gaps = [pitch - angles[0], wrapAngle(yaw - angles[1])];
    for (const [axis, gap] of gaps.entries()) {
      const wanted = Math.sign(gap) * Math.min(Math.abs(gap) / TURN_SECONDS, MAX_DEGREES_PER_SECOND);
      turnSpeeds[axis] += (wanted - turnSpeeds[axis]) * Math.min(1, (4 * seconds) / TURN_SECONDS);
      angles[axis] += turnSpeeds[axis] * seconds;
    }
    return Math.hypot(...gaps);
  }

  private openDoors(travelled: number): void {
    const panels = [];
    for (let ahead = DOOR_UNITS[0]; ahead <= DOOR_UNITS[1]; ahead += DOOR_SAMPLE_UNITS) {
      panels.push(...this.doors.within(DOOR_SAMPLE_UNITS, this.path.pointAt(this.point, travelled + ahead)));
    }
    this.doors.open(panels);
  }
}
