import { type Attack, defineWeapon, hitscan, melee, shoots, type WeaponDefinition } from "../../api/game.ts";
import { ammunition } from "../ammunition.ts";
import { grenade, nail, rocket, superNail } from "./projectiles.ts";

export const shells = ammunition("shells", 100);
export const nails = ammunition("nails", 200);
export const rockets = ammunition("rockets", 100);
export const cells = ammunition("cells", 100);

const LIGHTNING_RANGE = 600;
const SPARK_SPACING = 40;

/** Strikes at once, and shows its path as sparks. */
export function lightning(damage: number): Attack {
  const blow = hitscan({ damage, range: LIGHTNING_RANGE });
  return {
    perform(attacker, aim) {
      const { game } = attacker;
      const along = (distance: number) => [0, 1, 2].map((axis) => aim.origin[axis] + distance * aim.direction[axis]);
      const length = LIGHTNING_RANGE * game.trace(aim.origin, along(LIGHTNING_RANGE), { ignore: attacker }).fraction;
      for (let gone = SPARK_SPACING; gone < length; gone += SPARK_SPACING)
        game.particles(along(gone), aim.direction, 1);
      blow.perform(attacker, aim);
    },
  };
}

type Row = Omit<WeaponDefinition, "name" | "mesh" | "clip" | "sound">;

/** Quake's view models are made to be drawn at the eye. */
function weapon(label: string, model: string, frames: string, sound: string, row: Row) {
  const look = { mesh: `progs/v_${model}.mdl`, clip: `#${frames}`, grip: [0, 0, 1], muzzle: [16, 0, -6] };
  return defineWeapon({ name: label.replaceAll(" ", "_"), label, sound: `weapons/${sound}.wav`, ...look, ...row });
}

/** In the order of their number keys. */
export const WEAPONS = {
  axe: weapon("axe", "axe", "1-4", "ax1", { reloadSeconds: 0.5, attack: melee({ damage: 20, reach: 48 }) }),
  shotgun: weapon("shotgun", "shot", "1-6", "guncock", {
    reloadSeconds: 0.5,
    ammo: shells,
    attack: hitscan({ damage: 4, count: 6, spread: 2.3 }),
  }),
  superShotgun: weapon("super shotgun", "shot2", "1-6", "shotgn2", {
    reloadSeconds: 0.7,
    ammo: shells,
    ammoPerShot: 2,
    attack: hitscan({ damage: 4, count: 14, spread: 6 }),
  }),
  nailgun: weapon("nailgun", "nail", "1-2", "rocket1i", {
    reloadSeconds: 0.1,
    ammo: nails,
    attack: shoots(nail, { speed: 1000 }),
  }),
  superNailgun: weapon("super nailgun", "nail2", "1-2", "spike2", {
    reloadSeconds: 0.1,
    ammo: nails,
    ammoPerShot: 2,
    attack: shoots(superNail, { speed: 1000 }),
  }),
  grenadeLauncher: weapon("grenade launcher", "rock", "1-6", "grenade", {
    reloadSeconds: 0.6,
    ammo: rockets,
    attack: shoots(grenade, { speed: 600, lift: 200 }),
  }),
  rocketLauncher: weapon("rocket launcher", "rock2", "1-6", "sgun1", {
    reloadSeconds: 0.8,
    ammo: rockets,
    attack: shoots(rocket, { speed: 1000 }),
  }),
  thunderbolt: weapon("thunderbolt", "light", "1-2", "lhit", {
    reloadSeconds: 0.1,
    ammo: cells,
    attack: lightning(30),
  }),
};
