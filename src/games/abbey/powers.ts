// Armour and the four powers, which all act by changing damage.
import { type Damage, defineItem, defineState, type World } from "../../api/game.ts";

export const POWER_SECONDS = 30;

export const armor = defineItem({
  name: "armor",
  label: "armour",
  icon: "M12 1l10 4v7c0 5-4 9-10 11C6 21 2 17 2 12V5z",
  color: "#8fc1ff",
});

/** The share of damage that the armour takes. */
export const armorQuality = defineState("armor", { absorption: 0 });

function power(name: string, label: string, tint: readonly [number, number, number, number]) {
  return defineItem({ name, label, tint, countsDown: true, perLevel: true, display: "none" });
}

export const strength = power("strength", "Fourfold damage", [0.3, 0.2, 1, 0.08]);
export const protection = power("protection", "Safe from all harm", [1, 0.9, 0.1, 0.08]);
export const suit = power("suit", "Safe from slime and drowning", [0.1, 1, 0.2, 0.06]);
export const invisibility = power("invisibility", "Unseen by enemies", [0.5, 0.5, 0.5, 0.2]);
export const POWERS = [armor, strength, protection, suit, invisibility];

/** Seconds of breath with which a suit leaves its wearer. */
const SUIT_BREATH = 12;
const SUIT_LAVA_SHARE = 0.2;

export function damage({ victim, attacker, amount, cause }: Damage): number {
  const { game } = victim;
  const { player } = game;
  if (!victim.isPlayer) return attacker?.isPlayer && player.count(strength.name) > 0 ? 4 * amount : amount;
  const isSuited = player.count(suit.name) > 0;
  if (player.count(protection.name) > 0 || (isSuited && cause === "slime")) return 0;
  const felt = isSuited && cause === "lava" ? SUIT_LAVA_SHARE * amount : amount;
  const absorbed = Math.min(Math.ceil(felt * armorQuality(game).absorption), player.count(armor.name));
  player.take(armor.name, absorbed);
  return Math.ceil(felt) - absorbed;
}

export function step({ player }: World): void {
  player.hidden = player.count(invisibility.name) > 0;
  if (player.count(suit.name) > 0) player.breath = SUIT_BREATH;
}
