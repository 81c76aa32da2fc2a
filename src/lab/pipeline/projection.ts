// A camera and a picture's size, as the mapping between space and the screen. On the screen x runs right and y down,
// and the centre of a pixel has whole coordinates.

import { glMatrix } from "gl-matrix";
import { type Bounds, isEmpty } from "../../geometry/bounds.ts";
import { distanceTo, makePlane, normalOf, type Plane } from "../../geometry/plane.ts";
import { addScaled, cross, distance, dot, normalize, type Vector } from "../../geometry/vector.ts";
import { TIE_BREAK_X, TIE_BREAK_Y } from "../../render/kernels/look.ts";
import { anglesToAxes, type Camera } from "../../world/camera.ts";
import { cornersOfBox } from "./culling.ts";

/** Nothing nearer than this depth is drawn. */
export const NEAR = 1;

export type ScreenPoint = readonly [x: number, y: number];

/** Whole pixels. `right` and `bottom` are the first that are left out. */
export interface Rectangle {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

/** The outer corners of its pixels, clockwise from the top left. */
export function cornersOfRectangle({ left, top, right, bottom }: Rectangle): ScreenPoint[] {
  return [
    [left - 0.5, top - 0.5],
    [right - 0.5, top - 0.5],
    [right - 0.5, bottom - 0.5],
    [left - 0.5, bottom - 0.5],
  ];
}

/** A function that is linear on the screen. */
export interface Gradient {
  readonly perX: number;
  readonly perY: number;
  readonly atOrigin: number;
}

export function valueAt(gradient: Gradient, x: number, y: number): number {
  return gradient.perX * x + gradient.perY * y + gradient.atOrigin;
}

/** For pitch, yaw and roll in degrees. */
export function axesOf(angles: ArrayLike<number>): Record<"forward" | "right" | "up", Vector> {
  const axes = new Float64Array(9);
  anglesToAxes(axes, angles);
  const axisAt = (at: number): Vector => [axes[at], axes[at + 1], axes[at + 2]];
  return { forward: axisAt(0), right: axisAt(3), up: axisAt(6) };
}

export class Projection {
  readonly screen: Rectangle;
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
    this.screen = { left: 0, top: 0, right: width, bottom: height };
    this.eye = [camera.origin[0], camera.origin[1], camera.origin[2]];
    ({ forward: this.forward, right: this.right, up: this.up } = axesOf(camera.angles));
    this.focal = width / 2 / Math.tan(glMatrix.toRadian(camera.fieldOfView / 2));
    // Shifted by a hair, as in the engine, so that edges on the grid miss the centres of pixels, and on the same side.
    this.centerX = (width - 1) / 2 + TIE_BREAK_X * width;
    this.centerY = (height - 1) / 2 + TIE_BREAK_Y * width;

    const corners = cornersOfRectangle(this.screen).map(([x, y]) => this.rayThrough(x, y));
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

  /** A depth that nothing in a box is beyond, whichever way the eye turns. It is well past the near plane. */
  farthestIn(box: Bounds): number {
    const corners = isEmpty(box) ? [] : cornersOfBox(box);
    return Math.max(2 * NEAR, ...corners.map((corner) => distance(corner, this.eye)));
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
