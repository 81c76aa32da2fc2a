// Takes bodies through linked portals. While a body moves, it and its sweeps keep to the coordinates of the room that
// it started in, as if the other were built on behind the opening. Only when the move is over is it carried across, with
// its velocity, its angles and its place of a step ago, so that nothing about it jumps.
import { vec3 } from "gl-matrix";
import { type LinkedPortal, portalCrossed } from "../../world/linked-portal.ts";
import type { Passage } from "../../world/passage.ts";
import { type Vector, vector } from "../../world/vector.ts";
import { angleOf, wrapAngle } from "../angles.ts";
import type { Entity } from "../entity.ts";

/** Units that a body's middle keeps from an opening's plane, where it would be in neither room. */
const CLEARANCE = 1 / 8192;

const offset = vector();
const from = vector();
const to = vector();

/** Degrees by which a passage turns a thing to the left. */
export function turnOf({ cosine, sine }: Passage): number {
  return angleOf(cosine, sine);
}

/** Until `endMove`, the body's origin may be behind an opening. */
export function beginMove(body: Entity): void {
  const { collision } = body.game;
  collision.moving = body;
  vec3.copy(collision.anchor, body.origin);
}

export function endMove(body: Entity): void {
  const { collision } = body.game;
  collision.moving = null;
  followPortals(body, collision.anchor);
}

/**
 * Carries the body across if it has gone in through a portal on its way from `anchor`. What must go through is its
 * middle, or else the point `height` above its origin.
 */
export function followPortals(body: Entity, anchor: Vector, height?: number): void {
  const { linkedPortals } = body.game.scene;
  if (linkedPortals.length === 0) return;
  offsetOfMiddle(body)[2] = height ?? offset[2];
  const portal = portalCrossed(linkedPortals, vec3.add(from, anchor, offset), vec3.add(to, body.origin, offset));
  if (portal) carry(body, portal.passage);
  body.center(to);
  for (let i = 0; i < linkedPortals.length; i++) {
    const near = linkedPortals[i];
    const gap = near.heightOf(to);
    if (Math.abs(gap) >= CLEARANCE || !near.partner || !near.frames(to)) continue;
    vec3.scaleAndAdd(body.origin, body.origin, near.normal, CLEARANCE - gap);
  }
}

function offsetOfMiddle({ box }: Entity): Vector {
  return vec3.set(offset, (box[0] + box[3]) / 2, (box[1] + box[4]) / 2, (box[2] + box[5]) / 2);
}

/** A box does not turn, so it is the middle of the box that is carried, and the origin keeps its offset from that. */
function carryOrigin(origin: Vector, passage: Passage): void {
  vec3.subtract(origin, passage.pointAcross(origin, vec3.add(origin, origin, offset)), offset);
}

/** Moves all that the body has of places and directions to the far side of a passage. */
export function carry(body: Entity, passage: Passage): void {
  const { angles, previousAngles, steering, game } = body;
  const turn = turnOf(passage);
  offsetOfMiddle(body);
  carryOrigin(body.origin, passage);
  carryOrigin(body.previousOrigin, passage);
  passage.directionAcross(body.velocity, body.velocity);
  passage.directionAcross(body.groundNormal, body.groundNormal);
  angles[1] = wrapAngle(angles[1] + turn);
  previousAngles[1] = wrapAngle(previousAngles[1] + turn);
  if (body.isPlayer) game.command.yaw = wrapAngle(game.command.yaw + turn);
  if (!steering) return;
  steering.heading += turn;
  passage.directionAcross(steering.wish, steering.wish);
  if (!steering.pursuit) return;
  steering.pursuit.way.length = steering.pursuit.budget = 0;
  carryOrigin(steering.pursuit.mark, passage);
}

/**
 * For drawing between steps. A thing that has just come out of a portal was, a moment ago, still on the other side. If
 * `place` is such a point on the way to `present`, this moves it there and turns the angles to match.
 */
export function placeBetweenSteps(
  portals: readonly LinkedPortal[],
  present: Vector,
  place: Vector,
  angles?: Vector,
): void {
  const portal = portalCrossed(portals, present, place);
  if (!portal) return;
  portal.passage.pointAcross(place, place);
  if (angles) angles[1] += turnOf(portal.passage);
}

/** Whether the body's middle is before the opening, and its box is at most `gap` from the plane. */
export function isAtPortal(body: Entity, portal: LinkedPortal, gap: number): boolean {
  const { normal } = portal;
  const height = portal.heightOf(body.center(to));
  const reach = (Math.abs(normal[0]) * body.extent(0) + Math.abs(normal[1]) * body.extent(1)) / 2;
  return height >= 0 && height < reach + gap && portal.frames(to);
}
