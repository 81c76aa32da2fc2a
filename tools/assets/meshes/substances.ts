// What the meshes are made of: a small skin and the terms that shade it.

import { ease, fold } from "../numbers.ts";
import type { Ramp } from "../palette.ts";
import { glowing, type Pattern, texel } from "../textures/paint.ts";
import { dome, metal, stone, timber } from "../textures/surfaces.ts";

export interface Substance {
  readonly pattern: Pattern;
  /** Keys of docs/materials.md. */
  readonly terms: Readonly<Record<string, string | number>>;
}

/** Less ambient light than a wall takes, so that a figure's form shows in an evenly lit room. */
const MATT = { ambient: 0.65, diffuse: 0.9 };

/** Riveted plates, rubbed bright in the middle and grimy at the seams. */
function plate(ramp: Ramp, tone: number): Substance {
  return {
    pattern: (spot) => {
      const { edge, luck, x, y } = spot.courses(1, 16, spot.height / 3);
      const rivet = dome(Math.hypot(fold(x + 2, 4), y + 5), 1.2);
      const rubbed = 0.13 * ease(0, 5, edge) - 0.008 * y + 0.06 * luck;
      return metal(spot, ramp, tone + rubbed, (edge < 0.8 ? -1.4 : 0) + rivet, 0.3);
    },
    terms: { ...MATT, specular: 0.5, shininess: 12 },
  };
}

function polished(ramp: Ramp, tone: number, shading = "gouraud"): Substance {
  return {
    pattern: (spot) => metal(spot, ramp, tone, 0, 0),
    terms: { ...MATT, shading, specular: 0.7, shininess: 24 },
  };
}

function cloth(ramp: Ramp): Substance {
  return {
    pattern: (spot) =>
      Math.abs(spot.y - 42) < 1.5 ? texel("brass", 0.6) : texel(ramp, 0.44, 3 * spot.noise(1, 7, 48)),
    terms: MATT,
  };
}

function fire(ramp: Ramp): Substance {
  return {
    pattern: (spot) => glowing(ramp, 0.92 - Math.abs(spot.dy) / 72 + 0.08 * spot.noise(2, 8)),
    terms: { lit: "no" },
  };
}

export const SUBSTANCES = {
  brass: plate("brass", 0.48),
  copper: plate("teal", 0.39),
  iron: plate("iron", 0.28),
  gold: polished("brass", 0.62),
  silver: polished("chalk", 0.8),
  black: { pattern: () => texel("iron", 0.08), terms: {} },
  wood: { pattern: (spot) => timber(spot, 0.34), terms: MATT },
  marble: { pattern: (spot) => stone(spot, "chalk", 0.66, 3 * spot.noise(3, 5, 48)), terms: MATT },
  crimson: cloth("crimson"),
  lapis: cloth("lapis"),
  ember: fire("ember"),
  spark: fire("spark"),
  balm: { pattern: (spot) => glowing("crimson", 0.72 - spot.y / 160), terms: { lit: "no" } },
  chrome: {
    pattern: () => texel("chalk", 0.8),
    terms: { ...MATT, "environment-at": "gallery_probe", reflectivity: 0.9, specular: 0.6, shininess: 60 },
  },
  flat: polished("brass", 0.72, "flat"),
  gouraud: polished("brass", 0.72, "gouraud"),
  phong: polished("brass", 0.72, "phong"),
  banded: {
    pattern: () => texel("brass", 0.72),
    terms: { shading: "phong", ambient: 0.5, bands: 3, outline: 1.4, "crease-angle": 80 },
  },
  gooch: { pattern: () => texel("chalk", 0.75), terms: { "cool-to-warm": 1, outline: 1.4, "crease-angle": 80 } },
} satisfies Record<string, Substance>;

export type SubstanceName = keyof typeof SUBSTANCES;
