import { vec3 } from "gl-matrix";
import { vector } from "../../world/vector.ts";
import { directionOf } from "../angles.ts";
import type { GameEntity } from "../contract/entity.ts";
import type { Entity } from "../entity.ts";
import { unstick } from "./body.ts";

/** Units from a destination up to the traveller's origin. */
const LIFT = 27;
const EXIT_SPEED = 300;
const FATAL = 10_000;
const UP = vector(0, 0, 1);

/** False if the destination is deep in a wall. The player kills whatever is standing there. */
export function teleport(traveller: Entity, destination: GameEntity): boolean {
  const { game } = traveller;
  const departure = traveller.origin.slice();
  traveller.placeAt(vec3.scaleAndAdd(vector(), destination.origin, UP, LIFT));
  if (!traveller.movable) return true;
  if (!unstick(traveller)) {
    traveller.placeAt(departure);
    return false;
  }
  const yaw = destination.angles[1];
  traveller.angles[1] = traveller.previousAngles[1] = yaw;
  traveller.sound("teleport");
  game.particles(traveller.origin, UP, 24);
  if (!traveller.isPlayer) return true;

  vec3.scale(traveller.velocity, directionOf(vector(), 0, yaw), EXIT_SPEED);
  game.command.pitch = 0;
  game.command.yaw = yaw;
  for (const other of game.roster.solid) {
    if (other !== traveller && other.solid === "box" && other.isNear(traveller)) other.hurt(FATAL, traveller, "crush");
  }
  return true;
}
