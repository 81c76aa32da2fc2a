// Volumes that act on the bodies in them.
import { vec3 } from "gl-matrix";
import type { Entity } from "../entity.ts";
import { defineEntity } from "../entity-type.ts";
import { NAME_KEYS, nonZeroKey, numberKey, positiveKey } from "../keys.ts";
import { DIRECTION_KEYS, readDirection } from "../motion/mover.ts";

export const triggerHurt = defineEntity({
  classname: "trigger_hurt",
  description: "Hurts what is in it, once a second.",
  brush: true,
  keys: { ...NAME_KEYS, dmg: positiveKey(5, "Damage") },
  spawn(entity, { dmg }) {
    const safeUntil = new WeakMap<Entity, number>();
    entity.onTouch = (other) => {
      const { time } = entity.game;
      if (time < (safeUntil.get(other) ?? 0)) return;
      safeUntil.set(other, time + 1);
      other.hurt(dmg);
    };
  },
});

export const triggerPush = defineEntity({
  classname: "trigger_push",
  description: "A wind that throws what enters it.",
  brush: true,
  keys: { ...NAME_KEYS, ...DIRECTION_KEYS, speed: nonZeroKey(1000, "A tenth of the speed that it gives") },
  flags: { once: { bit: 1, description: "Works only once" } },
  spawn(entity, { speed }, { once }) {
    const { game } = entity;
    const direction = readDirection(entity.keys);
    let quietUntil = 0;
    entity.onTouch = (other) => {
      if (!other.movable) return;
      vec3.scale(other.velocity, direction, 10 * speed);
      if (other.velocity[2] > 0) other.ground = null;
      if (other.isPlayer && game.time >= quietUntil) {
        quietUntil = game.time + 1.5;
        game.sounds.play("push");
      }
      if (once) entity.remove();
    };
  },
});

export const triggerMonsterjump = defineEntity({
  classname: "trigger_monsterjump",
  description: "Makes an enemy that walks into it leap.",
  brush: true,
  keys: {
    ...NAME_KEYS,
    angle: numberKey(0, "The way it leaps"),
    speed: nonZeroKey(200, "Its speed forwards"),
    height: nonZeroKey(200, "Its speed upwards"),
  },
  spawn(entity, { speed, height }) {
    const direction = readDirection(entity.keys);
    entity.onTouch = (other) => {
      if (other.isPlayer || !other.ground) return;
      vec3.scale(other.velocity, direction, speed)[2] = height;
      other.ground = null;
    };
  },
});
