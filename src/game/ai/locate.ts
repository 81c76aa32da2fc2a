// Where one entity finds another. Seen through a linked portal, the other seems to be behind the opening, and that is
// the place to face, to aim at and to walk to. Nothing is remembered, so there is nothing here to save.
import { vec3 } from "gl-matrix";
import type { LinkedPortal } from "../../world/linked-portal.ts";
import { Passage } from "../../world/passage.ts";
import { type Vector, vector } from "../../world/vector.ts";
import type { Entity } from "../entity.ts";

/** Units from the top of its box down to its eyes. */
const BROW = 16;

const ownEye = vector();
const otherEye = vector();
const image = vector();
const trial = new Passage();
const best = new Passage();

function eyeOf(dst: Vector, entity: Entity): Vector {
  if (entity.isPlayer) return entity.game.player.eye(dst);
  vec3.copy(dst, entity.origin)[2] += Math.max(entity.box[5] - BROW, (entity.box[2] + entity.box[5]) / 2);
  return dst;
}

export function seesDirectly(entity: Entity, other: Entity): boolean {
  return entity.game.collision.canSee(eyeOf(ownEye, entity), eyeOf(otherEye, other));
}

/**
 * The passage, of one portal or two, through which the entity sees the other nearest. Null if it sees it nearer directly,
 * or through none. The next call overwrites it.
 */
export function passageOfSight(entity: Entity, other: Entity): Passage | null {
  const { scene, collision } = entity.game;
  const portals = scene.linkedPortals;
  if (portals.length === 0) return null;
  eyeOf(ownEye, entity);
  eyeOf(otherEye, other);
  let smallest = Number.POSITIVE_INFINITY;
  for (let i = 0; i < portals.length; i++) {
    const first = portals[i];
    if (!isPassable(first) || first.heightOf(ownEye) < 0) continue;
    // At -1 there is no second portal.
    for (let j = -1; j < portals.length; j++) {
      const last = j < 0 ? first : portals[j];
      if (!isPassable(last) || (j >= 0 && last === first.partner)) continue;
      if ((last.partner as LinkedPortal).heightOf(otherEye) < 0) continue;
      trial.copyFrom(first.passage);
      if (j >= 0) trial.append(last.passage);
      const distance = vec3.distance(ownEye, trial.pointBack(image, otherEye));
      if (distance >= smallest || !first.isCrossedBy(ownEye, image)) continue;
      if (!collision.canSee(ownEye, image, j < 0 ? 1 : 2)) continue;
      if (vec3.distance(collision.passage.pointAcross(image, image), otherEye) > 1) continue;
      smallest = distance;
      best.copyFrom(trial);
    }
  }
  if (smallest === Number.POSITIVE_INFINITY) return null;
  return vec3.distance(ownEye, otherEye) <= smallest && collision.canSee(ownEye, otherEye) ? null : best;
}

function isPassable({ isOpen, partner }: LinkedPortal): boolean {
  return isOpen && partner !== null;
}

/** Writes where the other's origin seems to be. */
export function locate(dst: Vector, entity: Entity, other: Entity): Vector {
  return passageOfSight(entity, other)?.pointBack(dst, other.origin) ?? vec3.copy(dst, other.origin);
}
