// The view from the abbey: peaks standing in a sea of cloud, late in the afternoon. The land is a height field,
// drawn once into a panorama by walking outwards along each bearing and filling only what rises above the nearer land.
import { vec3 } from "gl-matrix";
import { type Image, paintImage } from "../../../src/formats/image/image.ts";
import { type Color, CUBE_SIDES } from "../../../src/level/material.ts";
import { blend, channels, gradient } from "../palette.ts";
import { clamp, ease, fractal, noise, wrap } from "../random.ts";

/** The way that sunlight travels, in degrees: yaw, then pitch. The map's sun agrees with it. */
export const SUNLIGHT = [52, -42] as const;

const SIZE = 352;
const SUFFIXES = ["rt", "lf", "bk", "ft", "up", "dn"];
const BEARINGS = 2048;
const ROWS = 1024;
const EYE_HEIGHT = 0.7;

const [YAW, PITCH] = SUNLIGHT.map((degrees) => (degrees * Math.PI) / 180);
const SUN = [-Math.cos(YAW) * Math.cos(PITCH), -Math.sin(YAW) * Math.cos(PITCH), -Math.sin(PITCH)] as const;

function rockHeight(x: number, y: number): number {
  let height = 0;
  for (let octave = 0, weight = 1; octave < 5; octave++) {
    const scale = 0.17 * 2.1 ** octave;
    const [u, v] = octave % 2 ? [0.8 * x + 0.6 * y, 0.8 * y - 0.6 * x] : [x, y];
    const ridge = (1 - Math.abs(noise(u * scale, v * scale, 40 + octave))) ** 2;
    height += ridge * weight;
    weight *= 0.3 + 0.17 * ridge;
  }
  return height * 2.5 * ease(2.5, 9, Math.hypot(x, y)) - 1.35;
}

function cloudHeight(x: number, y: number): number {
  let height = 0;
  for (let scale = 1; scale < 20; scale *= 2.1)
    height += Math.abs(noise((x + 0.4 * y) * scale, (y - 0.4 * x) * scale, 50)) / scale;
  return 0.14 * height;
}

function haze(bearing: number): Color {
  return gradient([0xc9b4b8, 0xe8c6ae, 0xffe3b0], 0.5 - 0.5 * Math.cos(bearing - YAW));
}

function landColor(x: number, y: number, rock: boolean): Color {
  const field = rock ? rockHeight : cloudHeight;
  const height = field(x, y);
  // Slopes are measured over a pixel or two, so that distant snow does not break into specks.
  const step = 0.01 + 0.012 * Math.hypot(x, y);
  const normal = vec3.normalize([0, 0, 0], [height - field(x + step, y), height - field(x, y + step), step]);
  const light = clamp(vec3.dot(normal, SUN));
  if (!rock) return gradient([0x7f82ac, 0xb7a6bc, 0xf2d2b8, 0xfff2d8], 0.55 * light + 3.6 * height - 0.02);
  const snow = ease(1.2, 1.42, height * 0.36 + normal[2]);
  return blend(
    gradient([0x2c3458, 0x4c4866, 0x94705c], light),
    gradient([0x7d8cbc, 0xd8c4c4, 0xfff0d0], light * 1.2),
    snow,
  );
}

/** The colours along one bearing, from straight down as far up as the land reaches. */
function landColumn(bearing: number): Color[] {
  const column: Color[] = [];
  for (let distance = 0.004; distance < 40; distance += 0.003 + distance * 0.01) {
    const [x, y] = [distance * Math.cos(bearing), distance * Math.sin(bearing)];
    const [rock, cloud] = [distance > 2.5 ? rockHeight(x, y) : -1, cloudHeight(x, y)];
    const top = (Math.atan2(Math.max(rock, cloud) - EYE_HEIGHT, distance) / Math.PI + 0.5) * ROWS;
    if (top <= column.length) continue;
    const mist = landColor(x, y, false);
    const land = rock > cloud ? blend(mist, landColor(x, y, true), ease(0.08, 0.45, rock - cloud)) : mist;
    const color = blend(land, haze(bearing), 1 - Math.exp(-distance / 42));
    while (column.length < top) column.push(color);
  }
  return column;
}

function airColor(direction: vec3, bearing: number): Color {
  const up = Math.max(0, direction[2]);
  const sun = clamp(vec3.dot(direction, SUN));
  let color = blend(haze(bearing), gradient([0x9db8d0, 0x5a8cc4, 0x345ea6, 0x27488c], up), ease(0, 0.34, up));
  color = blend(color, channels(0xfff0c8), 0.75 * sun ** 14);
  const [x, y] = [direction[0] / (up + 0.18), direction[1] / (up + 0.18)];
  const cloud = (shift: number) => fractal((x + SUN[0] * shift) * 1.1, (y + SUN[1] * shift) * 2, 61, 6);
  const lit = gradient([0x9a94b8, 0xe6c8bc, 0xfff4dc], 0.62 + 2.4 * (cloud(0) - cloud(0.09)));
  color = blend(color, lit, ease(0.14, 0.5, cloud(0)) * ease(0.03, 0.25, up));
  return blend(color, channels(0xfffff0), ease(0.9965, 0.9992, sun));
}

/** The six sides, by their file names. */
export function skyBox(): [string, Image][] {
  const land = Array.from({ length: BEARINGS }, (_, index) => landColumn((2 * Math.PI * index) / BEARINGS));
  return CUBE_SIDES.map(({ forward, right, down }, side) => [
    `peaks_${SUFFIXES[side]}`,
    paintImage(SIZE, SIZE, (x, y) => {
      const direction = vec3.scaleAndAdd([0, 0, 0], forward, right, (2 * x + 1) / SIZE - 1);
      vec3.normalize(direction, vec3.scaleAndAdd(direction, direction, down, (2 * y + 1) / SIZE - 1));
      const bearing = Math.atan2(direction[1], direction[0]);
      const column = land[wrap(Math.round((bearing / (2 * Math.PI)) * BEARINGS), BEARINGS)];
      const color =
        column[Math.floor((Math.asin(direction[2]) / Math.PI + 0.5) * ROWS)] ?? airColor(direction, bearing);
      // Coarser steps halve the download and cannot be seen.
      return color.map((channel) => 3 * Math.round(channel / 3));
    }),
  ]);
}
