// Mouldings, friezes and ceilings.

import { ease, fold } from "../numbers.ts";
import { bandTexture, faceTexture, glowing, lengthTexture, texel, texture } from "./paint.ts";
import type { Spot } from "./spot.ts";
import { block, dome, metal, panel, star, stone, timber } from "./surfaces.ts";

const MEANDER = ["#######.", "#.....#.", "#.###.#.", "#.#...#.", "#.#####.", "#.......", "########"];

function isMeander(spot: Spot): boolean {
  return MEANDER[Math.floor((spot.y - 9) / 2)]?.[Math.floor(spot.x / 2) % 8] === "#";
}

/** Texels outside a four-lobed rose; negative within. */
function quatrefoil(spot: Spot, lobe: number): number {
  const [x, y] = [Math.abs(spot.dx), Math.abs(spot.dy)];
  return Math.min(Math.hypot(x - lobe, y), Math.hypot(x, y - lobe)) - lobe * 0.95;
}

function fluting(ramp: "sand" | "chalk" | "slate", tone: number) {
  return texture(32, 64, (spot) =>
    stone(
      spot,
      ramp,
      tone + 0.04 - 0.03 * dome(fold(spot.x - 3, 8), 3.2),
      -0.7 * dome(fold(spot.x - 4, 8), 3.2) - (spot.y < 1 ? 1 : 0),
    ),
  );
}

export const CARVING = {
  cornice: bandTexture(64, 16, (spot) => {
    if (spot.y < 4) return stone(spot, "sand", 0.76, 3);
    if (spot.y < 11) return stone(spot, "sand", 0.7, fold(spot.x, 8) < 2.4 ? 2.2 : -0.5);
    return stone(spot, "sand", 0.68, 0.6 * dome(spot.y - 13.5, 2.6));
  }),
  moulding: bandTexture(64, 16, (spot) =>
    stone(spot, "sand", 0.7, 0.6 * dome(spot.y - 4, 4) + ease(9, 13, spot.y) * 1.8 - (spot.x < 1 ? 1 : 0)),
  ),
  plinth: bandTexture(128, 32, (spot) =>
    spot.y < 8
      ? stone(spot, "slate", 0.6, 0.6 * dome(spot.y - 4, 4))
      : block(spot, spot.courses(1, 64, 32), "slate", 0.52),
  ),
  frieze: bandTexture(64, 32, (spot) => {
    if (Math.abs(spot.dy) > 10) return stone(spot, "sand", 0.72, 0.7 * dome(Math.abs(spot.dy) - 13, 3));
    return isMeander(spot) ? metal(spot, "brass", 0.68, 0.8, 0.1) : stone(spot, "lapis", 0.42);
  }),
  acanthus: bandTexture(32, 32, (spot) => {
    const [front, back] = [fold(spot.x, 16), fold(spot.x - 8, 16)];
    const leaf = (side: number, top: number) =>
      dome(side, 7.5 * ease(top - 4, top + 9, spot.y)) * (side < 0.8 ? 0.3 : 0.45);
    if (spot.y < 5 || spot.y > 28) return stone(spot, "sand", 0.76, 3.5);
    return stone(spot, "sand", 0.7, Math.max(leaf(front, 15) * 1.3, leaf(back, 6) * 0.8));
  }),
  tiling: bandTexture(32, 32, (spot) => {
    const outside = quatrefoil(spot, 5);
    if (Math.abs(spot.dy) > 13) return stone(spot, "sand", 0.72, 1);
    if (spot.radius < 3.4) return stone(spot, "brass", 0.7);
    return Math.abs(outside) < 1.1 ? stone(spot, "chalk", 0.8) : stone(spot, outside < 0 ? "lapis" : "teal", 0.5);
  }),
  step: lengthTexture(32, 64, (spot) => {
    const side = 16 - Math.abs(spot.dx);
    return side < 4 ? stone(spot, "sand", 0.74, 0.5 * dome(side - 2, 2.4)) : stone(spot, "slate", 0.5);
  }),
  flutes: fluting("sand", 0.72),
  flutes_pale: fluting("chalk", 0.7),
  flutes_dark: fluting("slate", 0.56),
  quatrefoil: bandTexture(32, 32, (spot) => {
    const outside = quatrefoil(spot, 5.6);
    return stone(
      spot,
      "sand",
      outside < -1 ? 0.5 : 0.7,
      (spot.edge < 3 ? 1.2 : 0) + dome(outside, 1.8) - 2 * ease(0, -2, outside),
    );
  }),
  coffers: texture(64, 64, (spot) => {
    const rose = star(spot, 8, 6, 11);
    if (rose < 0) return metal(spot, "brass", 0.68, -rose * 0.4 - 2, 0.1);
    if (spot.edge > 15) return stone(spot, "teal", 0.38, -3);
    return spot.edge > 12 ? metal(spot, "brass", 0.56, -1.5) : timber(spot, 0.48, -1.5 * ease(6, 9, spot.edge));
  }),
  heavens: texture(128, 128, (spot) => {
    const { x, y } = spot.courses(2, 32, 32);
    const ray = Math.sqrt(Math.abs(x)) + Math.sqrt(Math.abs(y));
    if (ray < 3 || Math.hypot(x, y) < 2.6) return texel("brass", 0.95 - 0.08 * ray, 0.5);
    return texel("lapis", 0.46 + 0.08 * spot.noise(3, 32, 32, 4) + 0.015 * spot.grain());
  }),
  tomb: bandTexture(64, 32, (spot) => {
    const bay = spot.tile(16, 32);
    const inside = 6 - Math.hypot(bay.dx, Math.max(0, 12 - bay.y));
    return stone(spot, "slate", 0.62, spot.y > 27 ? 0.6 : -2.4 * ease(-0.5, 1.5, inside));
  }),
  sunburst: faceTexture(64, 64, (spot) => {
    const rays = star(spot, 12, 14, 27);
    if (spot.radius < 11) return metal(spot, "brass", 0.66, 2 + 0.5 * dome(spot.radius, 11), 0);
    if (rays < 0) return metal(spot, "brass", 0.58, -0.3 * rays, 0);
    return spot.edge < 4
      ? metal(spot, "brass", 0.5, dome(spot.edge - 2, 2.2), 0)
      : { ...stone(spot, "lapis", 0.36), gloss: 0.2 };
  }),
  runes: faceTexture(64, 64, (spot) => {
    const ring = Math.abs(spot.radius - 22) < 0.9 || Math.abs(spot.radius - 15) < 0.7;
    const tick = Math.abs(spot.radius - 18.5) < 2 && Math.sin(spot.angle * 17) + Math.sin(spot.angle * 7) > 0.7;
    if (ring || tick || Math.abs(star(spot, 4, 4, 13)) < 1.1)
      return glowing("spark", 0.72 + 0.15 * spot.noise(4, 8), -1);
    return { ...stone(spot, "slate", 0.36, -0.6 * panel(spot.edge, 3)), gloss: 0.6 };
  }),
};
