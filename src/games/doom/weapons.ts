// Doom rolls dice for damage. Each figure here is the mean.
import {
  type Attack,
  defineItem,
  defineWeapon,
  hitscan,
  melee,
  shoots,
  type WeaponDefinition,
} from "../../api/game.ts";
import { ammunition } from "../ammunition.ts";
import { bfgBall, plasma, rocket } from "./projectiles.ts";

/** With a backpack. Without one, the player carries half as many. */
export const bullets = ammunition("bullets", 400);
export const shells = ammunition("shells", 100);
export const rockets = ammunition("rockets", 100);
export const cells = ammunition("cells", 600);

export const berserk = defineItem({ name: "berserk", max: 1, perLevel: true, display: "none" });

const [punch, berserkPunch] = [11, 110].map((damage) => melee({ damage, reach: 56 }));
const fist: Attack = {
  uses: [berserk],
  perform: (attacker, aim) => (attacker.game.player.count(berserk.name) ? berserkPunch : punch).perform(attacker, aim),
};

type Row = Omit<WeaponDefinition, "name" | "sprite" | "clip" | "sound">;

function weapon(label: string, sprite: string, clip: string, sound: string, row: Row) {
  const look = { sprite: `doom/${sprite}`, clip, sound: `doom/${sound}`, muzzle: [12, 0, -7] };
  return defineWeapon({ name: label.toLowerCase().replaceAll(" ", "_"), label, ...look, ...row });
}

/** In the order of their number keys. */
export const WEAPONS = {
  fist: weapon("fist", "pung", "#b c d c b", "punch", { start: 1, reloadSeconds: 0.5, attack: fist }),
  pistol: weapon("pistol", "pisg", "#b c b a", "pistol", {
    start: 1,
    reloadSeconds: 0.4,
    ammo: bullets,
    attack: hitscan({ damage: 10, spread: 0.5 }),
  }),
  shotgun: weapon("shotgun", "shtg", "#a a b c d c b a", "shotgn", {
    reloadSeconds: 1.05,
    ammo: shells,
    attack: hitscan({ damage: 10, count: 7, spread: 3 }),
  }),
  chaingun: weapon("chaingun", "chgg", "#b a", "pistol", {
    reloadSeconds: 0.114,
    ammo: bullets,
    attack: hitscan({ damage: 10, spread: 2 }),
  }),
  rocketLauncher: weapon("rocket launcher", "misg", "#b b a", "rlaunc", {
    reloadSeconds: 0.57,
    ammo: rockets,
    attack: shoots(rocket, { speed: 700 }),
  }),
  plasmaGun: weapon("plasma gun", "plsg", "#a", "plasma", {
    reloadSeconds: 0.086,
    ammo: cells,
    attack: shoots(plasma, { speed: 875 }),
  }),
  bfg: weapon("BFG", "bfgg", "#b b a", "bfg", {
    reloadSeconds: 1.15,
    ammo: cells,
    ammoPerShot: 40,
    attack: shoots(bfgBall, { speed: 875 }),
  }),
  chainsaw: weapon("chainsaw", "sawg", "#b a", "sawful", {
    reloadSeconds: 0.114,
    attack: melee({ damage: 11, reach: 56 }),
  }),
  superShotgun: weapon("super shotgun", "sht2", "#a-h a", "dshtgn", {
    reloadSeconds: 1.6,
    ammo: shells,
    ammoPerShot: 2,
    attack: hitscan({ damage: 10, count: 20, spread: 6 }),
  }),
};
