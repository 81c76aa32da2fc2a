// The substances and small shapes that the textures are made of.

import { clamp, ease } from "../numbers.ts";
import type { Ramp } from "../palette.ts";
import { type Texel, texel } from "./paint.ts";
import type { Piece, Spot } from "./spot.ts";

/** Dressed stone: cloudy, faintly bedded and pitted. */
export function stone(spot: Spot, ramp: Ramp, tone: number, height = 0): Texel {
  const pit = ease(0.55, 0.8, spot.noise(3, 3, 3, 2)) * ease(-0.2, 0.5, spot.noise(4, 32));
  const mottle = 0.05 * spot.noise(1, 32, 32, 4) + 0.025 * spot.noise(5, 16, 3) + 0.018 * spot.grain();
  return texel(ramp, tone + mottle, height + 0.32 * spot.noise(2, 8) - 0.7 * pit);
}

/** A block with chipped edges, set in mortar. */
export function block(spot: Spot, piece: Piece, ramp: Ramp, tone: number, variety = 0.14): Texel {
  const seed = Math.floor(piece.luck * 1000);
  const edge = piece.edge - 2.4 * ease(0.25, 0.9, spot.noise(seed, 8));
  if (edge < 0.6) return texel(ramp, tone - 0.14 + 0.04 * spot.grain(), -1.4);
  const face = stone(spot, ramp, tone + variety * (piece.luck - 0.5) + 0.035 * spot.noise(seed, 16, 8));
  return { ...face, height: face.height - 1.2 * (1 - ease(0, 3, edge)) + 0.5 * spot.noise(seed + 1, 16) };
}

/** Grain runs down the texture. */
export function timber(spot: Spot, tone: number, height = 0, seed = 0): Texel {
  const rings = Math.sin(9 * spot.noise(seed + 11, 12, 96, 2));
  const fibre = spot.noise(seed + 12, 1.5, 24, 2);
  return texel("wood", tone + 0.035 * rings + 0.05 * fibre + 0.04 * spot.noise(seed, 32), height + 0.18 * fibre);
}

const PATINA: Partial<Record<Ramp, Ramp>> = { iron: "brick", brass: "wood" };

/** Beaten metal, streaked with rust or tarnish by `wear`. */
export function metal(spot: Spot, ramp: Ramp, tone: number, height = 0, wear = 0.3): Texel {
  const beaten = height + 0.22 * spot.noise(21, 6, 6, 2);
  const mottle = 0.06 * spot.noise(22, 24) + 0.025 * spot.noise(24, 2, 16) + 0.015 * spot.grain();
  const stain = spot.noise(23, 10, 32, 4) + 0.2 * spot.grain(1) > 1 - wear;
  if (stain) return texel(PATINA[ramp] ?? ramp, tone * 0.72 + mottle, beaten);
  return { ...texel(ramp, tone + mottle, beaten), gloss: 1 };
}

/** The height of a dome of `radius`, at `distance` from its centre. */
export function dome(distance: number, radius: number): number {
  return Math.sqrt(Math.max(0, radius ** 2 - distance ** 2));
}

/** The height of a sunken, fielded panel, `edge` texels in from the outside of a frame `frame` wide. */
export function panel(edge: number, frame: number): number {
  return -2.5 * ease(frame - 1, frame + 2, edge) + 1.5 * ease(frame + 4, frame + 7, edge);
}

/** Texels outside a star; negative within. */
export function star(spot: Spot, points: number, inner: number, outer: number): number {
  // Counted from a point straight up, and kept positive. `turn` runs from 1 at each point to 0 between two.
  const place = (spot.angle / (2 * Math.PI)) * points + 100.25 * points;
  const turn = Math.abs(2 * (place % 1) - 1);
  return spot.radius - (inner * outer) / (outer + (inner - outer) * turn);
}

/** Texels outside a cog; negative within. `turn` is in teeth. */
export function cog(x: number, y: number, radius: number, teeth: number, turn = 0): number {
  const tooth = clamp(3 * Math.sin(Math.atan2(y, x) * teeth + 2 * Math.PI * turn), -1, 1);
  return Math.hypot(x, y) - radius - 2 * tooth;
}

/** Texels inside a pointed arch that fills the texture; negative without. */
export function lancet(spot: Spot): number {
  const [half, rise] = [spot.width / 2, spot.width * 0.75];
  const radius = (half ** 2 + rise ** 2) / spot.width;
  const curve = radius - Math.hypot(Math.abs(spot.dx) + radius - half, Math.max(0, rise - spot.y));
  return Math.min(curve, spot.height - spot.y);
}
