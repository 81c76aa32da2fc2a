// Peaks standing in a sea of cloud. Both are height fields round an eye at the origin. They are drawn a bearing at a
// time, by walking outwards and filling only what rises above the nearer land: a floating horizon.
import { dot, normalize, type Vector } from "../../../src/geometry/vector.ts";
import type { Color } from "../../../src/level/material.ts";
import { noise } from "../noise.ts";
import { clamp, ease, mix } from "../numbers.ts";
import { blend, channels, gradient } from "../palette.ts";
import { haze, TO_SUN } from "./air.ts";

type Field = (x: number, y: number) => number;

const EYE_HEIGHT = 0.8;
/** No rock is nearer than the first distance, and nothing is drawn beyond the second. */
const [CLEARING, FARTHEST] = [3, 60];
/** A step of the walk, as a share of the distance so far. */
const STRIDE = 0.006;

/** Sharp crests, each octave roughest where the one before is high. */
const rockHeight: Field = (east, north) => {
  const rise = ease(CLEARING, 10, Math.hypot(east, north));
  // The octaves are bent and turned, or the crests would follow the grid of the noise.
  let x = 0.15 * east + 0.3 * noise(0.23 * east, 0.23 * north, 38);
  let y = 0.15 * north + 0.3 * noise(0.23 * east, 0.23 * north, 39);
  let height = 0;
  for (let octave = 0, weight = 1; octave < 6; octave++) {
    const ridge = (1 - Math.abs(noise(x, y, 40 + octave))) ** 2;
    height += ridge * weight;
    weight *= 0.36 + 0.12 * ridge;
    [x, y] = [1.68 * x + 1.26 * y, 1.68 * y - 1.26 * x];
  }
  return 2.6 * height * rise - 1.35;
};

/** Round billows, with creases between them. */
const cloudHeight: Field = (east, north) => {
  let [x, y, height] = [1.1 * east, 1.1 * north, 0];
  for (let octave = 0, weight = 1; octave < 4; octave++, weight *= 0.55) {
    [x, y] = [0.8 * x + 0.6 * y, 0.8 * y - 0.6 * x];
    height += weight * Math.abs(noise(x * 2 ** octave, y * 2 ** octave, 50 + octave));
  }
  return 0.12 * height;
};

/** Slopes are measured over a pixel or two, so that distant snow does not break into specks. */
function normalOf(field: Field, x: number, y: number, height: number): Vector {
  const step = 0.02 + 0.005 * Math.hypot(x, y);
  return normalize([height - field(x + step, y), height - field(x, y + step), step]);
}

function cloudColor(x: number, y: number, height: number): Color {
  const light = dot(normalOf(cloudHeight, x, y, height), TO_SUN);
  return gradient([0x8c90bc, 0xb8b2d0, 0xecdcd8, 0xfff6e4], 0.42 * light + 4 * height - 0.08);
}

function rockColor(x: number, y: number, height: number): Color {
  const normal = normalOf(rockHeight, x, y, height);
  // Light from the whole sky keeps some form in the slopes that face away from the sun.
  const light = clamp(0.2 + 0.58 * dot(normal, TO_SUN) + 0.24 * normal[2]);
  const rock = gradient([0x28325c, 0x3c4470, 0x504c74, 0x786078, 0xc09c84], light);
  const snow = gradient([0x7484b8, 0x9ca4cc, 0xe8d0cc, 0xfff4dc], light);
  return blend(rock, snow, ease(0.98, 1.16, 0.3 * height + normal[2] + 0.14 * noise(3 * x, 3 * y, 47)));
}

function landColor(bearing: number, distance: number): Color {
  const [x, y] = [distance * Math.cos(bearing), distance * Math.sin(bearing)];
  const cloud = cloudHeight(x, y);
  const rock = distance > CLEARING ? rockHeight(x, y) : -Infinity;
  // Far off, billows would be finer than a pixel.
  const mist = blend(cloudColor(x, y, cloud), channels(0xd8ccd4), ease(1, 12, distance));
  const land = rock > cloud ? blend(mist, rockColor(x, y, rock), ease(0, 0.6, rock - cloud)) : mist;
  return blend(land, haze(bearing), 1 - Math.exp(-distance / 38));
}

/** The colours along one bearing, from straight down as far up as the land reaches. Straight up is row `rows`. */
export function landColumn(bearing: number, rows: number): Color[] {
  const column: Color[] = [];
  const [east, north] = [Math.cos(bearing), Math.sin(bearing)];
  let before = { distance: 0, row: 0 };
  for (let distance = 0.02; distance < FARTHEST; distance += STRIDE * (1 + distance)) {
    const [x, y] = [distance * east, distance * north];
    const height = Math.max(cloudHeight(x, y), distance > CLEARING ? rockHeight(x, y) : -Infinity);
    const row = (Math.atan2(height - EYE_HEIGHT, distance) / Math.PI + 0.5) * rows;
    // A steep slope fills many rows in one step. Each takes its own place on it, or the slope would be streaked.
    while (column.length < row) {
      const share = (column.length - before.row) / (row - before.row);
      column.push(landColor(bearing, mix(before.distance, distance, share)));
    }
    before = { distance, row };
  }
  return column;
}
