// The flight behind the title screen: a series of camera shots, each a Catmull-Rom curve through a chain of `info_flight`
// points. A level with none gets slow glides, each from a spot of its tour down the longest view there.
import { vec3 } from "gl-matrix";
import type { Level } from "../level/level.ts";
import type { Camera } from "../world/camera.ts";
import { Sweep } from "../world/sweep.ts";
import { type Vector, vector } from "../world/vector.ts";
import { angleOf, directionOf, pitchOf } from "./angles.ts";
import { FIRST_FLIGHT_POINT, FLIGHT_KEYS } from "./entities/markers.ts";
import { hasFlag } from "./entity-type.ts";
import { type KeyTexts, readKeys, readVector } from "./keys.ts";
import { tourSpots } from "./tour.ts";

const GLIDE_SECONDS = 7;
const GLIDE_LENGTH = 400;
/** A glide takes the longest of so many views, each felt this far. */
const GLIDE_WAYS = 24;
const GLIDE_REACH = 4096;
/** Degrees through which the view turns during a glide. */
const GLIDE_TURN = 16;
/** Shots may share their points, so the number of points sets no limit on the work. */
const MAX_SHOTS = 64;
const CAMERA_BOX = [-10, -10, -10, 10, 10, 10];

/** A stretch of curve between the middle two of four places, and likewise of four directions of view. */
interface Leg {
  readonly places: readonly Vector[];
  readonly views: readonly Vector[];
  readonly seconds: number;
}

interface Shot {
  readonly legs: readonly Leg[];
  readonly seconds: number;
}

export class Flight {
  /** The length of one round. */
  readonly seconds: number;
  /** From the last `place` to the nearest cut, before or after it, for fading. */
  secondsFromCut = 0;
  private readonly shots: readonly Shot[];
  private readonly view = vector();

  constructor(level: Level) {
    const authored = authoredShots(level);
    this.shots = (authored.length > 0 ? authored : glides(level)).map((legs) => ({ legs, seconds: total(legs) }));
    this.seconds = total(this.shots);
  }

  /** Sets the camera to where the flight is after so many seconds. It repeats for ever. */
  place(camera: Camera, seconds: number): void {
    const { shots, view } = this;
    let left = Math.max(seconds, 0) % this.seconds;
    let index = 0;
    while (index < shots.length - 1 && left > shots[index].seconds) left -= shots[index++].seconds;
    const { legs } = shots[index];
    const isUnbroken = shots.length === 1 && vec3.exactEquals(legs[0].places[1], legs[legs.length - 1].places[2]);
    this.secondsFromCut = isUnbroken ? Number.POSITIVE_INFINITY : Math.min(left, shots[index].seconds - left);
    for (index = 0; index < legs.length - 1 && left > legs[index].seconds; ) left -= legs[index++].seconds;
    const leg = legs[index];
    curve(camera.origin, leg.places, left / leg.seconds);
    curve(view, leg.views, left / leg.seconds);
    vec3.set(camera.angles, pitchOf(view), angleOf(view[0], view[1]), 0);
  }
}

function total(parts: readonly { readonly seconds: number }[]): number {
  return parts.reduce((sum, part) => sum + part.seconds, 0);
}

function curve(dst: Vector, points: readonly Vector[], t: number): void {
  for (let axis = 0; axis < 3; axis++) {
    const from = points[1][axis];
    const change = points[2][axis] - from;
    const startSlope = (points[2][axis] - points[0][axis]) / 2;
    const endSlope = (points[3][axis] - from) / 2;
    dst[axis] = from + t * change + t * (1 - t) * ((1 - t) * (startSlope - change) + t * (change - endSlope));
  }
}

function authoredShots(level: Level): Leg[][] {
  const all = level.entities.map(({ keys }) => keys).filter((keys) => keys.classname === "info_flight");
  const firsts = all.filter((keys) => hasFlag(keys, FIRST_FLIGHT_POINT));
  // Of two points with one name, the first counts.
  const byName = new Map(all.toReversed().map((keys) => [keys.targetname, keys]));
  return (firsts.length > 0 ? firsts : all.slice(0, 1))
    .slice(0, MAX_SHOTS)
    .map((first) => legsFrom(first, byName))
    .filter((legs) => legs.length > 0);
}

function legsFrom(first: KeyTexts, byName: ReadonlyMap<string, KeyTexts>): Leg[] {
  const passed = new Set<KeyTexts>();
  let next: KeyTexts | undefined = first;
  for (; next && !passed.has(next); next = next.target ? byName.get(next.target) : undefined) passed.add(next);
  const chain = [...passed];
  if (chain.length < 2) return [];

  const closed = next === chain[0];
  const { length } = chain;
  const point = (i: number) => chain[closed ? (i + length) % length : Math.min(Math.max(i, 0), length - 1)];
  const place = (i: number) => readVector(point(i).origin) ?? vector();
  const view = (i: number) => {
    const { mangle } = readKeys(FLIGHT_KEYS, point(i));
    if (mangle) return directionOf(vector(), mangle[0], mangle[1]);
    const at = closed ? i : Math.min(Math.max(i, 0), length - 1);
    return vec3.normalize(vector(), vec3.subtract(vector(), place(at + 1), place(at - 1)));
  };
  return chain.slice(0, closed ? length : -1).map((keys, i) => ({
    places: [i - 1, i, i + 1, i + 2].map(place),
    views: [i - 1, i, i + 1, i + 2].map(view),
    seconds: Math.max(vec3.distance(place(i), place(i + 1)), 1) / readKeys(FLIGHT_KEYS, keys).speed,
  }));
}

function glides(level: Level): Leg[][] {
  const sweep = new Sweep(level);
  return [...new Set(tourSpots(level))].map((start) => {
    const along = (yaw: number, distance: number) => {
      return vec3.scaleAndAdd(vector(), start, directionOf(vector(), 0, yaw), distance);
    };
    const yaws = Array.from({ length: GLIDE_WAYS }, (_, i) => (360 * i) / GLIDE_WAYS);
    const reaches = yaws.map((yaw) => GLIDE_REACH * sweep.run(start, along(yaw, GLIDE_REACH), CAMERA_BOX).fraction);
    const reach = Math.max(...reaches);
    const yaw = yaws[reaches.indexOf(reach)];
    const length = Math.min(reach / 2, GLIDE_LENGTH);
    const places = [-1, 0, 1, 2].map((i) => along(yaw, i * length));
    const views = [-1, 0, 1, 2].map((i) => directionOf(vector(), 0, yaw + GLIDE_TURN * (i - 0.5)));
    return [{ places, views, seconds: GLIDE_SECONDS }];
  });
}
