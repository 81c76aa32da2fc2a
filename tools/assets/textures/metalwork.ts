// Iron, brass and machinery.

import { ease, fold, steps, wrap } from "../numbers.ts";
import { bandTexture, faceTexture, glowing, lengthTexture, type Texel, type Texture, texel, texture } from "./paint.ts";
import type { Spot } from "./spot.ts";
import { cog, dome, metal } from "./surfaces.ts";

function plating(ramp: "iron" | "brass" | "teal", tone: number) {
  return texture(128, 64, (spot) => {
    const { edge, luck, x, y } = spot.courses(1, 64, 32);
    const rivet = dome(Math.hypot(fold(x, 14), Math.abs(y) - 11.5), 2);
    return metal(spot, ramp, tone + 0.1 * luck, (edge < 1 ? -1.3 : 0) + rivet, 0.3 + 0.25 * ease(5, 0, edge));
  });
}

function wheel(spot: Spot, [x, y]: number[], radius: number, teeth: number, turn: number): Texel | null {
  const distance = Math.hypot(spot.x - x, spot.y - y);
  if (cog(spot.x - x, spot.y - y, radius, teeth, turn) > 0) return null;
  if (distance < 4) return metal(spot, "iron", 0.66, 2 + 0.5 * dome(distance, 4), 0);
  return metal(spot, "brass", 0.62, Math.abs(distance - radius / 2) < radius / 6 ? 0.5 : 2, 0);
}

const CLOCKWORK_FRAMES = 4;

function clockwork(frame: number): Texture {
  const turn = frame / CLOCKWORK_FRAMES;
  return faceTexture(64, 64, (spot) => {
    if (spot.edge < 3) return metal(spot, "iron", 0.5, 3);
    return (
      wheel(spot, [24, 25], 17, 12, turn) ??
      wheel(spot, [46, 45], 11, 8, 0.3 - turn) ??
      wheel(spot, [17, 52], 8, 6, -turn) ??
      wheel(spot, [50, 14], 9, 6, -turn) ??
      metal(spot, "teal", 0.24, -1)
    );
  });
}

function switchPlate(ramp: "ember" | "spark"): Texture {
  return faceTexture(32, 32, (spot) => {
    if (spot.radius < 7.5) return glowing(ramp, 0.95 - 0.075 * Math.hypot(spot.dx + 1, spot.dy + 1), 2);
    if (cog(spot.dx, spot.dy, 11.5, 8) < 0) return metal(spot, "brass", 0.66, 2, 0);
    return metal(spot, "iron", 0.36, spot.edge < 2 ? 1.5 : 0);
  });
}

export const METALWORK = {
  iron: plating("iron", 0.44),
  copper: plating("teal", 0.46),
  brass: texture(64, 64, (spot) => metal(spot, "brass", 0.56, 0, 0)),
  gilt: bandTexture(32, 16, (spot) => {
    const bead = dome(Math.hypot(fold(spot.x, 8), spot.dy), 3.8);
    return metal(
      spot,
      "brass",
      Math.abs(spot.dy) > 5 ? 0.62 : 0.4 + 0.09 * bead,
      Math.abs(spot.dy) > 5 ? 1.5 : 0.6 * bead,
      0.1,
    );
  }),
  girder: lengthTexture(32, 64, (spot) => {
    const side = 16 - Math.abs(spot.dx);
    const lacing = Math.abs(fold(spot.y, 32) * 1.3 - 10.4 - spot.dx) < 3;
    if (side < 6) return metal(spot, "iron", 0.52, 2 + dome(Math.hypot(side - 3, fold(spot.y, 8)), 1.7), 0.4);
    return metal(spot, "iron", lacing ? 0.48 : 0.3, lacing ? 1.2 : -0.5, 0.45);
  }),
  tread: texture(64, 64, (spot) => {
    const { dx, dy } = spot.tile(8);
    const lean = ((spot.x >> 3) + (spot.y >> 3)) % 2 ? 1 : -1;
    const rib = dome(Math.hypot((dx + lean * dy) / 3.4, dx - lean * dy), 1.6);
    return metal(spot, "iron", 0.5, spot.edge < 1 ? -1.4 : spot.edge < 4 ? 0.4 : 0.6 * rib, 0.36);
  }),
  hazard: bandTexture(32, 16, (spot) =>
    wrap(spot.x + spot.y, 16) < 8 ? metal(spot, "brass", 0.66, 0, 0.4) : metal(spot, "iron", 0.24),
  ),
  pipe: lengthTexture(32, 64, (spot) => {
    const collar = fold(spot.y, 64) < 5;
    return collar
      ? metal(spot, "brass", 0.56, 2 + dome(Math.hypot(fold(spot.x, 8), fold(spot.y, 64)), 2))
      : metal(spot, "teal", 0.48);
  }),
  furnace: faceTexture(64, 64, (spot) => {
    const inside = Math.min(26 - Math.hypot(spot.dx, Math.max(0, 32 - spot.y)), 58 - spot.y);
    if (inside < 0) return metal(spot, "iron", 0.36, 2 + dome(inside + 2, 2), 0.5);
    if (fold(spot.dx - 4, 8) < 1.6) return texel("iron", 0.14, 2);
    return glowing("ember", 0.3 + spot.y / 100 + 0.22 * spot.noise(2, 8, 20));
  }),
  "{grate": texture(32, 32, (spot) => {
    const bar = Math.min(fold(spot.x, 16), fold(spot.y, 16));
    return bar < 2.1 ? metal(spot, "iron", 0.46, dome(bar, 2.2) * 0.5, 0.45) : null;
  }),
  "{railing": bandTexture(32, 32, (spot) => {
    const ring = Math.abs(Math.hypot(spot.dx, spot.dy - 1) - 11) < 1.2;
    const leaf = Math.sqrt(Math.abs(spot.dx)) + Math.sqrt(Math.abs(spot.dy - 1)) < 3.7;
    if (spot.y < 4 || leaf) return metal(spot, "brass", 0.6, 1, 0.1);
    return ring || fold(spot.x, 32) < 2 || spot.y > 29 || Math.abs(spot.dy - 1) < 1 ? metal(spot, "iron", 0.4) : null;
  }),
  "+0switch": switchPlate("ember"),
  "+aswitch": switchPlate("spark"),
  ...Object.fromEntries(steps(0, CLOCKWORK_FRAMES - 1).map((frame) => [`+${frame}clockwork`, clockwork(frame)])),
};
