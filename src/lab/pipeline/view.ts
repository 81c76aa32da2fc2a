// A camera and a picture's size, as the mapping between space and the screen. On the screen x runs right and y down,
// and the centre of a pixel has whole coordinates.
import type { Bounds } from "../../geometry/bounds.ts";
import { distanceTo, makePlane, normalOf, type Plane } from "../../geometry/plane.ts";
import { addScaled, cross, dot, normalize, type Vector } from "../../geometry/vector.ts";
import { ACROSS, BACK, FRONT } from "../../geometry/winding.ts";
import { anglesToAxes, type Camera } from "../../world/camera.ts";

/** Nothing nearer than this depth is drawn. */
export const NEAR = 1;

/**
 * Pixels by which the picture is shifted. Seen from a point of the editor's grid, edges run exactly through the
 * centres of pixels, where rounding could give a pixel to neither neighbour. Shifted, they miss.
 */
const NUDGE = [-1.3e-4, -0.3e-4];

export type ScreenPoint = readonly [x: number, y: number];

/** A function that is linear on the screen. */
export interface Gradient {
  readonly perX: number;
  readonly perY: number;
  readonly atOrigin: number;
}

export function valueAt(gradient: Gradient, x: number, y: number): number {
  return gradient.perX * x + gradient.perY * y + gradient.atOrigin;
}

export class View {
  readonly eye: Vector;
  readonly forward: Vector;
  readonly right: Vector;
  readonly up: Vector;
  /** How many pixels wide a unit looks at a depth of 1. */
  readonly focal: number;
  /** The near plane and the four sides, facing inwards. */
  readonly frustum: readonly Plane[];
  private readonly centerX: number;
  private readonly centerY: number;

  constructor(
    readonly camera: Camera,
    readonly width: number,
    readonly height: number,
  ) {
    const axes = new Float64Array(9);
    anglesToAxes(axes, camera.angles);
    this.eye = [camera.origin[0], camera.origin[1], camera.origin[2]];
    [this.forward, this.right, this.up] = [0, 3, 6].map((at): Vector => [axes[at], axes[at + 1], axes[at + 2]]);
    this.focal = width / 2 / Math.tan((camera.fieldOfView * Math.PI) / 360);
    this.centerX = (width - 1) / 2 + NUDGE[0];
    this.centerY = (height - 1) / 2 + NUDGE[1];

    const corners = [0, 1, 2, 3].map((i) => this.rayThrough((i % 3 ? width : 0) - 0.5, (i < 2 ? 0 : height) - 0.5));
    const sides = corners.map((corner, i) => normalize(cross(corner, corners[(i + 1) % 4])));
    this.frustum = [
      makePlane(this.forward, dot(this.forward, this.eye) + NEAR),
      ...sides.map((normal) => makePlane(normal, dot(normal, this.eye))),
    ];
  }

  /** From the eye to the point at a depth of 1 that is seen at (x, y). */
  rayThrough(x: number, y: number): Vector {
    const level = addScaled(this.forward, this.right, (x - this.centerX) / this.focal);
    return addScaled(level, this.up, (this.centerY - y) / this.focal);
  }

  /** The distance along the axis of view: the z of a z-buffer. */
  depthOf(point: Vector): number {
    return this.along(this.forward, point);
  }

  /** For a point ahead of the eye. */
  toScreen(point: Vector): ScreenPoint {
    const scale = this.focal / this.depthOf(point);
    return [this.centerX + scale * this.along(this.right, point), this.centerY - scale * this.along(this.up, point)];
  }

  /** Depth is not linear on the screen, but over a plane 1/z is. That is why every algorithm here works with 1/z. */
  inverseDepthOver(plane: Plane): Gradient {
    const normal = normalOf(plane);
    const height = distanceTo(plane, this.eye);
    const perX = -dot(normal, this.right) / (this.focal * height);
    const perY = dot(normal, this.up) / (this.focal * height);
    return { perX, perY, atOrigin: -dot(normal, this.forward) / height - perX * this.centerX - perY * this.centerY };
  }

  private along(axis: Vector, point: Vector): number {
    const { eye } = this;
    return axis[0] * (point[0] - eye[0]) + axis[1] * (point[1] - eye[1]) + axis[2] * (point[2] - eye[2]);
  }
}

/** FRONT, BACK or ACROSS. Two corners decide it: those that lie farthest along the normal and farthest against it. */
export function sideOfBox(box: Bounds, plane: Plane): number {
  const { x, y, z, distance } = plane;
  if (x * box[x > 0 ? 3 : 0] + y * box[y > 0 ? 4 : 1] + z * box[z > 0 ? 5 : 2] < distance) return BACK;
  return x * box[x > 0 ? 0 : 3] + y * box[y > 0 ? 1 : 4] + z * box[z > 0 ? 2 : 5] >= distance ? FRONT : ACROSS;
}

/** Bit i of a corner's index tells whether it is at the greater end of axis i. */
export function cornersOfBox(box: Bounds): Vector[] {
  return [0, 1, 2, 3, 4, 5, 6, 7].map((i) => [box[i & 1 ? 3 : 0], box[i & 2 ? 4 : 1], box[i & 4 ? 5 : 2]]);
}

/** The part of a line in front of all the planes, as shares of the line. Empty if its end is not after its start. */
export function intervalInside(from: Vector, to: Vector, planes: readonly Plane[]): [number, number] {
  let [start, end] = [0, 1];
  for (const plane of planes) {
    const [before, after] = [distanceTo(plane, from), distanceTo(plane, to)];
    if (before < 0 && after < 0) return [1, 0];
    if (before < 0) start = Math.max(start, before / (before - after));
    if (after < 0) end = Math.min(end, before / (before - after));
  }
  return [start, end];
}
