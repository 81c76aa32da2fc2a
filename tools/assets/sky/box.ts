// The view from the abbey, as a sky box. The land is drawn once into a panorama, and each side looks it up.
import { type Image, paintImage } from "../../../src/formats/image/image.ts";
import { addScaled, normalize, type Vector } from "../../../src/geometry/vector.ts";
import { type Color, CUBE_SIDES } from "../../../src/level/material.ts";
import { wrap } from "../numbers.ts";
import { airColor } from "./air.ts";
import { landColumn } from "./land.ts";

const SIZE = 576;
const SUFFIXES = ["rt", "lf", "bk", "ft", "up", "dn"];
const [BEARINGS, ROWS] = [4096, 2048];
/** Where in a texel the land is looked up, across and down. Several samples smooth the skyline. */
const SAMPLES = [1 / 6, 3 / 6, 5 / 6];
/** Of 255. See `inRuns`. */
const UNSEEN = 4;

/** The colour of the land in a direction, if there is any. */
type Panorama = (direction: Vector) => Color | undefined;

/** The six sides, by their file names. */
export function skyBox(): [string, Image][] {
  const land = drawPanorama();
  return CUBE_SIDES.map(({ forward, right, down }, side) => {
    const through = (x: number, y: number) =>
      normalize(addScaled(addScaled(forward, right, (2 * x) / SIZE - 1), down, (2 * y) / SIZE - 1));
    const colorAt = (x: number, y: number) => {
      const samples = SAMPLES.flatMap((across) => SAMPLES.map((below) => land(through(x + across, y + below))));
      const air: Color = samples.includes(undefined) ? airColor(through(x + 0.5, y + 0.5)) : [0, 0, 0];
      return samples.reduce((sum: Color, color) => addScaled(sum, color ?? air, 1 / samples.length), [0, 0, 0]);
    };
    return [`peaks_${SUFFIXES[side]}`, paintImage(SIZE, SIZE, inRuns(colorAt))];
  });
}

function drawPanorama(): Panorama {
  const columns = Array.from({ length: BEARINGS }, (_, index) => landColumn((2 * Math.PI * index) / BEARINGS, ROWS));
  return ([x, y, z]) => {
    const column = columns[wrap(Math.round((Math.atan2(y, x) / (2 * Math.PI)) * BEARINGS), BEARINGS)];
    return column[Math.floor((Math.asin(z) / Math.PI + 0.5) * ROWS)];
  };
}

/** A texel repeats the one before it where the difference cannot be seen, and else takes one of few colours. Both shrink the download. */
function inRuns(colorAt: (x: number, y: number) => Color): (x: number, y: number) => readonly number[] {
  let last: readonly number[] = [];
  return (x, y) => {
    const color = colorAt(x, y);
    const isAlike = x > 0 && color.every((channel, index) => Math.abs(channel - last[index]) <= UNSEEN);
    if (!isAlike) last = color.map((channel) => Math.min(255, UNSEEN * Math.round(channel / UNSEEN)));
    return last;
  };
}
