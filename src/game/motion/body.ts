// How bodies move: sliding along what they hit, climbing steps, keeping to the ground and falling.
// Every change of place is the end of a sweep, so a body that starts clear stays clear.
import { vec3 } from "gl-matrix";
import { SKIN } from "../../world/sweep.ts";
import { type Vector, vector } from "../../world/vector.ts";
import { STEP } from "../command.ts";
import type { Entity } from "../entity.ts";
import { beginMove, endMove } from "./portals.ts";

/** The smallest upward part of a normal that can be stood on: a slope of about 45 degrees. */
export const WALKABLE = 0.7;
const MAX_SLIDES = 5;
/** Units a second along each axis. */
const MAX_SPEED = 2000;
/** Units a second into a side that count as along it. */
const GRAZING = 1e-7;
/** Units below a falling body in which it finds ground. */
const GROUND_GAP = 4 * SKIN;

const goal = vector();
const wanted = vector();
const sides = Array.from({ length: MAX_SLIDES }, () => vector());
const startOrigin = vector();
const startVelocity = vector();
const lowOrigin = vector();
const lowVelocity = vector();
const raised = vector();
const soles = new Float64Array(6);

/** Moves at a velocity, which loses whatever runs into a side. True if one of those was too steep to stand on. */
export function slide(body: Entity, velocity: Vector, seconds: number): boolean {
  const { origin } = body;
  let metWall = false;
  let left = seconds;
  vec3.copy(wanted, velocity);
  for (let count = 0; count < MAX_SLIDES && vec3.squaredLength(velocity) > 0; ) {
    const sweep = body.game.collision.move(body, origin, vec3.scaleAndAdd(goal, origin, velocity, left));
    vec3.copy(origin, sweep.end);
    if (sweep.fraction === 1) break;
    left *= 1 - sweep.fraction;
    metWall ||= sweep.normal[2] < WALKABLE;
    vec3.copy(sides[count++], sweep.normal);
    if (sweep.startsInside || !findWayAlong(velocity, count)) vec3.zero(velocity);
  }
  return metWall;
}

/** The part of the wanted velocity that runs into none of the sides: along one of them, or the crease of two. */
function findWayAlong(dst: Vector, count: number): boolean {
  for (let i = count - 1; i >= 0; i--) {
    const into = vec3.dot(wanted, sides[i]);
    vec3.scaleAndAdd(dst, wanted, sides[i], -into);
    if (into < 0 && clearsSides(dst, count)) return true;
  }
  for (let i = count - 1; i > 0; i--) {
    for (let j = 0; j < i; j++) {
      const size = vec3.squaredLength(vec3.cross(dst, sides[i], sides[j]));
      if (size < GRAZING) continue;
      vec3.scale(dst, dst, vec3.dot(wanted, dst) / size);
      if (clearsSides(dst, count)) return true;
    }
  }
  return false;
}

function clearsSides(velocity: Vector, count: number): boolean {
  for (let i = 0; i < count; i++) if (vec3.dot(velocity, sides[i]) < -GRAZING) return false;
  return true;
}

/** Slides for a step, and where a wall is in the way, tries again from a stair's height and keeps the better. */
export function slideOverSteps(body: Entity): void {
  const { origin, velocity } = body;
  vec3.copy(startOrigin, origin);
  vec3.copy(startVelocity, velocity);
  if (!slide(body, velocity, STEP)) return;
  vec3.copy(lowOrigin, origin);
  vec3.copy(lowVelocity, velocity);
  if (slideRaised(body, body.game.rules.stepHeight + SKIN)) return;
  // Under a low lintel there may be room to rise by the stair's own height and no more.
  const rise = measureStair(body);
  if (rise > SKIN && slideRaised(body, rise)) return;
  vec3.copy(origin, lowOrigin);
  vec3.copy(velocity, lowVelocity);
}

/** Up, along and down again. True if that gets farther than the low way did, and does not end on a steep slope. */
function slideRaised(body: Entity, rise: number): boolean {
  const { origin, velocity } = body;
  const { collision } = body.game;
  vec3.copy(goal, startOrigin)[2] += rise;
  vec3.copy(origin, collision.move(body, startOrigin, goal).end);
  vec3.set(velocity, startVelocity[0], startVelocity[1], 0);
  slide(body, velocity, STEP);
  vec3.set(goal, origin[0], origin[1], startOrigin[2] - GROUND_GAP);
  const sweep = collision.move(body, origin, goal);
  vec3.copy(origin, sweep.end);
  velocity[2] = lowVelocity[2];
  const stands = sweep.fraction === 1 || sweep.normal[2] >= WALKABLE;
  return stands && levelDistance(startOrigin, origin) > levelDistance(startOrigin, lowOrigin) + SKIN / 8;
}

