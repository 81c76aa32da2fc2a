// The abbey's pickups. They have Quake's classnames, so that a map made for Quake finds them.
import { defineItem, definePickup, type Item, key, type World } from "../../api/game.ts";
import { armor, armorQuality, invisibility, POWER_SECONDS, protection, strength, suit } from "./powers.ts";

export const KEY_ICON = "M6 6l6 4h12v7h-3v-3h-2v2h-3v-2h-4l-6 4-6-6zm0 3.5L3.5 12 6 14.5 9 12z";

type Define = typeof definePickup;
type KeyNoun = (game: World) => string;

/** A func_door asks for `key_silver` or `key_gold` by its flags. */
function doorKey(define: Define, noun: KeyNoun, classname: string, metal: string, color: string) {
  const item = defineItem({
    name: `key_${metal}`,
    label: (game) =>
      game.mapEntities.find(({ keys }) => keys.classname === classname)?.keys.netname || `${metal} ${noun(game)}`,
    max: 1,
    perLevel: true,
    display: "icon",
    icon: KEY_ICON,
    color,
  });
  return define({
    classname,
    description: `The ${metal} key. It opens one door.`,
    keys: { netname: key.text(`${metal} key`, "What messages call it") },
    mesh: `key_${metal}`,
    sound: "key",
    gives: [item],
    take: ({ game, keys }) => game.sayText("gotItem", { item: keys.netname || `${metal} ${noun(game)}` }),
  });
}

const health = (define: Define) =>
  define({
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

function suitOfArmor(define: Define, classname: string, points: number, absorption: number) {
  return define({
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

function artifact(define: Define, classname: string, power: Item) {
  const message = `${power.label} for ${POWER_SECONDS} seconds`;
  return define({
    classname,
    description: `${message}.`,
    mesh: "powerup",
    sound: "secret",
    message,
    uses: [power],
    take: ({ game: { player } }) => player.give(power.name, POWER_SECONDS - player.count(power.name)),
  });
}

/** Quake's game gives a `define` of its own, which dresses them in its models. */
export function abbeyPickups(define: Define, noun: KeyNoun) {
  return [
    doorKey(define, noun, "item_key1", "silver", "#d5dde8"),
    doorKey(define, noun, "item_key2", "gold", "#ffc83d"),
    health(define),
    suitOfArmor(define, "item_armor1", 100, 0.3),
    suitOfArmor(define, "item_armor2", 150, 0.6),
    suitOfArmor(define, "item_armorInv", 200, 0.8),
    artifact(define, "item_artifact_super_damage", strength),
    artifact(define, "item_artifact_invulnerability", protection),
    artifact(define, "item_artifact_envirosuit", suit),
    artifact(define, "item_artifact_invisibility", invisibility),
  ];
}

export const PICKUPS = abbeyPickups(definePickup, () => "key");
