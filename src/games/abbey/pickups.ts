// The abbey's pickups. They have Quake's classnames, so that a map made for Quake finds them.
import { defineItem, definePickup, type Item, key } from "../../api/game.ts";
import { armor, armorQuality, invisibility, POWER_SECONDS, protection, strength, suit } from "./powers.ts";

export const KEY_ICON = "M6 6l6 4h12v7h-3v-3h-2v2h-3v-2h-4l-6 4-6-6zm0 3.5L3.5 12 6 14.5 9 12z";

/** A func_door asks for `key_silver` or `key_gold` by its flags. */
function doorKey(classname: string, metal: string, color: string) {
  const item = defineItem({
    name: `key_${metal}`,
    label: ({ mapEntities }) =>
      mapEntities.find(({ keys }) => keys.classname === classname)?.keys.netname || `${metal} key`,
    max: 1,
    perLevel: true,
    display: "icon",
    icon: KEY_ICON,
    color,
  });
  return definePickup({
    classname,
    description: `The ${metal} key. It opens one door.`,
    keys: { netname: key.text(`${metal} key`, "What messages call it") },
    mesh: `key_${metal}`,
    sound: "key",
    gives: [item],
    take: ({ game, values }) => game.sayText("gotItem", { item: values.netname }),
  });
}

const health = definePickup({
  classname: "item_health",
  description: "Gives 25 health, up to 100.",
  flags: { small: { bit: 1, description: "Gives 15" }, great: { bit: 2, description: "Gives 100, up to 250" } },
  mesh: "health",
  scale: ({ flags }) => (flags.great ? 1.4 : flags.small ? 0.75 : 1),
  take({ flags, game: { player } }) {
    const [gain, limit] = flags.great ? [100, 250] : [flags.small ? 15 : 25, 100];
    if (player.health >= limit) return false;
    player.health = Math.min(player.health + gain, limit);
    return true;
  },
});

function suitOfArmor(classname: string, points: number, absorption: number) {
  return definePickup({
    classname,
    description: `${points} armour, which takes ${100 * absorption} % of damage.`,
    mesh: "armor",
    uses: [armor],
    take({ game }) {
      const worn = game.player.count(armor.name);
      if (worn * armorQuality(game).absorption >= points * absorption) return false;
      game.player.give(armor.name, points - worn);
      armorQuality(game).absorption = absorption;
      return true;
    },
  });
}

function artifact(classname: string, power: Item) {
  const message = `${power.label} for ${POWER_SECONDS} seconds`;
  return definePickup({
    classname,
    description: `${message}.`,
    mesh: "powerup",
    sound: "secret",
    message,
    uses: [power],
    take: ({ game: { player } }) => player.give(power.name, POWER_SECONDS - player.count(power.name)),
  });
}

export const PICKUPS = [
  doorKey("item_key1", "silver", "#d5dde8"),
  doorKey("item_key2", "gold", "#ffc83d"),
  health,
  suitOfArmor("item_armor1", 100, 0.3),
  suitOfArmor("item_armor2", 150, 0.6),
  suitOfArmor("item_armorInv", 200, 0.8),
  artifact("item_artifact_super_damage", strength),
  artifact("item_artifact_invulnerability", protection),
  artifact("item_artifact_envirosuit", suit),
  artifact("item_artifact_invisibility", invisibility),
];
