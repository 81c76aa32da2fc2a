// Doors, windows and glass.

import { ease, fold, wrap } from "../numbers.ts";
import type { Ramp } from "../palette.ts";
import { faceTexture, glowing, type Texel, texel, texture } from "./paint.ts";
import type { Spot } from "./spot.ts";
import { cog, dome, lancet, metal, panel, star, stone, timber } from "./surfaces.ts";

/** Both leaves of a door that opens to the key of its metal. */
function lockedDoor(trim: Ramp, field: Ramp) {
  return faceTexture(128, 128, (spot) => {
    const [x, y] = [spot.dx, spot.y - 70];
    const keyhole = Math.hypot(x, y + 5) < 6 || (y > -3 && y < 13 && Math.abs(x) < 1.5 + y * 0.25);
    if (keyhole) return texel("iron", 0.04);
    if (cog(x, y, 24, 12) < 0) return metal(spot, trim, 0.74, 4 - dome(Math.hypot(x, y) - 18, 2), 0);
    const edge = Math.min(spot.edge, Math.abs(x));
    if (edge < 8)
      return metal(spot, trim, 0.62, (edge < 1 ? 0 : 2) + dome(Math.hypot(edge - 4.5, fold(spot.y, 12)), 2), 0.1);
    const ray = Math.abs(Math.sin(Math.atan2(y, x) * 10)) * Math.hypot(x, y) < 12;
    return ray ? metal(spot, trim, 0.58, 1, 0.1) : metal(spot, field, 0.36, 0, 0);
  });
}

/** A pane of leaded glass, brighter at the middle of each piece. */
function glass(spot: Spot, ramp: Ramp, tone: number, lead: number): Texel {
  const piece = spot.cells(1, 7);
  if (lead < 0.9) return glowing("iron", 0.08);
  return glowing(
    ramp,
    tone + 0.2 * (piece.luck - 0.5) + 0.05 * Math.min(piece.edge, 2) - (piece.edge < 0.35 ? 0.2 : 0),
  );
}

function stainedLancet(field: Ramp, medallion: Ramp) {
  return faceTexture(64, 160, (spot) => {
    const inside = lancet(spot);
    if (inside < 3) return stone(spot, "slate", 0.22);
    const bay = spot.tile(64, 48 + 16 / 3);
    const [ring, rays] = [bay.radius - 19, star(bay, 8, 7, 16)];
    if (inside < 9)
      return glass(spot, wrap(spot.y, 16) < 8 ? "brass" : "chalk", 0.75, Math.min(9 - inside, fold(spot.y, 8) + 0.3));
    if (rays < 0) return glass(spot, "brass", 0.85, -rays + 0.3);
    return ring < 0 ? glass(spot, medallion, 0.62, -ring) : glass(spot, field, 0.62, ring + 0.4);
  });
}

function rose(spot: Spot): Texel {
  const { radius } = spot;
  const across = (count: number, shift: number) => fold(spot.angle + shift, (2 * Math.PI) / count) * radius;
  const petal = Math.min(
    radius * 0.23 - 1.5 - across(12, 0),
    9.2 - Math.hypot(across(12, 0), Math.max(0, radius - 41)),
  );
  const roundel = 5.5 - Math.hypot(across(12, Math.PI / 12), radius - 53);
  if (radius < 13) return glass(spot, star(spot, 6, 5, 12) < 0 ? "brass" : "crimson", 0.78, 13 - radius);
  if (petal > 0 && radius > 16)
    return glass(spot, radius < 34 ? "spark" : "lapis", radius < 34 ? 0.5 : 0.64, Math.abs(radius - 34) + 0.2);
  if (roundel > 0) return glass(spot, "ember", 0.58, 2);
  return stone(spot, "sand", 0.4, 2 * ease(0, -2, Math.max(petal, roundel)) + dome(radius - 61, 2.5));
}

export const OPENINGS = {
  door_oak: faceTexture(128, 128, (spot) => {
    const x = Math.abs(spot.dx);
    const strap = fold(spot.y - 20, 88) - (x < 18 ? dome(x - 13, 7) - 1 : 3.5);
    const ring = Math.abs(Math.hypot(x - 12, spot.y - 76) - 6);
    if (ring < 1.6 || Math.hypot(x - 12, spot.y - 69) < 3.4) return metal(spot, "brass", 0.66, 2 + dome(ring, 1.6), 0);
    if (strap < 0 && x > 6)
      return metal(spot, "iron", 0.4, 1.5 + dome(Math.hypot(fold(x, 12), fold(spot.y - 20, 88)), 2));
    return timber(spot, 0.5, fold(x, 16) < 1 ? -1.5 : 0, Math.floor(spot.x / 16));
  }),
  door_panelled: faceTexture(96, 128, (spot) => {
    const edge = Math.min(fold(spot.x, 48), spot.y, Math.abs(spot.y - 82) + 2, 128 - spot.y);
    if (Math.abs(edge - 9) < 1.3) return metal(spot, "brass", 0.66, 0.5, 0);
    return stone(spot, "chalk", 0.74, fold(spot.x, 48) < 1 ? -2 : panel(edge, 9));
  }),
  door_iron: faceTexture(128, 128, (spot) => {
    const { edge, dx, dy } = spot.tile(64);
    if (cog(spot.dx, spot.dy, 22, 10) < 0) return metal(spot, "brass", 0.56, 4 - dome(spot.radius - 12, 4) * 0.6);
    const rivet = dome(Math.hypot(edge - 4.5, fold(Math.min(Math.abs(dx), Math.abs(dy)), 9)), 2);
    return metal(spot, "iron", 0.46, panel(edge, 9) + rivet, 0.45);
  }),
  door_silver: lockedDoor("chalk", "lapis"),
  door_gold: lockedDoor("brass", "crimson"),
  window_blue: stainedLancet("lapis", "crimson"),
  window_red: stainedLancet("crimson", "spark"),
  window_rose: faceTexture(128, 128, rose),
  window_clear: faceTexture(64, 128, (spot) => {
    const lead = Math.min(fold(spot.x + spot.y * 0.625, 10), fold(spot.y * 0.625 - spot.dx + 32, 10));
    if (lancet(spot) < 3 || Math.abs(spot.dx) < 1.5 || Math.abs(spot.y - 52) < 1.5) return glowing("wood", 0.25);
    return lead < 0.7 ? glowing("sand", 0.5) : glowing("sand", 1 - spot.y / 900 + 0.06 * spot.noise(2, 8));
  }),

  mirror: texture(32, 32, (spot) => texel("slate", 0.8 + 0.03 * spot.noise(3, 16))),
  glass: faceTexture(64, 64, (spot) =>
    texel("spark", spot.edge < 2 ? 0.95 : 0.6 + (fold(spot.x + spot.y, 64) < 5 ? 0.25 : 0)),
  ),
};
