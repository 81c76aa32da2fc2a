// Things that spit. Each has chance of its own, so that adding one to a level changes nothing else in it.
import { cosine, defineEntity, defineProjectile, type GameEntity, key, launch, sine } from "../../api/game.ts";
import { EMBER_COLOR, ember } from "../abbey/enemies.ts";

const TRAP_SPEED = 500;
/** Seconds between two balls of lava, give or take a half. */
const FIREBALL_SECONDS = 5;

const lavaBall = defineProjectile({
  name: "lava_ball",
  sprite: "ember",
  damage: 20,
  gravityScale: 1,
  light: { color: EMBER_COLOR, radius: 260 },
  sound: "",
  particles: 0,
});
const heavyEmber = defineProjectile({
  name: "heavy_ember",
  sprite: "ember",
  damage: 18,
  light: { color: EMBER_COLOR, radius: 220 },
});

const miscFireball = defineEntity({
  classname: "misc_fireball",
  description: "Throws up balls of lava that light the walls.",
  keys: { speed: key.positive(600, "Their slowest speed upwards") },
  uses: [lavaBall],
  spawn: (self) => self.after(FIREBALL_SECONDS * self.random.between(0, 1), "throw"),
  timers: {
    throw(self) {
      const { random } = self;
      const velocity = [random.between(-50, 50), random.between(-50, 50), self.values.speed + random.between(0, 150)];
      launch(lavaBall, self, self.origin, velocity);
      self.after(FIREBALL_SECONDS * random.between(0.5, 1.5), "throw");
    },
  },
});

const SHOOTER = {
  flags: { heavy: { bit: 1, description: "Does double damage" }, laser: { bit: 2, description: "The same" } },
  uses: [ember, heavyEmber],
  use(self: GameEntity<object, { readonly heavy: boolean; readonly laser: boolean }>) {
    const [pitch, yaw] = self.angles;
    const isUpright = pitch === 0 && (yaw === -1 || yaw === -2);
    const way = isUpright
      ? [0, 0, yaw === -1 ? 1 : -1]
      : [cosine(pitch) * cosine(yaw), cosine(pitch) * sine(yaw), -sine(pitch)];
    const velocity = way.map((part) => part * TRAP_SPEED);
    launch(self.flags.heavy || self.flags.laser ? heavyEmber : ember, self, self.origin, velocity);
    self.sound("wisp_attack", { volume: 0.5 });
  },
};
const angle = key.number(0, "The way it shoots; -1 is up and -2 is down");

const trapSpikeshooter = defineEntity({
  ...SHOOTER,
  classname: "trap_spikeshooter",
  description: "Shoots when it is triggered.",
  keys: { angle },
});

const trapShooter = defineEntity({
  ...SHOOTER,
  classname: "trap_shooter",
  description: "Shoots again and again.",
  keys: {
    angle,
    wait: key.positive(1, "Seconds between shots"),
    nextthink: key.number(0, "More seconds before the first"),
  },
  spawn: (self) => self.after(self.values.nextthink + self.values.wait, "shoot"),
  timers: {
    shoot(self) {
      self.use();
      self.after(self.values.wait, "shoot");
    },
  },
});

export const TRAPS = [miscFireball, trapSpikeshooter, trapShooter];
