// Walls, floors and ground.
import { hash } from "../noise.ts";
import { ease, fold } from "../numbers.ts";
import { glowing, type Texel, texel, texture } from "./paint.ts";
import type { Spot } from "./spot.ts";
import { block, dome, star, stone } from "./surfaces.ts";

/** Moss grows in the hollows first. */
function mossy(spot: Spot, under: Texel, amount: number): Texel {
  const growth = spot.noise(31, 40, 40, 4) - 0.3 * under.height + 0.22 * spot.grain(2);
  return growth > 1 - amount ? texel("moss", under.tone * 0.85 + 0.06 * spot.grain(3), under.height + 0.4) : under;
}

function crag(spot: Spot, ramp: "sand" | "iron", tone: number): Texel {
  const slab = spot.bent(1, 7, 32).cells(2, 64, 32);
  const chip = spot.bent(3, 3, 16).cells(4, 21, 13);
  const tilt = 0.16 * slab.x * (slab.luck - 0.5) - 0.12 * slab.y + 0.3 * chip.x * (chip.luck - 0.5) - 0.14 * chip.y;
  const height = 2.6 * ease(0, 5, slab.edge) + tilt * ease(0, 3, slab.edge) + 0.8 * spot.noise(5, 16, 6);
  return stone(spot, ramp, tone + 0.08 * slab.luck + 0.05 * chip.luck, height);
}

function skull(spot: Spot): Texel {
  const niche = spot.courses(1, 16, 16);
  const [x, y] = [Math.abs(niche.x + 1.5 * (niche.luck - 0.5)), niche.y];
  const bone = Math.max(dome(Math.hypot(x, y + 1.5), 6.4), x < 3.6 && y > 0 && y < 7.2 ? 3.5 : 0);
  const socket = Math.hypot(x - 2.7, y - 0.3) < 1.9 || (x < 0.9 && y > 2 && y < 4);
  if (bone === 0 || socket) return texel("sand", 0.1, socket ? 1 : 0);
  const tooth = y > 5 && Math.floor(spot.x) % 2 === 0;
  return stone(spot, "sand", 0.5 + 0.2 * niche.luck - (tooth ? 0.2 : 0), bone * 0.45);
}

function flagstones(tone: number) {
  return texture(128, 128, (spot) =>
    mossy(spot, block(spot, spot.bent(14, 0.8, 16).courses(15, 42.67, 32, 0.6), "chalk", tone, 0.17), 0.14),
  );
}

function cobbles(tone: number) {
  return texture(128, 128, (spot) => {
    const { edge, luck } = spot.cells(16, 14);
    const height = 2 * ease(0, 4.5, edge) - 1;
    return mossy(spot, stone(spot, "chalk", tone + 0.16 * luck + 0.13 * ease(0, 1.6, edge), height), 0.14);
  });
}

