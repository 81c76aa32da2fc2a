// Things that spit. Each has chance of its own, so that adding one to a level changes nothing else in it.
import { vec3 } from "gl-matrix";
import { vector } from "../../world/vector.ts";
import { EMBER } from "../effects/shots.ts";
import type { Entity } from "../entity.ts";
import { defineEntity } from "../entity-type.ts";
import { NAME_KEYS, positiveKey } from "../keys.ts";
import { DIRECTION_KEYS, readDirection } from "../motion/mover.ts";

const LAVA_BALL = { ...EMBER, lightRadius: 260, damage: 20, weight: 1 };
const TRAP_SPEED = 500;

/** Calls `action` about so many seconds apart, give or take a half. */
function nowAndThen(entity: Entity, seconds: number, action: () => void): void {
  const repeat = () => {
    action();
    entity.after(seconds * entity.random.between(0.5, 1.5), repeat);
  };
  entity.after(seconds * entity.random.between(0, 1), repeat);
}

export const miscFireball = defineEntity({
  classname: "misc_fireball",
  description: "Throws up balls of lava that light the walls.",
  keys: { ...NAME_KEYS, speed: positiveKey(600, "Their least speed upwards") },
  assets: { sprites: [LAVA_BALL.sprite] },
  spawn(entity, { speed }) {
    const velocity = vector();
    nowAndThen(entity, 5, () => {
      const { random } = entity;
      vec3.set(velocity, random.between(-50, 50), random.between(-50, 50), speed + random.between(0, 150));
      entity.game.shots.launch(LAVA_BALL, entity, entity.origin, velocity);
    });
  },
});

export const miscSparks = defineEntity({
  classname: "misc_sparks",
  description: "Gives off sparks now and then.",
  keys: { ...NAME_KEYS, wait: positiveKey(2, "Seconds between bursts, on average") },
  spawn(entity, { wait }) {
    const everyWay = vector();
    nowAndThen(entity, wait, () => entity.game.sparks.burst(entity.origin, everyWay, 8));
  },
});

export const trapSpikeshooter = defineEntity({
  classname: "trap_spikeshooter",
  description: "Shoots when it is triggered.",
  keys: { ...NAME_KEYS, ...DIRECTION_KEYS },
  assets: { sprites: [EMBER.sprite] },
  spawn(entity) {
    const velocity = vec3.scale(vector(), readDirection(entity.keys), TRAP_SPEED);
    entity.onUse = () => {
      entity.game.shots.launch(EMBER, entity, entity.origin, velocity);
      entity.game.sounds.play("wisp_attack", entity, 0.5);
    };
  },
});
