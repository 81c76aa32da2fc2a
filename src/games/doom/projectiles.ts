// What flies in Doom. Each has a sprite for its flight and one for its end, with the letters of their frames.
import { defineProjectile, type ProjectileDefinition } from "../../api/game.ts";

const FIRE = [1.5, 0.7, 0.25];
const GREEN = [0.4, 1.3, 0.4];
const BLUE = [0.4, 0.6, 1.5];

function projectile(
  name: string,
  damage: number,
  [sprite, clip, endSprite, endClip]: readonly string[],
  color: readonly number[],
  more: Partial<ProjectileDefinition> = {},
) {
  const burst = { sprite: `doom/${endSprite}`, clip: endClip, seconds: 0.45 };
  const usual = { light: { color, radius: 140 }, sound: "doom/firxpl", particles: 0 };
  return defineProjectile({ name, damage, sprite: `doom/${sprite}`, clip, burst, ...usual, ...more });
}

export const BLAST = { damage: 128, radius: 128 };
const ROCKET = ["misl", "#a", "misl", "#b-d"];

/** A body that is hit is spared the blast, so `damage` includes it. */
export const rocket = projectile("rocket", 218, ROCKET, FIRE, { blast: BLAST, sound: "doom/barexp" });
export const plasma = projectile("plasma", 22, ["plss", "#a b", "plse", "#a-e"], BLUE);
export const bfgBall = projectile("bfg_ball", 1500, ["bfs1", "#a b", "bfe1", "#a-f"], GREEN, {
  blast: { damage: 600, radius: 512, sparesAttacker: true },
  sound: "doom/rxplod",
});

export const impBall = projectile("imp_ball", 13, ["bal1", "#a b", "bal1", "#c-e"], FIRE);
export const cacodemonBall = projectile("cacodemon_ball", 22, ["bal2", "#a b", "bal2", "#c-e"], [1.2, 0.4, 1.2]);
export const baronBall = projectile("baron_ball", 36, ["bal7", "#a b", "bal7", "#c-e"], GREEN);
export const spiderPlasma = projectile("spider_plasma", 22, ["apls", "#a b", "apbx", "#a-e"], GREEN);
export const revenantMissile = projectile("revenant_missile", 45, ["fatb", "#a b", "fbxp", "#a-c"], FIRE);
export const mancubusBall = projectile("mancubus_ball", 36, ["manf", "#a b", "misl", "#b-d"], FIRE);