export const MASONRY = {
  ashlar: texture(256, 128, (spot) => {
    const own = block(spot, spot.courses(1, 51.2, 128 / 6, 0.55), "sand", 0.6);
    return { ...own, tone: own.tone - 0.07 * ease(0.1, 0.8, spot.noise(9, 9, 128)) };
  }),
  dressed: texture(128, 128, (spot) =>
    stone(spot, "sand", 0.67 + 0.05 * spot.noise(30, 12, 64), 0.5 * spot.noise(32, 5)),
  ),
  quoins: texture(128, 64, (spot) => block(spot, spot.courses(2, 64, 32), "sand", 0.72, 0.1)),
  limestone: texture(128, 128, (spot) => block(spot, spot.courses(3, 42.67, 128 / 6, 0.3), "chalk", 0.58, 0.11)),
  chalk: texture(64, 64, (spot) => stone(spot, "chalk", 0.66)),
  rubble: texture(128, 128, (spot) =>
    mossy(spot, block(spot, spot.bent(4, 2.2, 16).courses(5, 32, 16, 0.7), "slate", 0.52, 0.22), 0.36),
  ),
  slate: texture(64, 64, (spot) => block(spot, spot.courses(6, 64, 32), "slate", 0.58, 0.08)),
  brick: texture(128, 128, (spot) => {
    const piece = spot.courses(7, 128 / 6, 8, 0.1);
    const own = block(spot, { ...piece, edge: piece.edge * 1.15 + 0.2 }, "brick", piece.luck < 0.1 ? 0.38 : 0.5, 0.2);
    return { ...own, tone: own.tone - 0.1 * ease(0, 0.8, spot.noise(8, 40, 64)), height: own.height * 0.8 };
  }),
  plaster: texture(128, 128, (spot) => {
    const crack = spot.bent(9, 6, 16).cells(10, 64).edge < 0.4 && spot.noise(11, 48) > 0.25;
    const tone = 0.76 + 0.05 * spot.noise(12, 64, 64, 5) + 0.012 * spot.grain();
    return texel("sand", tone, 0.35 * spot.noise(13, 12) - (crack ? 0.8 : 0));
  }),
  flagstone: flagstones(0.45),
  cobble: cobbles(0.24),
  // Darker, for the open sky: sunlight and a passing shot together would burn the others out to white.
  flagstone_dark: flagstones(0.31),
  cobble_dark: cobbles(0.11),
  chequer: texture(128, 128, (spot) => {
    const [u, v] = [spot.x + spot.y + 0.5, spot.x - spot.y + 128.5];
    const dark = (Math.floor(u / 64) + Math.floor(v / 64)) % 2 === 0;
    const vein = 1 - ease(0, 0.09, Math.abs(spot.noise(dark ? 17 : 18, 48, 48, 4)));
    const tone = (dark ? 0.27 + 0.09 * vein : 0.72 - 0.09 * vein) + 0.04 * spot.noise(19, 24);
    return Math.min(fold(u, 64), fold(v, 64)) < 1 ? texel("slate", 0.45) : texel(dark ? "teal" : "chalk", tone);
  }),
  mosaic: texture(64, 64, (spot) => {
    const [x, y] = [Math.abs(spot.dx), Math.abs(spot.dy)];
    const outside = Math.min(Math.max(x, y) - 21, (x + y) * Math.SQRT1_2 - 21);
    const tone = 0.09 * hash(spot.x >> 1, spot.y >> 1) + 0.04 * spot.noise(20, 32);
    if (Math.abs(outside) < 1.7) return texel("sand", 0.72 + tone, 0.4);
    if (star(spot, 8, 6, 14) < 0) return texel("brass", 0.58 + tone, 0.4);
    return outside < 0 ? texel("lapis", 0.4 + tone) : texel("teal", 0.42 + tone);
  }),
  terracotta: texture(64, 64, (spot) => {
    const tile = spot.tile(32);
    const corner = Math.abs(tile.dx) + Math.abs(tile.dy) - 25;
    if (corner > 0.5) return stone(spot, "sand", 0.72);
    const piece = { x: 0, y: 0, luck: hash(spot.x >> 5, spot.y >> 5, 3), edge: Math.min(tile.edge, -corner) + 0.8 };
    return block(spot, piece, "brick", 0.52);
  }),
  roof: texture(64, 64, (spot) => {
    const { x, y, luck } = spot.courses(21, 16, 16);
    const below = y > 0 && Math.hypot(x, y) > 8.2;
    const height = below ? 0 : 1.4 + y * 0.12 - (Math.abs(x) > 7 ? 1 : 0);
    return stone(spot, "teal", below ? 0.4 : 0.44 + 0.14 * luck, height);
  }),
  cliff: texture(128, 128, (spot) => mossy(spot, crag(spot, "sand", 0.3), 0.16)),
  basalt: texture(128, 128, (spot) => crag(spot, "iron", 0.42)),
  cinders: texture(64, 64, (spot) => {
    const { edge, luck } = spot.bent(22, 2, 8).cells(23, 16);
    const heat = 1.5 + spot.noise(24, 32) - edge;
    return heat > 0
      ? glowing("ember", 0.25 + 0.24 * heat)
      : stone(spot, "iron", 0.3 + 0.1 * luck, 2 * ease(1, 5, edge));
  }),
  grass: texture(128, 128, (spot) => {
    if (spot.grain(4) > 0.985 && spot.noise(25, 32) > 0.3) return texel("chalk", 0.88, 1);
    const tone = 0.46 + 0.1 * spot.noise(26, 48, 48, 4) + 0.05 * spot.grain();
    return texel("moss", tone, 0.8 * spot.noise(27, 2, 4, 2));
  }),
  leaves: texture(64, 64, (spot) => {
    const { luck, edge, y } = spot.cells(28, 5, 7);
    return texel("moss", 0.27 + 0.2 * luck, ease(0, 2, edge) + 0.2 * y + 2 * spot.noise(29, 16));
  }),
  ossuary: texture(64, 64, (spot) =>
    fold(spot.y - 56, 64) < 8 ? stone(spot, "slate", 0.5, 1 + 2 * ease(8, 5, fold(spot.y - 56, 64))) : skull(spot),
  ),
};
