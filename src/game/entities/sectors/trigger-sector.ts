import { vec3 } from "gl-matrix";
import { POINT } from "../../../world/sweep.ts";
import { vector } from "../../../world/vector.ts";
import { defineEntity } from "../../entity-type.ts";
import { numberKey, textKey } from "../../keys.ts";

const feet = vector();

export const triggerSector = defineEntity({
  classname: "trigger_sector",
  description: "Acts on a player who stands with the middle of their feet in its brushes.",
  brush: true,
  keys: {
    dmg: numberKey(0, "Damage a second, unless they wear a suit"),
    target: textKey("", "Triggered in place of the damage that would kill them", "target"),
  },
  flags: { secret: { bit: 1, description: "Counts as a secret found" } },
  spawn(entity, { dmg, target }, { secret }) {
    const { game } = entity;
    const { status, collision, player } = game;
    let isHidden = secret;
    let harmTime = 0;
    if (secret) status.secretTotal++;
    entity.onTouch = (other) => {
      if (!other.isPlayer || !other.ground) return;
      vec3.copy(feet, other.origin)[2] += other.box[2] + 1;
      if (!collision.sweep.begin(feet, feet, POINT).againstModel(entity.model, entity.origin)) return;
      if (isHidden) {
        isHidden = false;
        status.secrets++;
        game.say("You found a secret!", "secret");
      }
      if (dmg <= 0 || game.time < harmTime) return;
      harmTime = game.time + 1;
      if (target && status.health <= dmg) entity.fireTargets();
      else if (target || !player.vitals.has("suit")) other.hurt(dmg);
    };
  },
});
