// What flies in Quake. Where the level lacks a model, the sprite is one of Halfspace's own.
import { defineProjectile, type ProjectileDefinition } from "../../api/game.ts";

const FIRE = { color: [1.6, 0.9, 0.4], radius: 220 };
export const EXPLOSION = {
  burst: { sprite: "progs/s_explod.spr", clip: "#0-5", seconds: 0.6 },
  sound: "weapons/r_exp3.wav",
  particles: 24,
};

function projectile(name: string, model: string, damage: number, more: Partial<ProjectileDefinition> = {}) {
  const usual = { sprite: "ember", sound: "weapons/tink1.wav", particles: 3 };
  return defineProjectile({ name, mesh: `progs/${model}.mdl`, damage, ...usual, ...more });
}

/** A blast reaches 40 units farther than its damage. A body that is hit takes the whole of that damage. */
function bomb(name: string, model: string, damage: number, more: Partial<ProjectileDefinition> = {}) {
  return projectile(name, model, damage, { ...EXPLOSION, blast: { damage, radius: damage + 40 }, ...more });
}

export const nail = projectile("nail", "spike", 9);
export const superNail = projectile("super_nail", "s_spike", 18);
export const grenade = bomb("grenade", "grenade", 120, { gravityScale: 1, fuse: 2.5 });
export const rocket = bomb("rocket", "missile", 120, { light: FIRE });

export const ogreGrenade = bomb("ogre_grenade", "grenade", 40, { gravityScale: 1, fuse: 2.5 });
export const voreBall = bomb("vore_ball", "v_spike", 40);
export const bossBall = bomb("boss_ball", "lavaball", 100, { light: FIRE });
export const laser = projectile("laser", "laser", 15, { light: FIRE, sound: "enforcer/enfstop.wav" });
export const flameSpike = projectile("flame_spike", "k_spike", 9);
export const spit = projectile("spit", "w_spike", 9);
export const flesh = projectile("flesh", "zom_gib", 10, { gravityScale: 1, sound: "zombie/z_hit.wav" });
