// What the meshes are made of: a small skin and the terms that shade it.
import type { Ramp } from "../palette.ts";
import { fold } from "../random.ts";
import { glowing, type Pattern, texel } from "../textures/paint.ts";
import { dome, metal, stone, timber } from "../textures/surfaces.ts";

export interface Substance {
  readonly pattern: Pattern;
  /** Keys of docs/materials.md. */
  readonly terms: Readonly<Record<string, string | number>>;
}

function plate(ramp: Ramp, tone: number): Substance {
  return {
    pattern: (spot) => {
      const rim = 16 - Math.abs(spot.dy);
      const rivet = dome(Math.hypot(fold(spot.x, 8), rim - 5), 1.5);
      return metal(spot, ramp, tone - spot.dy / 260, (rim < 2.5 ? 1.2 : 0) + rivet, 0.2);
    },
    terms: { specular: 0.5, shininess: 12 },
  };
}

function polished(ramp: Ramp, tone: number, shading = "gouraud"): Substance {
  return { pattern: (spot) => metal(spot, ramp, tone, 0, 0), terms: { shading, specular: 0.9, shininess: 24 } };
}

function cloth(ramp: Ramp): Substance {
  return {
    pattern: (spot) =>
      Math.abs(spot.y - 28) < 1.2 ? texel("brass", 0.7) : texel(ramp, 0.5, 1.6 * spot.noise(1, 5, 32)),
    terms: {},
  };
}

function fire(ramp: Ramp): Substance {
  return {
    pattern: (spot) => glowing(ramp, 0.92 - Math.abs(spot.dy) / 48 + 0.08 * spot.noise(2, 8)),
    terms: { lit: "no" },
  };
}

export const SUBSTANCES = {
  brass: plate("brass", 0.62),
  copper: plate("teal", 0.55),
  iron: plate("iron", 0.48),
  gold: polished("brass", 0.74),
  silver: polished("chalk", 0.8),
  black: { pattern: () => texel("iron", 0.08), terms: {} },
  wood: { pattern: (spot) => timber(spot, 0.45), terms: {} },
  marble: { pattern: (spot) => stone(spot, "chalk", 0.66, 1.3 * spot.noise(3, 4, 32)), terms: {} },
  crimson: cloth("crimson"),
  lapis: cloth("lapis"),
  ember: fire("ember"),
  spark: fire("spark"),
  balm: fire("crimson"),
  flat: polished("teal", 0.6, "flat"),
  gouraud: polished("teal", 0.6, "gouraud"),
  phong: polished("teal", 0.6, "phong"),
} satisfies Record<string, Substance>;

export type SubstanceName = keyof typeof SUBSTANCES;