/** How much higher the ground is where the body was going, felt with its soles alone. */
function measureStair(body: Entity): number {
  const { collision, rules } = body.game;
  soles.set(body.box);
  soles[5] = soles[2] + 1;
  vec3.copy(raised, startOrigin)[2] += rules.stepHeight + SKIN;
  vec3.scaleAndAdd(goal, raised, startVelocity, STEP)[2] = raised[2];
  vec3.copy(raised, collision.move(body, raised, goal, soles).end);
  vec3.set(goal, raised[0], raised[1], startOrigin[2]);
  return collision.move(body, raised, goal, soles).end[2] - startOrigin[2];
}

/** As seen from above. */
export function levelDistance(a: ArrayLike<number>, b: ArrayLike<number>): number {
  const x = a[0] - b[0];
  const y = a[1] - b[1];
  return Math.sqrt(x * x + y * y);
}

/** Sets the body down on ground at most `depth` below it, if there is any. */
export function findGround(body: Entity, depth = GROUND_GAP): void {
  const { collision } = body.game;
  vec3.copy(goal, body.origin)[2] -= depth;
  const sweep = collision.move(body, body.origin, goal);
  body.ground = sweep.normal[2] >= WALKABLE ? collision.hit : null;
  if (!body.ground) return;
  vec3.copy(body.origin, sweep.end);
  vec3.copy(body.groundNormal, sweep.normal);
  body.groundMaterial = sweep.material;
  body.velocity[2] = 0;
}

/** One step on foot or through the air. */
export function walkOrFall(body: Entity): void {
  beginMove(body);
  moveUnderGravity(body);
  endMove(body);
}

function moveUnderGravity(body: Entity): void {
  const { velocity, groundNormal } = body;
  const { gravity, stepHeight } = body.game.rules;
  for (let axis = 0; axis < 3; axis++) velocity[axis] = Math.min(Math.max(velocity[axis], -MAX_SPEED), MAX_SPEED);
  if (body.ground) {
    velocity[2] = -(groundNormal[0] * velocity[0] + groundNormal[1] * velocity[1]) / groundNormal[2];
    slideOverSteps(body);
    velocity[2] = 0;
    findGround(body, stepHeight + GROUND_GAP);
    return;
  }
  // Half of gravity before the move and half after makes the arc exact.
  velocity[2] -= (gravity * STEP) / 2;
  const falling = velocity[2] <= 0;
  const height = body.origin[2];
  slide(body, velocity, STEP);
  velocity[2] -= (gravity * STEP) / 2;
  if (!falling) return;
  findGround(body);
  // Wedged between two steep slopes, a body must still be able to jump out.
  if (!body.ground && body.origin[2] === height && velocity[2] >= -gravity * STEP) {
    body.ground = body.game.worldspawn;
    vec3.set(groundNormal, 0, 0, 1);
  }
}

/** For a body that nothing drives. At rest on the world, it costs nothing. */
export function fall(body: Entity): void {
  if (body.ground) vec3.zero(body.velocity);
  if (body.ground !== body.game.worldspawn) walkOrFall(body);
}

/** Nearest first, and upwards before sideways. */
const NUDGES = [0.125, 1, 4, 8, 16, 24, 32, 48].flatMap((distance) => {
  const ways = [1, 0, -1].flatMap((z) => [0, 1, -1].flatMap((y) => [0, 1, -1].map((x) => vector(x, y, z))));
  return ways.sort((a, b) => vec3.length(a) - vec3.length(b)).map((way) => way.map((part) => part * distance));
});

/** Moves a body that is inside something to a free place nearby. False if there is none. */
export function unstick(body: Entity): boolean {
  const { collision } = body.game;
  if (collision.fits(body, body.origin)) return true;
  for (const nudge of NUDGES) {
    if (!collision.fits(body, vec3.add(goal, body.origin, nudge))) continue;
    body.placeAt(goal);
    return true;
  }
  return false;
}
