// Doom's things: sprites that keep their place on the plan, and ride their floor even through a ceiling.
import { type Entity, Solid } from "../../entity.ts";
import { defineEntity } from "../../entity-type.ts";
import { numberKey, positiveKey, TARGET_KEYS, textKey } from "../../keys.ts";
import { FOOT_DEPTH } from "../../rules.ts";
import { Slab } from "./slab.ts";

const KEY_COLORS = ["red", "blue", "yellow"] as const;
/** What is picked up is reached from a little further than Doom's, to make up for our narrower player. */
const PICKUP_BOX = [-21, -21, -FOOT_DEPTH, 21, 21, 8 - FOOT_DEPTH];

const THING_KEYS = {
  ...TARGET_KEYS,
  sprite: textKey("", "Its picture"),
  floor: textKey("", "The func_floor that carries it", "target"),
};

function stand(entity: Entity, sprite: string, floorName: string, ceilingName?: string): void {
  entity.showSprite(sprite);
  entity.onReady = () => {
    const [floor, ceiling] = [Slab.named(entity, floorName), Slab.named(entity, ceilingName)];
    if (!floor && !ceiling) return;
    const lift = entity.origin[2] - (floor?.height ?? 0);
    entity.onStep = () => {
      if (floor) entity.origin[2] = floor.height + lift;
      if (ceiling?.trip && ceiling.height < entity.origin[2] + entity.box[5]) entity.hurt(ceiling.trip.damage);
    };
  };
}

function awaitTaking(entity: Entity, sound: string, take?: () => void): void {
  entity.box.set(PICKUP_BOX);
  entity.onTouch = (other) => {
    if (!other.isPlayer) return;
    take?.();
    entity.game.player.vitals.joy = 1;
    entity.game.sounds.play(sound);
    entity.remove();
    entity.fireTargets();
  };
}

export const miscThing = defineEntity({
  classname: "misc_thing",
  description: "A sprite that may be in the way, be picked up or be shot. The last two trigger its targets.",
  size: [-16, -16, -FOOT_DEPTH, 16, 16, 32],
  keys: {
    ...THING_KEYS,
    ceiling: textKey("", "The func_ceiling that may crush it", "target"),
    corpse: textKey("", "The sprite that it leaves when it is shot"),
    radius: positiveKey(16, "Half of its width"),
    height: positiveKey(56, "Its height"),
    health: numberKey(0, "Damage that destroys it; 0 for none"),
  },
  flags: {
    solid: { bit: 1, description: "Stops the player" },
    taken: { bit: 2, description: "Is picked up" },
    counted: { bit: 4, description: "Counts as an enemy" },
  },
  assets: ({ sprite, corpse }) => ({ sprites: [sprite, corpse] }),
  spawn(entity, { sprite, corpse, floor, ceiling, radius, height, health }, { solid, taken, counted }) {
    const { status } = entity.game;
    stand(entity, sprite, floor, ceiling);
    entity.box.set([-radius, -radius, -FOOT_DEPTH, radius, radius, height - FOOT_DEPTH]);
    entity.solid = solid ? Solid.Box : health > 0 ? Solid.Target : Solid.None;
    if (taken) awaitTaking(entity, "pickup");
    if (health <= 0) return;
    if (counted) status.enemyTotal++;
    entity.onDamageOf(health, () => {
      if (counted) status.kills++;
      entity.solid = Solid.None;
      entity.onHurt = null;
      entity.showSprite(corpse);
      entity.fireTargets();
    });
  },
});

export const itemKeycard = defineEntity({
  classname: "item_keycard",
  description: "A key that is kept, for every trigger_line of its colour.",
  size: PICKUP_BOX,
  color: [255, 200, 0],
  keys: { ...THING_KEYS, color: textKey("red", "red, blue or yellow") },
  assets: ({ sprite }) => ({ sprites: [sprite] }),
  spawn(entity, { sprite, floor, color }) {
    const { game } = entity;
    const key = KEY_COLORS.find((name) => name === color) ?? KEY_COLORS[0];
    stand(entity, sprite, floor);
    awaitTaking(entity, "key", () => {
      game.status.keys[key] = true;
      game.say(`You have the ${key} key`);
    });
  },
});
