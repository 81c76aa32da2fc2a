import { defineEntity, key } from "../../api/game.ts";
import { suit } from "../abbey/powers.ts";

export const triggerSector = defineEntity({
  classname: "trigger_sector",
  description: "Acts on a player who stands with the middle of their feet in its brushes.",
  brush: true,
  keys: {
    dmg: key.number(0, "Damage a second, unless they wear a suit"),
    target: key.target("", "Triggered in place of the damage that would kill them"),
  },
  flags: { secret: { bit: 1, description: "Counts as a secret found" } },
  state: ({ flags }) => ({ isHidden: flags.secret, harmTime: 0 }),
  spawn({ flags, game }) {
    if (flags.secret) game.tally.secretTotal++;
  },
  touch(self, other) {
    const { state, game } = self;
    const { dmg, target } = self.values;
    const [x, y, z] = other.origin;
    if (!other.isPlayer || !other.ground || !self.contains([x, y, z + other.box[2] + 1])) return;
    if (state.isHidden) {
      state.isHidden = false;
      game.tally.secrets++;
      game.sayText("foundSecret", {}, "secret");
    }
    if (dmg <= 0 || game.time < state.harmTime) return;
    state.harmTime = game.time + 1;
    if (target && (game.player.health <= dmg || game.explore)) self.fireTargets();
    else if (target || game.player.count(suit.name) === 0) other.hurt(dmg, self, "hazard");
  },
});
