// What an entity knows of others: whether they can be seen, and whether the player has just been heard.
import { minDistance } from "../../world/linked-portal.ts";
import { cosine } from "../angles.ts";
import { STEP, THINKING_STEPS } from "../command.ts";
import type { Entity } from "../entity.ts";
import { passageOfSight, seesDirectly } from "./locate.ts";

const SIGHT_RANGE = 1100;
/** The cosine of the widest angle from straight ahead that it sees: a little over a right angle. */
const CORNER_OF_EYE = -0.2;
/** This near, it notices a player behind its back. */
const SENSE_RANGE = 140;
/** Units of path, with no shut door, over which it hears a shot. */
const HEARING_RANGE = 700;

/** A player who is flying, dead or not yet playing is not seen. */
export function canSee(entity: Entity, other: Entity): boolean {
  if (other.isPlayer && !other.touches) return false;
  return seesDirectly(entity, other) || passageOfSight(entity, other) !== null;
}

export function spotsPlayer(entity: Entity): boolean {
  const { hidden, entity: body } = entity.game.player;
  if (hidden || minDistance(entity.game.scene.linkedPortals, entity.origin, body.origin) >= SIGHT_RANGE) return false;
  const distance = entity.distanceTo(body);
  if (distance >= SIGHT_RANGE) return false;
  const isAhead = distance < SENSE_RANGE || cosine(entity.yawTo(body) - entity.angles[1]) > CORNER_OF_EYE;
  return isAhead && canSee(entity, body);
}

export function hearsShot(entity: Entity): boolean {
  const { player, time, pathfinder, scene } = entity.game;
  if (time > player.firedTime + THINKING_STEPS * STEP) return false;
  if (minDistance(scene.linkedPortals, entity.origin, player.origin) > HEARING_RANGE) return false;
  const route = pathfinder.route(entity.origin, player.entity);
  return route !== null && route.doors === 0 && route.length < HEARING_RANGE;
}
