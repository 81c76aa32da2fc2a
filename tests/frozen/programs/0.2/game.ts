// A game that uses each kind of definition.
import {
  angleOf,
  cosine,
  defineAction,
  defineEnemy,
  defineEntity,
  defineGame,
  defineItem,
  definePickup,
  defineProjectile,
  defineState,
  defineWeapon,
  explode,
  type GameEntity,
  hitscan,
  key,
  launch,
  leap,
  melee,
  ORIGIN_HEIGHT,
  STEP,
  shoots,
  sine,
} from "halfspace/game";
import { abbey, arcCaster, pickups, scatterLamp, scatterLampPickups, sentinel, wisp } from "halfspace/games";

export const tally = defineState("tally", { rings: 0, steps: 0 });
const peas = defineItem({ name: "peas", label: "dried peas", max: 9, color: "green", display: "count" });
const pea = defineProjectile({ name: "pea", damage: 30, gravityScale: 0.1, light: { color: [0, 1, 0], radius: 99 } });
const blowpipe = defineWeapon({
  name: "blowpipe",
  reloadSeconds: 0.5,
  ammo: peas,
  attack: shoots(pea, { speed: 900 }),
});

const guard = defineEnemy({
  classname: "monster_guard",
  box: { min: [-16, -16, -ORIGIN_HEIGHT], max: [16, 16, 40] },
  health: 50,
  speed: 0,
  circlingDistance: 0,
  attacks: [
    { attack: melee({ damage: 5, reach: 20 }), range: 40 },
    { attack: leap({ speed: 300, lift: 100 }), minRange: 40, range: 60, contactDamage: 5 },
    { attack: hitscan({ damage: 1, count: 2, spread: 1 }), range: 80, windUpSeconds: 0.1 },
  ],
  died: (self, attacker) => self.game.emit("fell", { byPlayer: attacker?.isPlayer }),
});

const bell = defineEntity({
  classname: "misc_bell",
  keys: { rings: key.positive(2, "How many it takes"), tint: key.color("255 0 0", "Its light") },
  flags: { loud: { bit: 1, description: "Goes off with a bang" } },
  state: { rung: 0, ringer: null as GameEntity | null },
  uses: [pea],
  spawn(self) {
    self.sleeping = true;
    self.lightColor.set(self.values.tint);
  },
  step(self) {
    self.angles[1] = angleOf(cosine(self.angles[1] + 90 * STEP), sine(self.angles[1] + 90 * STEP));
  },
  use(self) {
    self.state.ringer = self.game.player.entity;
    self.sleeping = false;
    tally(self.game).rings++;
    if (++self.state.rung === self.values.rings) self.after(0.25, "finish");
  },
  timers: {
    finish(self) {
      launch(pea, self, self.origin, [0, 0, 300]);
      if (self.flags.loud) explode(self, { damage: 5, radius: 16 }, self.state.ringer);
      self.game.say(`Rung ${self.state.rung} times`);
      self.game.exit("next");
    },
  },
});

const ring = defineAction({
  name: "ring",
  label: "Ring",
  keys: ["KeyE"],
  press: (game) => game.entities.find((one) => one.is(bell))?.use(),
});

export const isGuardDead = (entities: readonly GameEntity[]) =>
  entities.some((one) => one.is(guard) && one.state.mode === "dead");

export const withTheAbbey = defineGame({
  ...abbey,
  name: "more-abbey",
  weapons: [arcCaster, scatterLamp],
  entityTypes: [sentinel, wisp, ...pickups, ...scatterLampPickups],
});

export default defineGame({
  name: "frozen",
  title: "Frozen",
  levels: ["maps/room.map"],
  menus: { saves: false },
  tools: ["hud"],
  debugKeys: ["fly", "benchmark"],
  status: { crosshair: true, readouts: [{ name: "rings", place: "top-right", value: (game) => tally(game).rings }] },
  player: { health: 80 },
  texts: { gotItem: "A {item}!" },
  weapons: [blowpipe],
  actions: [ring],
  entityTypes: [guard, bell, definePickup({ classname: "weapon_blowpipe", gives: [blowpipe, [peas, 3]] })],
  damage: ({ amount, victim }) => (victim.isPlayer ? amount / 2 : amount),
  step: (game) => void tally(game).steps++,
});
