// Flames, shots and glows, which are additive, so that black is clear; and stains, which multiply, so that white is.
import { type Image, paintImage } from "../../src/formats/image/image.ts";
import { fractal } from "./noise.ts";
import { clamp, ease, steps } from "./numbers.ts";
import { blend, type Ramp, shade } from "./palette.ts";

const FLAME_FRAMES = 8;

function radiance(ramp: Ramp, heat: number): readonly number[] {
  return heat < 0.02 ? [0, 0, 0, 0] : blend([0, 0, 0], shade(ramp, 0.25 + 0.75 * heat), clamp(heat * 2.2));
}

/** The noise rises by exactly its own period over the frames, so they loop. */
function flame(frame: number): Image {
  return paintImage(32, 64, (x, y) => {
    const up = 1 - (y + 0.5) / 64;
    const lick = (seed: number) => fractal(x / 9, y / 16 + (3 * frame) / FLAME_FRAMES, seed, 3, 64, 3);
    const across = Math.abs((x - 15.5) / 16 + 0.55 * up * lick(1));
    const width = 0.85 * Math.sqrt(ease(-0.02, 0.22, up)) * (1 - up) ** 0.7;
    return radiance(
      "ember",
      clamp(1.7 * (width - across) + 0.6 * up * lick(2) * ease(0, 0.3, width - across) - 0.15 * up),
    );
  });
}

function orb(ramp: Ramp, size: number, rays: number, strength: number): Image {
  return paintImage(size, size, (column, row) => {
    const [x, y] = [(2 * column + 1) / size - 1, (2 * row + 1) / size - 1];
    const fade = clamp(1 - Math.hypot(x, y));
    return radiance(ramp, clamp(strength * fade ** 2 + rays * fade * Math.exp(-60 * Math.abs(x * y))));
  });
}

/** Darkest in the middle, with a rim that `ragged` draws out into tongues. */
function stain(size: number, darkest: readonly [number, number, number], ragged: number, seed: number): Image {
  return paintImage(size, size, (column, row) => {
    const [x, y] = [(2 * column + 1) / size - 1, (2 * row + 1) / size - 1];
    const radius = Math.hypot(x, y);
    const tongues = fractal(8 + (2.5 * x) / radius, 8 + (2.5 * y) / radius, seed, 2, 64, 64);
    const mottle = fractal(column / 5, row / 5, seed + 1, 3, 64, 64);
    const depth = ease(0, 0.75, 1 - radius + ragged * (tongues - 0.3) * radius + 0.25 * mottle);
    return blend([255, 255, 255], darkest, depth * ease(0, 0.12, 1 - radius));
  });
}

export function spriteImages(): [string, Image][] {
  return [
    ...steps(0, FLAME_FRAMES - 1).map((frame): [string, Image] => [`flame_${frame}`, flame(frame)]),
    ["bolt", orb("spark", 32, 0.8, 1.7)],
    ["ember", orb("ember", 32, 0.2, 2.2)],
    ["spark", orb("brass", 16, 0.6, 2)],
    ["corona", orb("ember", 128, 0, 2.2)],
    ["scorch", stain(32, [34, 28, 26], 0.55, 3)],
    ["moss", stain(64, [104, 150, 72], 0.7, 5)],
    ["glow", orb("chalk", 48, 0.25, 1.1)],
  ];
}
