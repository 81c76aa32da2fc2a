// Volumes that act on the bodies in them.
import { vec3 } from "gl-matrix";
import type { Entity } from "../entity.ts";
import { defineEntity } from "../entity-type.ts";
import { NAME_KEYS, nonZeroKey, numberKey, positiveKey } from "../keys.ts";
import { DIRECTION_KEYS, readDirection } from "../motion/direction.ts";

export const triggerHurt = defineEntity({
  classname: "trigger_hurt",
  description: "Hurts what is in it, once a second.",
  brush: true,
  keys: { ...NAME_KEYS, dmg: positiveKey(5, "Damage") },
  // Those that it has hurt within the last second.
  state: { spared: [] as { body: Entity; until: number }[] },
  touch(self, other) {
    const { state, game } = self;
    if (state.spared.some(({ body, until }) => body === other && game.time < until)) return;
    state.spared = [...state.spared.filter(({ until }) => game.time < until), { body: other, until: game.time + 1 }];
    other.hurt(self.values.dmg, self, "hazard");
  },
});

export const triggerPush = defineEntity({
  classname: "trigger_push",
  description: "A wind that throws what enters it.",
  brush: true,
  keys: { ...NAME_KEYS, ...DIRECTION_KEYS, speed: nonZeroKey(1000, "A tenth of the speed that it gives") },
  flags: { once: { bit: 1, description: "Works only once" } },
  state: ({ keys, values }) => ({ wind: readDirection(keys).map((part) => part * 10 * values.speed), quietUntil: 0 }),
  touch(self, other) {
    const { state, game } = self;
    if (!other.movable) return;
    other.velocity.set(state.wind);
    if (other.velocity[2] > 0) other.ground = null;
    if (other.isPlayer && game.time >= state.quietUntil) {
      state.quietUntil = game.time + 1.5;
      game.sound("push");
    }
    if (self.flags.once) self.remove();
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
  touch({ keys, values }, other) {
    if (other.isPlayer || !other.ground) return;
    vec3.scale(other.velocity, readDirection(keys), values.speed)[2] = values.height;
    other.ground = null;
  },
});
