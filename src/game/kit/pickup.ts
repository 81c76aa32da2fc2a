// Things that lie about until the player takes them.
import type { Item } from "../contract/definition.ts";
import type { Assets, Flag, FlagValues, GameEntity, GameEntityType, Key, KeyValues, Part } from "../contract/entity.ts";
import { textKey } from "../keys.ts";
import { defineGameEntity } from "./entity.ts";

export interface PickupDefinition<Keys, Flags> {
  readonly classname: string;
  readonly description?: string;
  /** The entity's own `sprite` key replaces either. */
  readonly mesh?: string;
  readonly sprite?: string;
  readonly scale?: number | ((self: GameEntity<KeyValues<Keys>, FlagValues<Flags>>) => number);
  /** "pickup" by default. */
  readonly sound?: string;
  /** Said when it is taken. */
  readonly message?: string;
  /** It is taken if the player has room for any of these. A weapon among them is announced. */
  readonly gives?: readonly (Item | readonly [item: Item, amount: number])[];
  readonly keys?: Keys;
  readonly flags?: Flags;
  readonly uses?: readonly Part[];
  /** What `spawn` may show, beside `mesh` and `sprite`. */
  readonly assets?: Assets;
  /** Once it has its look. It may change that, or remove the pickup. */
  spawn?(self: GameEntity<KeyValues<Keys>, FlagValues<Flags>>): void;
  /** Does whatever else taking it does. Return false to leave it lying. */
  take?(self: GameEntity<KeyValues<Keys>, FlagValues<Flags>>): unknown;
}

/** A pickup floats: its box reaches from the floor to above its mesh. */
const BOX = { min: [-8, -8, -24], max: [8, 8, 12] };
/** Units round that box within which the player takes it. */
const REACH = 16;
/** Units by which it is raised before it drops, since authors put its origin on the floor. */
const RAISE = 30;
const LONGEST_DROP = 256;
/** Degrees a second. */
const SPIN = 100;

/** It drops to the floor, rides on lifts, turns, and triggers its targets when it is taken. */
export function definePickup<Keys extends Record<string, Key>, Flags extends Record<string, Flag>>(
  definition: PickupDefinition<Keys, Flags>,
): GameEntityType<KeyValues<Keys>, FlagValues<Flags>> {
  const { classname, description, flags, mesh = "", sprite = "", scale = 1, sound = "pickup", message } = definition;
  const { meshes = [], sprites = [], sounds = [], clips } = definition.assets ?? {};
  const gifts = (definition.gives ?? []).map((gift) => ("kind" in gift ? ([gift, 1] as const) : gift));

  const take = (self: GameEntity<KeyValues<Keys>, FlagValues<Flags>>): boolean => {
    const { game } = self;
    const { player } = game;
    const wanted = gifts.filter(([{ name, max = Number.POSITIVE_INFINITY }]) => player.count(name) < max);
    if ((gifts.length > 0 && wanted.length === 0) || definition.take?.(self) === false) return false;
    for (const [{ name, kind }, amount] of wanted) {
      player.give(name, amount);
      if (kind === "weapon" && !game.explore) game.sayText("gotItem", { item: game.labelOf(name) });
    }
    if (message) game.say(message);
    return true;
  };

  return defineGameEntity({
    classname,
    description,
    box: BOX,
    color: [255, 200, 0],
    keys: {
      sprite: textKey("", "A sprite to show in place of its mesh", "sprite"),
      ...(definition.keys as Keys),
    } as Keys,
    flags,
    assets: { meshes: [mesh, ...meshes], sprites: [sprite, ...sprites], sounds: [sound, ...sounds], clips },
    uses: [...gifts.map(([item]) => item), ...(definition.uses ?? [])],
    spawn(self) {
      if (self.keys.sprite) self.showSprite(self.keys.sprite);
      else {
        if (!self.showMesh(mesh)) self.showSprite(sprite);
        self.scale = typeof scale === "function" ? scale(self) : scale;
      }
      definition.spawn?.(self);
    },
    ready(self) {
      const place = self.origin.slice();
      self.origin[2] += RAISE;
      // One that has no room, or nothing below it, hangs where it is.
      self.movable = self.unstick() && self.dropToFloor(LONGEST_DROP);
      self.placeAt(self.movable ? self.origin : place);
      if (self.movable) self.physics = "fall";
    },
    step(self) {
      const { time, player } = self.game;
      self.angles[1] = (SPIN * time) % 360;
      // It pulses twice in a turn, along a smoothed zigzag.
      const pulse = Math.abs((self.angles[1] % 180) / 90 - 1);
      self.glow = 0.3 + 0.3 * pulse * pulse * (3 - 2 * pulse);
      if (!player.entity.touches || !self.isNear(player.entity, REACH) || !take(self)) return;
      player.flash();
      if (sound) self.game.sound(sound);
      self.remove();
      self.fireTargets();
    },
  });
}
