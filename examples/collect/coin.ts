// coin.ts
import { definePickup, defineState, key } from "halfspace/game";

export const purse = defineState("purse", { score: 0 });

export const coin = definePickup({
  classname: "item_coin",
  description: "A coin, which adds to the score.",
  mesh: "coin",
  sound: "ding",
  keys: { worth: key.positive(10, "What it adds to the score") },
  scale: (self) => (self.values.worth > 10 ? 1.6 : 1),
  take(self) {
    purse(self.game).score += self.values.worth;
  },
});
