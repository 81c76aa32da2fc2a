// Wood and cloth.

import { hash } from "../noise.ts";
import { ease, fold, wrap } from "../numbers.ts";
import type { Ramp } from "../palette.ts";
import { bandTexture, faceTexture, lengthTexture, type Texel, texel, texture } from "./paint.ts";
import { Spot } from "./spot.ts";
import { cog, dome, metal, panel, star, timber } from "./surfaces.ts";

const BINDINGS: Ramp[] = ["crimson", "crimson", "teal", "lapis", "wood", "sand", "moss", "brick"];

function shelf(spot: Spot): Texel {
  const [row, y] = [Math.floor(spot.y / 32), wrap(spot.y, 32)];
  if (fold(spot.x, 64) < 3 || y > 27) return timber(spot, 0.5, 3);
  const { luck, x, edge } = new Spot(spot.x, row * 32 + 16, spot.width, spot.height).courses(1, 128 / 25, 32, 0.6);
  const top = 3 + 8 * wrap(luck * 17, 1);
  if (y < top || luck > 0.94) return texel("wood", 0.14, -1);
  const gilt = luck < 0.6 && (Math.abs(y - top - 3.5) < 0.6 || Math.abs(y - 24) < 0.6) && edge > 0.6;
  const ramp = BINDINGS[Math.floor(wrap(luck * 91, 1) * BINDINGS.length)];
  return gilt ? texel("brass", 0.68, 1.5) : texel(ramp, 0.34 + 0.18 * luck - (edge < 1 && x > 0 ? 0.16 : 0), 1.5);
}

function cloth(spot: Spot, ramp: Ramp, tone: number, height = 0): Texel {
  const weave = (Math.floor(spot.x) + Math.floor(spot.y)) % 2 ? 0.012 : -0.012;
  return texel(ramp, tone + weave + 0.04 * spot.noise(2, 24), height);
}

function damask(ramp: Ramp, tone: number) {
  return texture(64, 64, (spot) => {
    const [x, y] = [fold(spot.x, 32), wrap(spot.y, 64)];
    const stem = Math.abs(x - 8 - 7 * Math.cos((y * Math.PI) / 32));
    const bloom = Math.min(star(spot.tile(32, 64), 6, 4, 10), Math.hypot(x, fold(y, 64) * 0.6) - 6);
    return cloth(spot, ramp, tone + (stem < 1.2 || (bloom < 0 && bloom > -3.5) ? 0.12 : 0));
  });
}

function banner(ramp: Ramp) {
  return faceTexture(48, 128, (spot) => {
    const hem = Math.min(22 - Math.abs(spot.dx), (126 - spot.y - Math.abs(spot.dx) * 0.9) * 0.75);
    if (spot.y < 4) return metal(spot, "brass", 0.55, dome(spot.y - 2, 2));
    if (hem < 0) return null;
    const folds = Math.sin(spot.x * 0.5 + spot.noise(3, 48, 64) * 2) * 2.2 * ease(0, 90, spot.y);
    const radius = Math.hypot(spot.dx, spot.y - 46);
    const emblem = (cog(spot.dx, spot.y - 46, 12, 8) < 0 && radius > 7) || radius < 3.5;
    const chevron =
      Math.abs(fold(spot.y + Math.abs(spot.dx) * 0.9, 10)) < 1.3 && Math.abs(spot.y + Math.abs(spot.dx) - 92) < 15;
    const gilt = emblem || (chevron && hem > 8) || (hem > 2 && hem < 4.5);
    return cloth(spot, gilt ? "brass" : ramp, gilt ? 0.68 : 0.48, folds);
  });
}

export const FURNISHING = {
  planks: texture(64, 128, (spot) => {
    const { luck, edge, x, y } = new Spot(spot.y, spot.x, 128, 64).courses(4, 128, 16, 0.8);
    if (Math.hypot(Math.abs(x) - 59, Math.abs(y) - 3.5) < 1.1) return texel("iron", 0.3);
    return timber(spot, 0.44 + 0.14 * luck, edge < 1 ? -1.2 : 0, Math.floor(luck * 99));
  }),
  beam: lengthTexture(32, 128, (spot) => timber(spot, 0.38)),
  parquet: texture(64, 64, (spot) => {
    const turned = ((spot.x >> 5) + (spot.y >> 5)) % 2 === 1;
    const along = turned ? new Spot(spot.y, spot.x, 64, 64) : spot;
    const luck = hash(along.x >> 3, along.y >> 5, Number(turned));
    return timber(along, 0.48 + 0.16 * luck, wrap(along.x, 8) < 1 || wrap(along.y, 32) < 1 ? -0.6 : 0);
  }),
  wainscot: bandTexture(64, 48, (spot) => {
    if (spot.y < 6) return timber(new Spot(spot.y, spot.x, 48, 64), 0.52, 0.8 * dome(spot.y - 3, 3));
    return timber(spot, 0.46, 0.7 * panel(Math.min(fold(spot.x, 32), spot.y - 5, 46 - spot.y), 4));
  }),
  books: texture(128, 128, shelf),
  crate: faceTexture(48, 48, (spot) => {
    const [x, y] = [Math.abs(spot.dx), Math.abs(spot.dy)];
    if (spot.edge < 6 && Math.min(x, y) > 14)
      return metal(spot, "iron", 0.42, 2.5 + dome(Math.hypot(x - 20, y - 20), 1.8));
    if (spot.edge < 6 || Math.abs(spot.dx + spot.dy) < 4.5) return timber(spot, 0.6, spot.edge < 6 ? 2 : 1.3);
    return timber(spot, 0.5, fold(spot.x, 12) < 0.9 ? -1 : 0, 5);
  }),
  damask_red: damask("crimson", 0.42),
  damask_blue: damask("lapis", 0.44),
  damask_green: damask("teal", 0.38),
  carpet: lengthTexture(96, 64, (spot) => {
    const [side, y] = [48 - Math.abs(spot.dx), fold(spot.y, 64)];
    const lozenge = Math.abs(spot.dx) + y;
    if (side < 2 || Math.abs(side - 13) < 1) return cloth(spot, "brass", 0.56);
    if (side < 13)
      return Math.abs(side - 7) + fold(spot.y, 8) < 3 ? cloth(spot, "sand", 0.6) : cloth(spot, "lapis", 0.3);
    if (Math.abs(lozenge - 24) < 1.2 || lozenge < 5) return cloth(spot, "brass", 0.52);
    return cloth(spot, "crimson", lozenge < 24 && fold(lozenge, 8) < 2 ? 0.32 : 0.44);
  }),
  "{banner_red": banner("crimson"),
  "{banner_blue": banner("lapis"),
  "{ivy": faceTexture(96, 128, (spot) => {
    const { luck, edge, x, y } = spot.cells(5, 6);
    const leaf = new Spot(spot.x - x, spot.y - y, 96, 128);
    const reach = (78 + 70 * leaf.noise(6, 10, 128, 2)) * ease(50, 22, Math.abs(leaf.dx));
    if (leaf.y > reach * (0.55 + 0.6 * luck) || leaf.y < 2 || edge < 0.35) return null;
    return texel("moss", 0.36 + 0.28 * wrap(luck * 13, 1), 0.5 * Math.min(edge, 2));
  }),
};
