// The way that a mover's or a trigger's keys point.
import { vec3 } from "gl-matrix";
import { type Vector, vector } from "../../world/vector.ts";
import { directionOf } from "../angles.ts";
import type { Entity } from "../entity.ts";
import { type KeyTexts, numberKey, readNumbers, readVector } from "../keys.ts";

export const DIRECTION_KEYS = { angle: numberKey(0, "The way it moves; -1 is up and -2 is down") };

export function readAngles(keys: KeyTexts): Vector {
  return readVector(keys.angles) ?? vector(0, readNumbers(keys.angle)[0] ?? 0, 0);
}

export function readDirection(keys: KeyTexts): Vector {
  const [pitch, yaw] = readAngles(keys);
  if (pitch === 0 && (yaw === -1 || yaw === -2)) return vector(0, 0, yaw === -1 ? 1 : -1);
  return directionOf(vector(), pitch, yaw);
}

/** Where the entity is once it has moved by its own size less `lip`, the way its keys say. */
export function slidAside(entity: Entity, lip: number): Vector {
  const direction = readDirection(entity.keys);
  return vec3.scaleAndAdd(vector(), entity.origin, direction, extentAlong(entity, direction) - lip);
}

/** As Quake measures it, by the box's diagonal. On a slant that is less than the true extent, and maps allow for it. */
export function extentAlong(entity: Entity, direction: Vector): number {
  return Math.abs(direction.reduce((sum, part, axis) => sum + part * entity.extent(axis), 0));
}
