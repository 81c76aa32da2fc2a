// What an enemy knows of the player: where they are, and whether they can be seen or have just been heard.
import { vec3 } from "gl-matrix";
import { vector } from "../../world/vector.ts";
import { angleOf, cosine } from "../angles.ts";
import { STEP } from "../command.ts";
import type { Entity } from "../entity.ts";

/** An enemy looks round and steers once in so many steps. */
export const THINKING_STEPS = 6;
const SIGHT_RANGE = 1100;
/** The cosine of the widest angle from straight ahead that it sees: a little over a right angle. */
const CORNER_OF_EYE = -0.2;
/** This near, it notices a player behind its back. */
const SENSE_RANGE = 140;
/** Units of path, with no shut door, over which it hears a shot. */
const HEARING_RANGE = 700;
/** Units from the top of its box down to its eyes. */
const BROW = 16;

const ownEye = vector();
const playerEye = vector();

export function distanceToPlayer({ origin, game }: Entity): number {
  return vec3.distance(origin, game.player.entity.origin);
}

export function angleToPlayer({ origin, game }: Entity): number {
  const place = game.player.entity.origin;
  return angleOf(place[0] - origin[0], place[1] - origin[1]);
}

/** Whichever way it faces. */
export function seesPlayer({ origin, box, game }: Entity): boolean {
  const { player, collision } = game;
  vec3.copy(ownEye, origin)[2] += box[5] - BROW;
  return player.entity.touches && collision.canSee(ownEye, player.eye(playerEye));
}

/** For an enemy that is not looking for them. */
export function spotsPlayer(enemy: Entity): boolean {
  const distance = distanceToPlayer(enemy);
  if (distance >= SIGHT_RANGE || enemy.game.player.vitals.has("invisibility")) return false;
  const isAhead = distance < SENSE_RANGE || cosine(angleToPlayer(enemy) - enemy.angles[1]) > CORNER_OF_EYE;
  return isAhead && seesPlayer(enemy);
}

/** One fired since it last thought. */
export function hearsShot(enemy: Entity): boolean {
  const { player, time, scent } = enemy.game;
  if (time > player.weapon.firedTime + THINKING_STEPS * STEP || distanceToPlayer(enemy) > HEARING_RANGE) return false;
  const route = scent.from(enemy.origin);
  return route !== null && route.doors === 0 && route.length < HEARING_RANGE;
}
