// Doors, lifts and buttons: brush entities that travel in straight lines, carrying and pushing bodies.
// A step that would leave a body inside the mover is taken back whole, so nothing is ever squeezed into a wall.
import { vec3 } from "gl-matrix";
import { type Vector, vector } from "../../world/vector.ts";
import { STEP } from "../command.ts";
import type { Entity } from "../entity.ts";
import { slide } from "./body.ts";
import { beginMove, followPortals } from "./portals.ts";

export interface Move {
  readonly goal: Vector;
  readonly speed: number;
  /** The timer to call at the goal, or "". */
  readonly arrival: string;
}

/** Seconds between the blows that a blocked mover deals. */
const CRUSH_INTERVAL = 0.1;

const next = vector();
const shift = vector();
const push = vector();
/** What has moved in this step, and from where. */
const moved: Entity[] = [];
const movedFrom: Vector[] = [];

export function stepMover(entity: Entity): void {
  const { move, moveSounds, game } = entity;
  if (moveSounds && (entity.loopingSound !== null) !== (move !== null)) {
    entity.loop(move && `${moveSounds}_move`);
    entity.sound(`${moveSounds}_${move ? "start" : "stop"}`);
  }
  if (!move) {
    entity.physics = "none";
    return;
  }
  const share = (move.speed * STEP) / vec3.distance(entity.origin, move.goal);
  const arrives = !(share < 1);
  const blocker = shiftTo(entity, arrives ? move.goal : vec3.lerp(next, entity.origin, move.goal, share));
  if (!blocker && arrives) {
    entity.move = null;
    if (move.arrival) entity.timerNamed(move.arrival)(entity);
  } else if (blocker && game.time >= entity.crushTime) {
    entity.crushTime = game.time + CRUSH_INTERVAL;
    entity.type.blocked?.(entity, blocker);
  }
}

/** Returns the body that made it impossible, if any. */
function shiftTo(entity: Entity, place: Vector): Entity | null {
  const { collision, roster } = entity.game;
  let blocker: Entity | null = null;
  remember(entity);
  vec3.subtract(shift, place, entity.origin);
  vec3.copy(entity.origin, place);
  for (let index = 0; index < roster.movable.length && entity.solid === "brushes" && !blocker; index++) {
    const body = roster.movable[index];
    if (!body.movable || body.removed || (body.ground !== entity && !collision.overlapsModel(body, entity))) continue;
    remember(body);
    entity.solid = "none";
    beginMove(body);
    slide(body, vec3.copy(push, shift), 1);
    // It is carried through a portal only once the whole step is known to stand.
    collision.moving = null;
    entity.solid = "brushes";
    if (body.solid === "box" && collision.overlapsModel(body, entity)) blocker = body;
  }
  // The list is left empty, or it would keep a game alive after its end.
  for (let last = moved.pop(); last; last = moved.pop()) {
    if (blocker) vec3.copy(last.origin, movedFrom[moved.length]);
    else if (last !== entity) followPortals(last, movedFrom[moved.length]);
  }
  return blocker;
}

function remember(entity: Entity): void {
  movedFrom[moved.length] ??= vector();
  vec3.copy(movedFrom[moved.length], entity.origin);
  moved.push(entity);
}
