// Draws lines straight into a finished frame, so that they can be tested against its depth and appear in screenshots.
import { anglesToAxes, type Camera, RADIANS } from "../../world/camera.ts";
import type { Picture } from "../display/display.ts";

interface Frame extends Picture {
  readonly inverseDepth: Float32Array;
}

const NEAR = 1;
/** A line lies in the surface that it marks, and is up to a pixel from where that surface's depth was sampled. */
const DEPTH_TOLERANCE = 1.02;

export interface Stroke {
  /** As 0xRRGGBB. */
  readonly color: number;
  readonly opacity: number;
  /** The opacity of the parts of a line that the level hides. */
  readonly hiddenOpacity: number;
  /** In pixels of a picture 720 rows high. */
  readonly weight: number;
}

export const PLAIN_STROKE: Stroke = { color: 0xffffff, opacity: 1, hiddenOpacity: 0, weight: 1 };

export class LineRasterizer {
  stroke = PLAIN_STROKE;
  private readonly eye = new Float64Array(3);
  private readonly axes = new Float64Array(9);
  /** Two points, each as x and y times depth, then depth. */
  private readonly ends = new Float64Array(6);
  private focal = 1;

  constructor(private readonly frame: Frame) {}

  begin(camera: Camera): void {
    this.eye.set(camera.origin);
    anglesToAxes(this.axes, camera.angles);
    this.focal = this.frame.width / 2 / Math.tan((camera.fieldOfView * RADIANS) / 2);
  }

  /** Joins the two points whose coordinates begin at `from` and `to`. */
  line(positions: ArrayLike<number>, from: number, to: number): void {
    const { ends } = this;
    const { width, height } = this.frame;
    this.project(0, positions, from);
    this.project(3, positions, to);
    const inView = this.clip(0, 0, 1, NEAR) && this.clip(1, 0, 0, 0) && this.clip(-1, 0, width, 0);
    if (!inView || !this.clip(0, 1, 0, 0) || !this.clip(0, -1, height, 0)) return;

    const x = ends[0] / ends[2];
    const y = ends[1] / ends[2];
    const across = ends[3] / ends[5] - x;
    const down = ends[4] / ends[5] - y;
    const steps = Math.ceil(Math.max(Math.abs(across), Math.abs(down), 1));
    for (let step = 0; step <= steps; step++) {
      const share = step / steps;
      const column = Math.min(width - 1, Math.max(0, Math.floor(x + share * across)));
      const row = Math.min(height - 1, Math.max(0, Math.floor(y + share * down)));
      const inverseDepth = (1 - share) / ends[2] + share / ends[5];
      const shown = inverseDepth * DEPTH_TOLERANCE >= this.frame.inverseDepth[row * width + column];
      if (shown || this.stroke.hiddenOpacity > 0) this.dot(column, row, shown);
    }
  }

  /** Outlines a window: left, top, right and bottom, from `at`. */
  rectangle(windows: Int32Array, at: number): void {
    const inset = this.size();
    for (let column = windows[at]; column < windows[at + 2]; column++) {
      this.dot(column, windows[at + 1], true);
      this.dot(column, windows[at + 3] - inset, true);
    }
    for (let row = windows[at + 1]; row < windows[at + 3]; row++) {
      this.dot(windows[at], row, true);
      this.dot(windows[at + 2] - inset, row, true);
    }
  }

  private size(): number {
    return Math.max(1, Math.round((this.stroke.weight * this.frame.height) / 720));
  }

  private dot(left: number, top: number, shown: boolean): void {
    const { pixels, width, height } = this.frame;
    const size = this.size();
    const share = Math.round(256 * (shown ? this.stroke.opacity : this.stroke.hiddenOpacity));
    for (let row = Math.max(0, top); row < Math.min(height, top + size); row++) {
      for (let column = Math.max(0, left); column < Math.min(width, left + size); column++) {
        for (let channel = 0, at = 4 * (row * width + column); channel < 3; channel++, at++) {
          pixels[at] += ((((this.stroke.color >> (16 - 8 * channel)) & 255) - pixels[at]) * share) >> 8;
        }
      }
    }
  }

  private project(end: number, positions: ArrayLike<number>, at: number): void {
    const { eye, axes, ends, focal } = this;
    const x = positions[at] - eye[0];
    const y = positions[at + 1] - eye[1];
    const z = positions[at + 2] - eye[2];
    const depth = x * axes[0] + y * axes[1] + z * axes[2];
    ends[end] = (depth * this.frame.width) / 2 + focal * (x * axes[3] + y * axes[4] + z * axes[5]);
    ends[end + 1] = (depth * this.frame.height) / 2 - focal * (x * axes[6] + y * axes[7] + z * axes[8]);
    ends[end + 2] = depth;
  }

  /** Keeps the part of the line where `a * x + b * y + c * depth >= d`, and says whether there is any. */
  private clip(a: number, b: number, c: number, d: number): boolean {
    const { ends } = this;
    const from = a * ends[0] + b * ends[1] + c * ends[2] - d;
    const to = a * ends[3] + b * ends[4] + c * ends[5] - d;
    if (from >= 0 === to >= 0) return from >= 0;
    const outside = from < 0 ? 0 : 3;
    for (let i = 0; i < 3; i++) ends[outside + i] = ends[i] + (from / (from - to)) * (ends[3 + i] - ends[i]);
    return true;
  }
}
