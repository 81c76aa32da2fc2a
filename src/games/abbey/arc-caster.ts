// The weapon that the player begins with. It needs no ammunition.
import { defineProjectile, defineWeapon, shoots } from "../../api/game.ts";
import { strength } from "./powers.ts";

export const BOLT_SPEED = 1500;

function bolts(name: string, color: readonly number[], radius: number) {
  return shoots(defineProjectile({ name, sprite: "bolt", damage: 20, light: { color, radius } }), {
    speed: BOLT_SPEED,
  });
}

const plain = bolts("bolt", [0.55, 1.1, 1.5], 220);
const strong = bolts("strong_bolt", [1.1, 0.7, 1.8], 300);

export const arcCaster = defineWeapon({
  name: "arc_caster",
  label: "arc caster",
  start: 1,
  mesh: "weapon",
  scale: 0.62,
  sound: "fire",
  reloadSeconds: 0.28,
  attack: {
    uses: [...(plain.uses ?? []), ...(strong.uses ?? [])],
    perform: (attacker, aim) => (attacker.game.player.count(strength.name) > 0 ? strong : plain).perform(attacker, aim),
  },
});
