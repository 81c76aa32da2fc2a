import { defineEntity } from "../entity-type.ts";
import { NAME_KEYS, TARGET_KEYS, textKey } from "../keys.ts";

/** Seconds for which a named teleporter works after it is triggered. */
const OPEN_SECONDS = 0.2;

export const triggerTeleport = defineEntity({
  classname: "trigger_teleport",
  description: "Sends what enters it to its target. One with a name works only at the moment when it is triggered.",
  brush: true,
  keys: { ...NAME_KEYS, ...TARGET_KEYS, target: textKey("", "An info_teleport_destination", "target") },
  flags: { playerOnly: { bit: 1, description: "Takes only the player" }, silent: { bit: 2, description: "No hum" } },
  state: ({ values }) => ({ openUntil: values.targetname ? -1 : Number.POSITIVE_INFINITY }),
  spawn(self) {
    if (!self.flags.silent && !self.values.targetname) self.loop("hum", { volume: 0.5, radius: 400 });
  },
  use({ state, game }) {
    state.openUntil = game.time + OPEN_SECONDS;
  },
  touch(self, other) {
    if (self.game.time > self.state.openUntil || (self.flags.playerOnly && !other.isPlayer)) return;
    const destination = self.findTarget();
    if (destination && other.teleportTo(destination)) self.fireTargets();
  },
});
