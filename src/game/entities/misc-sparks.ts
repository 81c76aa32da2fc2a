import { defineEntity } from "../entity-type.ts";
import { NAME_KEYS, positiveKey } from "../keys.ts";

export const miscSparks = defineEntity({
  classname: "misc_sparks",
  description: "Gives off sparks now and then.",
  keys: { ...NAME_KEYS, wait: positiveKey(2, "Seconds between bursts, on average") },
  spawn: (self) => self.after(self.values.wait * self.random.between(0, 1), "burst"),
  timers: {
    burst(self) {
      self.game.particles(self.origin, [0, 0, 0], 8);
      self.after(self.values.wait * self.random.between(0.5, 1.5), "burst");
    },
  },
});
