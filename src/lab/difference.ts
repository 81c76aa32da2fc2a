// Where two pictures of one view disagree. Visibility is judged by depth, which tells which surface a pixel shows;
// two surfaces can have one colour, and the engine shades some materials more richly than the lab does.
import { type Image, paintImage } from "../formats/image/image.ts";
import type { Picture } from "./shading/picture.ts";

/** Of 255, in any channel. */
const SAME_COLOR = 24;
const RED = [255, 72, 64];
const BLUE = [48, 104, 200];
/** Times the square root of a brightness, this lifts the shadows and keeps white at a dim 72. */
const GREY = 4.5;

export interface Difference {
  /** Red where the surfaces differ, blue where only the colours do, and elsewhere the first picture in dim grey. */
  readonly image: Image;
  readonly otherSurface: number;
  readonly otherColor: number;
}

export function compare(a: Picture, b: Picture): Difference {
  let [otherSurface, otherColor] = [0, 0];
  const image = paintImage(a.width, a.height, (x, y) => {
    const pixel = y * a.width + x;
    const first = a.inverseDepth[pixel];
    const second = b.inverseDepth[pixel];
    if (Math.abs(first - second) > (a.depthError + b.depthError) * Math.max(first, second)) {
      otherSurface++;
      return RED;
    }
    let gap = 0;
    let sum = 0;
    for (let at = 4 * pixel; at < 4 * pixel + 3; at++) {
      gap = Math.max(gap, Math.abs(a.rgba[at] - b.rgba[at]));
      sum += a.rgba[at];
    }
    const grey = GREY * Math.sqrt(sum / 3);
    if (gap <= SAME_COLOR) return [grey, grey, grey];
    otherColor++;
    return BLUE;
  });
  return { image, otherSurface, otherColor };
}
