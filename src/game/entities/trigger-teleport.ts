import { vec3 } from "gl-matrix";
import { vector } from "../../world/vector.ts";
import { directionOf } from "../angles.ts";
import { type Entity, Solid } from "../entity.ts";
import { defineEntity } from "../entity-type.ts";
import { NAME_KEYS, textKey } from "../keys.ts";
import { unstick } from "../motion/body.ts";

/** Units from a destination up to the traveller's origin. */
const LIFT = 27;
const EXIT_SPEED = 300;
/** Seconds for which a named teleporter works after it is triggered. */
const OPEN_SECONDS = 0.2;
const FATAL = 10_000;
const UP = vector(0, 0, 1);

export const triggerTeleport = defineEntity({
  classname: "trigger_teleport",
  description: "Sends what enters it to its target. One with a name works only at the moment when it is triggered.",
  brush: true,
  keys: { ...NAME_KEYS, target: textKey("", "An info_teleport_destination", "target") },
  flags: { playerOnly: { bit: 1, description: "Takes only the player" }, silent: { bit: 2, description: "No hum" } },
  spawn(entity, { targetname }, { playerOnly, silent }) {
    const { game } = entity;
    let openUntil = targetname ? -1 : Number.POSITIVE_INFINITY;
    if (!silent && !targetname) game.sounds.addLoop("hum", entity, 0.5, 400);
    entity.onUse = () => {
      openUntil = game.time + OPEN_SECONDS;
    };
    entity.onTouch = (other) => {
      if (game.time > openUntil || (playerOnly && !other.isPlayer)) return;
      const destination = entity.findTarget();
      if (destination && teleport(other, destination)) entity.fireTargets();
    };
  },
});

/** False if the destination is deep in a wall. */
export function teleport(traveller: Entity, destination: Entity): boolean {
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
  game.sounds.play("teleport", traveller.isPlayer ? null : traveller);
  game.sparks.burst(traveller.origin, UP, 24);
  if (!traveller.isPlayer) return true;

  vec3.scale(traveller.velocity, directionOf(vector(), 0, yaw), EXIT_SPEED);
  game.command.pitch = 0;
  game.command.yaw = yaw;
  for (const other of game.roster.solid) {
    if (other !== traveller && other.solid === Solid.Box && other.isNear(traveller, 0)) other.hurt(FATAL);
  }
  return true;
}
