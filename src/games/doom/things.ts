// Doom's things: sprites that keep their place on the plan, and ride their floor even through a ceiling.
import { defineEntity, defineItem, type GameEntity, key, ORIGIN_HEIGHT } from "../../api/game.ts";
import { KEY_ICON } from "../abbey/pickups.ts";
import { heightOf, type Slab, slabNamed } from "./slab.ts";

/** What is picked up is reached from a little further than Doom's, to make up for our narrower player. */
export const PICKUP_BOX = { min: [-21, -21, -ORIGIN_HEIGHT], max: [21, 21, 8 - ORIGIN_HEIGHT] };

const KEYCARDS = Object.entries({ red: "#ff5545", blue: "#5f9bff", yellow: "#f5ee4f" }).map(([name, color]) =>
  defineItem({
    name: `key_${name}`,
    label: `${name} key`,
    max: 1,
    perLevel: true,
    display: "icon",
    icon: KEY_ICON,
    color,
  }),
);

const THING_KEYS = {
  sprite: key.sprite("", "Its picture"),
  floor: key.target("", "The func_floor that carries it"),
};

/** `lift` is the height of its origin above its floor. */
export const STANDING = { floor: null as Slab | null, ceiling: null as Slab | null, lift: 0 };
type Thing = GameEntity<object, object, typeof STANDING>;

export function stand({ game, keys, origin, state }: Thing): void {
  state.floor = slabNamed(game, keys.floor) ?? null;
  state.ceiling = slabNamed(game, keys.ceiling) ?? null;
  state.lift = origin[2] - (state.floor ? heightOf(state.floor) : 0);
}

export function ride(self: Thing): void {
  const { floor, ceiling, lift } = self.state;
  if (floor) self.origin[2] = heightOf(floor) + lift;
  const trip = ceiling?.state.trip;
  if (trip && heightOf(ceiling) < self.origin[2] + self.box[5]) self.hurt(trip.damage, ceiling, "crush");
}

export function take(self: GameEntity, sound: string): void {
  self.game.player.flash();
  self.game.sound(sound);
  self.remove();
  self.fireTargets();
}

export const miscThing = defineEntity({
  classname: "misc_thing",
  description: "A sprite that may be in the way, be picked up or be shot. The last two trigger its targets.",
  box: { min: [-16, -16, -ORIGIN_HEIGHT], max: [16, 16, 32] },
  keys: {
    ...THING_KEYS,
    ceiling: key.target("", "The func_ceiling that may crush it"),
    corpse: key.sprite("", "The sprite that it leaves when it is shot"),
    radius: key.positive(16, "Half of its width"),
    height: key.positive(56, "Its height"),
    health: key.number(0, "Damage that destroys it; 0 for none"),
  },
  flags: {
    solid: { bit: 1, description: "Stops the player" },
    taken: { bit: 2, description: "Is picked up" },
    counted: { bit: 4, description: "Counts as an enemy" },
  },
  state: { ...STANDING, health: 0 },
  spawn(self) {
    const { sprite, radius, height, health } = self.values;
    const { solid, taken, counted } = self.flags;
    self.state.health = health;
    self.showSprite(sprite);
    self.box.set(
      taken
        ? [...PICKUP_BOX.min, ...PICKUP_BOX.max]
        : [-radius, -radius, -ORIGIN_HEIGHT, radius, radius, height - ORIGIN_HEIGHT],
    );
    self.solid = solid ? "box" : health > 0 ? "shots" : "none";
    if (counted && health > 0 && !self.game.explore) self.game.tally.enemyTotal++;
    // An explorer cannot shoot it out of the way, or set off what its end would.
    if (self.game.explore && health > 0) self.solid = "none";
  },
  ready(self) {
    stand(self);
    const { state, keys, game, flags } = self;
    // A level has hundreds, and most only stand there.
    self.sleeping = !(state.floor || state.ceiling || flags.taken || (game.explore && keys.target));
  },
  step(self) {
    ride(self);
    const { state, keys, game, flags } = self;
    const body = game.player.entity;
    if (flags.taken && self.isNear(body, 1) && body.touches) return take(self, "pickup");
    if (!game.explore || state.health <= 0 || !keys.target || !self.canSee(body)) return;
    state.health = 0;
    self.fireTargets();
  },
  hurt(self, amount) {
    if (self.state.health <= 0) return;
    self.state.health -= amount;
    if (self.state.health > 0) return;
    if (self.flags.counted) self.game.tally.kills++;
    self.solid = "none";
    self.showSprite(self.values.corpse);
    self.fireTargets();
  },
});

export const itemKeycard = defineEntity({
  classname: "item_keycard",
  description: "A key that is kept, for every trigger_line of its colour.",
  box: PICKUP_BOX,
  color: [255, 200, 0],
  keys: { ...THING_KEYS, color: key.text("red", "red, blue or yellow") },
  uses: KEYCARDS,
  state: STANDING,
  spawn: (self) => void self.showSprite(self.values.sprite),
  ready: stand,
  step: ride,
  touch(self, other) {
    if (!other.isPlayer) return;
    const { game } = self;
    const { name } = KEYCARDS.find((item) => item.name === `key_${self.values.color}`) ?? KEYCARDS[0];
    game.player.give(name);
    game.sayText("gotItem", { item: game.labelOf(name) });
    take(self, "key");
  },
});
