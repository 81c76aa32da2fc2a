import type { Level } from "../../level/level.ts";
import { RADIANS } from "../../world/camera.ts";
import type { Entity } from "../entity.ts";
import { defineEntity } from "../entity-type.ts";
import { NAME_KEYS, TARGET_KEYS, textKey } from "../keys.ts";
import { findGround, unstick, walkOrFall } from "../motion/body.ts";
import type { Power } from "../player/vitals.ts";

/** A pickup floats: its box reaches from the floor to above its mesh. */
const SIZE = [-8, -8, -24, 8, 8, 12];
/** Units round that box within which the player takes it. */
const REACH = 16;
/** Units by which it is raised before it drops, since authors put its origin on the floor. */
const RAISE = 30;
const LONGEST_DROP = 256;
/** Degrees a second. */
const SPIN = 100;
const POWER_SECONDS = 30;
const PICKUP_KEYS = { ...NAME_KEYS, ...TARGET_KEYS, sprite: textKey("", "A sprite to show in place of its mesh") };
const PICKUP = { size: SIZE, color: [255, 200, 0], keys: PICKUP_KEYS } as const;

/** Makes the entity a pickup. `take` gives it to the player, or returns false if they have no use for it. */
export function offer(entity: Entity, mesh: string, sound: string, take: () => boolean): void {
  const { game } = entity;
  const { player } = game;
  const instance = entity.keys.sprite ? entity.showSprite(entity.keys.sprite) : entity.showMesh(mesh);
  let settled = false;
  entity.onReady = () => {
    const place = entity.origin.slice();
    entity.origin[2] += RAISE;
    // One that has no room, or nothing below it, hangs where it is.
    entity.movable = unstick(entity);
    if (entity.movable) findGround(entity, LONGEST_DROP);
    entity.movable = entity.ground !== null;
    entity.placeAt(entity.movable ? entity.origin : place);
  };
  entity.onStep = () => {
    if (entity.movable && !settled) walkOrFall(entity);
    settled = entity.ground === game.world;
    entity.angles[1] = (SPIN * game.time) % 360;
    // It pulses twice in a turn. This is only seen, so the standard sine will do.
    if (instance) instance.glow = 0.45 + 0.15 * Math.sin(2 * RADIANS * entity.angles[1]);
    if (!player.entity.touches || !entity.isNear(player.entity, REACH) || !take()) return;
    player.vitals.joy = 1;
    game.sounds.play(sound);
    entity.remove();
    entity.fireTargets();
  };
}

const KEY_CLASSES = { silver: "item_key1", gold: "item_key2" };

/** What the level calls its key of that colour. */
export function keyName(level: Level, color: keyof typeof KEY_CLASSES): string {
  return level.entities.find(({ keys }) => keys.classname === KEY_CLASSES[color])?.keys.netname || `${color} key`;
}

function key(color: keyof typeof KEY_CLASSES) {
  return defineEntity({
    ...PICKUP,
    classname: KEY_CLASSES[color],
    description: `The ${color} key. It opens one door.`,
    keys: { ...PICKUP_KEYS, netname: textKey(`${color} key`, "What messages call it") },
    assets: { meshes: [`key_${color}`] },
    spawn(entity, { netname }) {
      const { game } = entity;
      offer(entity, `key_${color}`, "key", () => {
        if (game.status.keys[color]) return false;
        game.status.keys[color] = true;
        game.say(`You have the ${netname}`);
        return true;
      });
    },
  });
}

const health = defineEntity({
  ...PICKUP,
  classname: "item_health",
  description: "Gives 25 health, up to 100.",
  flags: { small: { bit: 1, description: "Gives 15" }, great: { bit: 2, description: "Gives 100, up to 250" } },
  assets: { meshes: ["health"] },
  spawn(entity, _, { small, great }) {
    const { status } = entity.game;
    const [gain, limit, scale] = great ? [100, 250, 1.4] : small ? [15, 100, 0.75] : [25, 100, 1];
    offer(entity, "health", "pickup", () => {
      if (status.health >= limit) return false;
      status.health = Math.min(status.health + gain, limit);
      return true;
    });
    if (entity.instance && !entity.keys.sprite) entity.instance.scale = scale;
  },
});

function armor(classname: string, points: number, absorption: number) {
  return defineEntity({
    ...PICKUP,
    classname,
    description: `${points} armour, which takes ${100 * absorption} % of damage.`,
    assets: { meshes: ["armor"] },
    spawn(entity) {
      const { status, player } = entity.game;
      offer(entity, "armor", "pickup", () => {
        if (status.armor * player.vitals.absorption >= points * absorption) return false;
        status.armor = points;
        player.vitals.absorption = absorption;
        return true;
      });
    },
  });
}

function artifact(classname: string, power: Power, effect: string) {
  return defineEntity({
    ...PICKUP,
    classname,
    description: `${effect} for ${POWER_SECONDS} seconds.`,
    assets: { meshes: ["powerup"] },
    spawn(entity) {
      const { game } = entity;
      offer(entity, "powerup", "secret", () => {
        game.player.vitals.powers[power] = game.time + POWER_SECONDS;
        game.say(`${effect} for ${POWER_SECONDS} seconds`);
        return true;
      });
    },
  });
}

export const pickups = [
  key("silver"),
  key("gold"),
  health,
  armor("item_armor1", 100, 0.3),
  armor("item_armor2", 150, 0.6),
  armor("item_armorInv", 200, 0.8),
  artifact("item_artifact_super_damage", "strength", "Fourfold damage"),
  artifact("item_artifact_invulnerability", "protection", "Safe from all harm"),
  artifact("item_artifact_envirosuit", "suit", "Safe from slime and drowning"),
  artifact("item_artifact_invisibility", "invisibility", "Unseen by enemies"),
];
