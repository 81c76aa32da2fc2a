// Doom's items. Like its other things they keep their place on the plan, and ride their floor.
import { defineEntity, defineItem, type Item, key, ORIGIN_HEIGHT, type Weapon, type World } from "../../api/game.ts";
import { armor, armorQuality, invisibility, protection, suit } from "../abbey/powers.ts";
import { PICKUP_BOX, ride, STANDING, stand, take } from "./things.ts";
import { berserk, bullets, cells, rockets, shells, WEAPONS } from "./weapons.ts";

/** False if the player has no use for it, and it stays where it is. */
type Gift = (game: World) => boolean;

const FRAME_SECONDS = 0.17;
const USUAL_HEALTH = 100;
/** Of health and of armour. */
const HIGHEST = 200;

const backpack = defineItem({ name: "backpack", max: 1, display: "none" });

function ammo({ name, max = 0 }: Item, amount: number): Gift {
  return ({ player }) => {
    const room = (player.count(backpack.name) ? max : max / 2) - player.count(name);
    return room > 0 && player.give(name, Math.min(amount, room));
  };
}

function health(amount: number, limit: number): Gift {
  return ({ player }) => {
    if (player.health >= limit) return false;
    player.health = Math.min(player.health + amount, limit);
    return true;
  };
}

function suitOfArmor(points: number, absorption: number): Gift {
  return (game) => {
    const worn = game.player.count(armor.name);
    if (worn >= points) return false;
    armorQuality(game).absorption = absorption;
    return game.player.give(armor.name, points - worn);
  };
}

const armorBonus: Gift = (game) => {
  const worn = game.player.count(armor.name);
  if (worn === 0) armorQuality(game).absorption = 1 / 3;
  return worn < HIGHEST && game.player.give(armor.name);
};

/** Tops up a power's seconds, or gives the one of an item that there is. */
function upTo({ name }: Item, amount: number): Gift {
  return ({ player }) => player.give(name, Math.max(amount - player.count(name), 0));
}

/** It is taken whether or not it does any good. */
function always(...gifts: Gift[]): Gift {
  return (game) => {
    for (const gift of gifts) gift(game);
    return true;
  };
}

function weapon({ name, ammo: kind }: Weapon, amount = 0): Gift {
  return (game) => {
    const isLoaded = kind !== undefined && ammo(kind, amount)(game);
    if (!game.player.give(name)) return isLoaded;
    game.player.weapon = name;
    if (!game.explore) game.sayText("gotItem", { item: game.labelOf(name) });
    return true;
  };
}

/** `look` is a sprite and the letters of its frames; a star marks one that glows. */
function pickup(name: string, description: string, look: string, gift: Gift, sound = "itemup") {
  const [title, letters = "a"] = look.replace("*", "").split(" ");
  const [sprite, clip] = [`doom/${title}`, `#${[...letters].join(" ")}`];
  return defineEntity({
    classname: `doom_${name}`,
    description,
    box: PICKUP_BOX,
    color: [255, 200, 0],
    keys: { floor: key.target("", "The func_floor that carries it") },
    assets: { sprites: [sprite], clips: { [sprite]: [clip] }, sounds: [`doom/${sound}`] },
    uses: [backpack],
    state: STANDING,
    spawn(self) {
      self.showSprite(sprite);
      self.lift = -ORIGIN_HEIGHT;
      self.glow = look.endsWith("*") ? 1 : 0;
      if (letters.length > 1) self.play(clip, { seconds: letters.length * FRAME_SECONDS });
    },
    ready(self) {
      stand(self);
      // What a monster drops has no place in the map, and falls from where that died.
      self.movable = self.id >= self.game.mapEntities.length;
      if (self.movable) self.physics = "fall";
    },
    step(self) {
      ride(self);
      const body = self.game.player.entity;
      if (self.isNear(body, 1) && body.touches && gift(self.game)) take(self, `doom/${sound}`);
    },
  });
}

const CLIPS = [ammo(bullets, 10), ammo(shells, 4), ammo(rockets, 1), ammo(cells, 20)];
const BLUE_ARMOR = suitOfArmor(HIGHEST, 1 / 2);

export const DROPS = {
  clip: pickup("clip", "10 bullets.", "clip", CLIPS[0]),
  shotgun: pickup("shotgun", "A shotgun, with 8 shells.", "shot", weapon(WEAPONS.shotgun, 8), "wpnup"),
  chaingun: pickup("chaingun", "A chaingun, with 20 bullets.", "mgun", weapon(WEAPONS.chaingun, 20), "wpnup"),
};

export const PICKUPS = [
  ...Object.values(DROPS),
  pickup("super_shotgun", "A super shotgun, with 8 shells.", "sgn2", weapon(WEAPONS.superShotgun, 8), "wpnup"),
  pickup("rocket_launcher", "A rocket launcher, with 2 rockets.", "laun", weapon(WEAPONS.rocketLauncher, 2), "wpnup"),
  pickup("plasma_gun", "A plasma gun, with 40 cells.", "plas", weapon(WEAPONS.plasmaGun, 40), "wpnup"),
  pickup("bfg", "A BFG, with 40 cells.", "bfug", weapon(WEAPONS.bfg, 40), "wpnup"),
  pickup("chainsaw", "A chainsaw.", "csaw", weapon(WEAPONS.chainsaw), "wpnup"),
  pickup("shells", "4 shells.", "shel", CLIPS[1]),
  pickup("rocket", "1 rocket.", "rock", CLIPS[2]),
  pickup("cell", "20 cells.", "cell", CLIPS[3]),
  pickup("bullet_box", "50 bullets.", "ammo", ammo(bullets, 50)),
  pickup("shell_box", "20 shells.", "sbox", ammo(shells, 20)),
  pickup("rocket_box", "5 rockets.", "brok", ammo(rockets, 5)),
  pickup("cell_pack", "100 cells.", "celp", ammo(cells, 100)),
  pickup(
    "backpack",
    "Room for twice the ammunition, and a little of each.",
    "bpak",
    always(upTo(backpack, 1), ...CLIPS),
  ),
  pickup("stimpack", "10 health, up to 100.", "stim", health(10, USUAL_HEALTH)),
  pickup("medikit", "25 health, up to 100.", "medi", health(25, USUAL_HEALTH)),
  pickup("health_bonus", "1 health, up to 200.", "bon1 abcdcb", always(health(1, HIGHEST))),
  pickup("armor_bonus", "1 armour, up to 200.", "bon2 abcdcb", always(armorBonus)),
  pickup("green_armor", "100 armour, which takes a third of damage.", "arm1 ab", suitOfArmor(100, 1 / 3)),
  pickup("blue_armor", "200 armour, which takes half of damage.", "arm2 ab", BLUE_ARMOR),
  pickup("soulsphere", "100 health, up to 200.", "soul abcdcb*", always(health(100, HIGHEST)), "getpow"),
  pickup("megasphere", "200 health and armour.", "mega abcd*", always(health(HIGHEST, HIGHEST), BLUE_ARMOR), "getpow"),
  pickup("berserk", "Full health, and a tenfold fist.", "pstr*", always(health(100, 100), upTo(berserk, 1)), "getpow"),
  pickup("invulnerability", "Safe from harm for 30 seconds.", "pinv abcd*", always(upTo(protection, 30)), "getpow"),
  pickup("invisibility", "Unseen for 60 seconds.", "pins abcd*", always(upTo(invisibility, 60)), "getpow"),
  pickup("suit", "Safe from floors that hurt for 60 seconds.", "suit*", always(upTo(suit, 60)), "getpow"),
];
