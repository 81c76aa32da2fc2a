// gate.ts
import { defineEntity, key, type World } from "halfspace/game";
import { coin, purse } from "./coin.ts";

export function coinsLeft(game: World): number {
  return game.entities.filter((entity) => entity.is(coin)).length;
}

export const gate = defineEntity({
  classname: "misc_gate",
  description: "The way on. It opens when the level's coins are all taken.",
  box: { min: [-24, -24, -40], max: [24, 24, 40] },
  keys: { map: key.text("", "The next level; with none, the game is won") },
  assets: { meshes: ["armillary"] },
  state: { open: false },
  spawn(self) {
    self.showMesh("armillary");
    self.glow = 0.5;
    self.lightColor.set([0.4, 1, 1.6]);
  },
  step(self) {
    if (self.state.open) self.angles[1] += 3;
    else if (coinsLeft(self.game) === 0) {
      self.state.open = true;
      self.glow = 1;
      self.lightRadius = 240;
      self.game.say("The gate is open", "secret");
    }
  },
  touch(self, other) {
    const { game } = self;
    if (!other.isPlayer) return;
    if (!self.state.open) return game.say(`${coinsLeft(game)} more to find`, "locked");
    game.emit("score", purse(game).score);
    game.exit(self.values.map);
  },
});
