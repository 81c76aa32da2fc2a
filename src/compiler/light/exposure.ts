// From light to the bytes that a level stores. Colours are packed with red in the lowest byte.
import type { Dirt, WorldSettings } from "./settings.ts";

/** Light too bright to store is dimmed as a whole, which keeps its hue. */
export function expose(red: number, green: number, blue: number, world: WorldSettings): number {
  const brightest = Math.max(red, green, blue);
  if (!(brightest > 0)) return 0;
  const factor = Math.min(world.range, world.brightest / brightest);
  return (
    toByte(red * factor, world.gamma) |
    (toByte(green * factor, world.gamma) << 8) |
    (toByte(blue * factor, world.gamma) << 16)
  );
}

function toByte(value: number, gamma: number): number {
  if (value <= 0) return 0;
  return ((gamma === 1 ? value : 255 * (value / 255) ** (1 / gamma)) + 0.5) | 0;
}

/** For a vector no longer than 1. */
export function packDirection(x: number, y: number, z: number): number {
  return (128.5 + 127 * x) | ((128.5 + 127 * y) << 8) | ((128.5 + 127 * z) << 16);
}

export function storePacked(dst: Uint8Array, row: number, packed: number): void {
  dst[3 * row] = packed;
  dst[3 * row + 1] = packed >> 8;
  dst[3 * row + 2] = packed >> 16;
}

/** The share of a light that dirt leaves. */
export function cleanness(occlusion: number, { scale, gain }: Dirt): number {
  return Math.max(0, 1 - scale * (gain === 1 ? occlusion : occlusion ** gain));
}
