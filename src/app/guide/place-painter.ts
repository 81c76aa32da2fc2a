// Tints a finished picture by the place in the level that each pixel shows, which its depth gives. A demonstration
// first labels each place, with its leaf for example, and then chooses a tint for each label.
//
// Labelling is the costly half, so it is spared in two ways. A stretch of a row whose ends have one label and lie on
// one flat surface is filled without asking. And while the eye is still, only a few rows are labelled anew in a frame.
import { vec3 } from "gl-matrix";
import type { Renderer } from "../../render/renderer.ts";
import { anglesToAxes, Camera, RADIANS } from "../../world/camera.ts";
import { vector } from "../../world/vector.ts";
import { tintRun } from "./tints.ts";

type Frame = Pick<Renderer, "pixels" | "inverseDepth" | "width" | "height">;
type Label = (place: Float64Array) => number;

const STRETCH_PIXELS = 16;
/** While the eye is still, one row in so many is labelled in each frame. */
const ROW_STRIDE = 4;
/** Units by which a place is moved towards the eye, so that it is in front of its surface and not in it. */
const NUDGE_UNITS = 1.5;
const FARTHEST_UNITS = 16_384;
/** On a flat surface 1/z is linear along a row. It may be off by this share and still count as flat. */
const FLATNESS = 0.01;
const QUANTILE_SAMPLES = 2003;

export class PlacePainter {
  private labels = new Int32Array(0);
  private label: Label = () => 0;
  /** The camera that the labels were made for. */
  private readonly camera = new Camera();
  private readonly axes = new Float64Array(9);
  private readonly place = vector();
  private focal = 1;
  private frames = 0;

  constructor(private readonly frame: Frame) {}

  /** Call before labels of another kind are used. */
  forget(): void {
    this.labels = new Int32Array(0);
  }

  /** `isMoving` says that the labels change from frame to frame even for a still eye. */
  paint(camera: Camera, label: Label, tintOf: (label: number) => number, isMoving = false): void {
    this.relabel(camera, label, isMoving);
    const { labels } = this;
    const pixels = this.pixels();
    for (let from = 0, to = 0; from < labels.length; from = to) {
      while (to < labels.length && labels[to] === labels[from]) to++;
      const color = tintOf(labels[from]);
      if (color !== 0) tintRun(pixels, from, to, color);
    }
  }

  /** For each share, the label that so much of the last picture did not exceed. */
  quantiles(...shares: number[]): number[] {
    const { labels } = this;
    const sampleAt = (_: unknown, i: number) => labels[Math.floor((i * labels.length) / QUANTILE_SAMPLES)] ?? 0;
    const sorted = Int32Array.from({ length: QUANTILE_SAMPLES }, sampleAt).sort();
    return shares.map((share) => sorted[Math.floor(share * (QUANTILE_SAMPLES - 1))]);
  }

  tintOutside([left, top, right, bottom]: Int32Array, color: number): void {
    const { width, height } = this.frame;
    const pixels = this.pixels();
    let from = 0;
    for (let row = top; row < bottom; row++) {
      tintRun(pixels, from, row * width + left, color);
      from = row * width + right;
    }
    tintRun(pixels, from, width * height, color);
  }

  private pixels(): Int32Array {
    const { pixels, width, height } = this.frame;
    return new Int32Array(pixels.buffer, pixels.byteOffset, width * height);
  }

  private relabel(camera: Camera, label: Label, isMoving: boolean): void {
    const { width, height } = this.frame;
    const hasSameSize = this.labels.length === width * height;
    const isStill =
      hasSameSize &&
      !isMoving &&
      vec3.exactEquals(camera.origin, this.camera.origin) &&
      vec3.exactEquals(camera.angles, this.camera.angles);
    if (!hasSameSize) this.labels = new Int32Array(width * height);
    this.label = label;
    this.camera.copyFrom(camera);
    this.focal = width / 2 / Math.tan((camera.fieldOfView * RADIANS) / 2);
    anglesToAxes(this.axes, camera.angles);
    // Movement hides the coarser grain of labelling every other row, and copying it to the next.
    const stride = isStill ? ROW_STRIDE : 2;
    for (let row = isStill ? this.frames++ % ROW_STRIDE : 0; row < height; row += stride) {
      this.labelPixel(row, 0);
      for (let from = 0; from < width - 1; from += STRETCH_PIXELS) {
        const to = Math.min(from + STRETCH_PIXELS, width - 1);
        this.labelPixel(row, to);
        this.labelBetween(row, from, to);
      }
      if (!isStill) this.labels.copyWithin((row + 1) * width, row * width, (row + 1) * width);
    }
  }

  private labelBetween(row: number, from: number, to: number): void {
    if (to - from < 2) return;
    const { labels } = this;
    const { inverseDepth, width } = this.frame;
    const start = row * width;
    const middle = (from + to) >> 1;
    const first = inverseDepth[start + from];
    const expected = first + ((inverseDepth[start + to] - first) * (middle - from)) / (to - from);
    const isFlat = Math.abs(inverseDepth[start + middle] - expected) <= FLATNESS * expected;
    if (isFlat && labels[start + from] === labels[start + to]) {
      for (let at = start + from + 1; at < start + to; at++) labels[at] = labels[start + from];
      return;
    }
    this.labelPixel(row, middle);
    this.labelBetween(row, from, middle);
    this.labelBetween(row, middle, to);
  }

  private labelPixel(row: number, column: number): void {
    const { axes, place, focal } = this;
    const { inverseDepth, width, height } = this.frame;
    const at = row * width + column;
    const depth = Math.min(1 / inverseDepth[at], FARTHEST_UNITS) - NUDGE_UNITS;
    const right = (column + 0.5 - width / 2) / focal;
    const up = (height / 2 - row - 0.5) / focal;
    for (let axis = 0; axis < 3; axis++) {
      place[axis] = this.camera.origin[axis] + depth * (axes[axis] + right * axes[3 + axis] + up * axes[6 + axis]);
    }
    this.labels[at] = this.label(place);
  }
}
