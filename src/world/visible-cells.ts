// Portal culling with no picture: the walk of src/render/kernels/visibility/walk.ts, for renderers other than ours.
//
// A cell's window is the rectangle of the view through which it can be seen: the union of the portals that lead into it,
// each clipped to the window of the cell before. The tree is walked from front to back, so every portal into a cell has
// been flooded before the walk gets there. Whatever is in doubt counts as seen.
import { Contents, type Level } from "../level/level.ts";
import { NONE } from "../level/tables.ts";
import { BoxCells } from "./box-cells.ts";
import { anglesToAxes, type Camera, RADIANS } from "./camera.ts";
import { cellAt, contentsAt } from "./point.ts";

/** Cells within this many units of the eye get the whole view, since a portal that near projects unreliably. */
const EYE_RADIUS = 2;
/** Units by which a portal's corners may differ from those of the faces round it. */
const PORTAL_EPSILON = 0.02;
/** Every window is widened by this share of the view, which covers a GPU's snapping of corners to its grid. */
const WINDOW_EPSILON = 1e-3;

/** Left, bottom, right and top, as slopes from the view's axis. */
type Window = [number, number, number, number];
/** Right of the view's axis, above it, and along it. */
type ViewPoint = [number, number, number];

export class VisibleCells {
  private readonly nearEye: BoxCells;
  private readonly axes = new Float64Array(9);

  constructor(private readonly level: Level) {
    this.nearEye = new BoxCells(level);
  }

  /** From near to far. `aspect` is the picture's width over its height. An eye in a wall or the void sees every cell. */
  from(camera: Camera, aspect: number, closedPortals: Uint8Array): number[] {
    const { level } = this;
    const { cells, cellPortals, portals } = level;
    const eye = camera.origin;
    if (cellAt(level, eye) === NONE || contentsAt(level, eye) === Contents.Solid) return this.inOrder(eye);

    anglesToAxes(this.axes, camera.angles);
    const across = Math.tan((camera.fieldOfView * RADIANS) / 2);
    const windows = new Map<number, Window>();
    this.nearEye.push(
      Float64Array.of(...eye.map((part) => part - EYE_RADIUS), ...eye.map((part) => part + EYE_RADIUS)),
    );
    for (const cell of this.nearEye.cells.subarray(0, this.nearEye.count))
      windows.set(cell, [-across, -across / aspect, across, across / aspect]);

    const seen: number[] = [];
    for (const cell of this.inOrder(eye)) {
      const outer = windows.get(cell);
      if (!outer) continue;
      seen.push(cell);
      for (let i = cells.portals[2 * cell], end = i + cells.portals[2 * cell + 1]; i < end; i++) {
        const portal = cellPortals.portal[i];
        const isInFront = portals.cells[2 * portal] === cell;
        const height = heightAbove(level, portals.plane[portal], eye);
        if (closedPortals[portal] || (isInFront ? height <= 0 : height >= 0)) continue;
        const through = windowOf(clipToWindow(this.cornersInView(portal, eye), outer), outer, WINDOW_EPSILON * across);
        const beyond = portals.cells[2 * portal + Number(isInFront)];
        if (through) windows.set(beyond, union(through, windows.get(beyond) ?? through));
      }
    }
    return seen;
  }

  /** Every cell, in the order in which a ray from the eye may meet them. */
  private inOrder(eye: Float64Array): number[] {
    const { nodes, leaves } = this.level;
    const order: number[] = [];
    const stack = [0];
    for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
      const cell = node < 0 ? leaves.cell[~node] : nodes.cell[node];
      if (cell !== NONE) order.push(cell);
      if (cell !== NONE || node < 0) continue;
      const near = Number(heightAbove(this.level, nodes.plane[node], eye) < 0);
      stack.push(nodes.children[2 * node + 1 - near], nodes.children[2 * node + near]);
    }
    return order;
  }

  private cornersInView(portal: number, eye: Float64Array): ViewPoint[] {
    const { axes } = this;
    const { portals, corners, vertices } = this.level;
    const points: ViewPoint[] = [];
    for (let i = portals.corners[2 * portal], end = i + portals.corners[2 * portal + 1]; i < end; i++) {
      const at = 3 * corners.vertex[i];
      const x = vertices.position[at] - eye[0];
      const y = vertices.position[at + 1] - eye[1];
      const z = vertices.position[at + 2] - eye[2];
      const along = (axis: number) => x * axes[axis] + y * axes[axis + 1] + z * axes[axis + 2];
      points.push([along(3), along(6), along(0)]);
    }
    return points;
  }
}

function heightAbove({ planes: { equation } }: Level, plane: number, point: Float64Array): number {
  const at = 4 * plane;
  return equation[at] * point[0] + equation[at + 1] * point[1] + equation[at + 2] * point[2] - equation[at + 3];
}

/** The part of a polygon inside the pyramid from the eye through a window. None of that is behind the eye. */
function clipToWindow(polygon: ViewPoint[], outer: Window): ViewPoint[] {
  let points = polygon;
  for (let side = 0; side < 4 && points.length > 0; side++) {
    const sign = side < 2 ? 1 : -1;
    const heights = points.map((point) => sign * (point[side & 1] - outer[side] * point[2]) + PORTAL_EPSILON);
    const kept: ViewPoint[] = [];
    for (let from = points.length - 1, to = 0; to < points.length; from = to++) {
      const [a, b] = [points[from], points[to]];
      if (heights[from] < 0 !== heights[to] < 0) {
        const share = heights[from] / (heights[from] - heights[to]);
        kept.push([a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1]), a[2] + share * (b[2] - a[2])]);
      }
      if (heights[to] >= 0) kept.push(b);
    }
    points = kept;
  }
  return points;
}

/** The rectangle round a clipped polygon, or null if nothing is left of that. */
function windowOf(points: readonly ViewPoint[], outer: Window, margin: number): Window | null {
  if (points.length === 0) return null;
  const bounds: Window = [Infinity, Infinity, -Infinity, -Infinity];
  for (const point of points) {
    const depth = point[2];
    if (depth < PORTAL_EPSILON) return outer;
    for (let axis = 0; axis < 2; axis++) {
      const slope = point[axis] / depth;
      const slack = margin + (PORTAL_EPSILON * (1 + Math.abs(slope))) / depth;
      bounds[axis] = Math.max(Math.min(bounds[axis], slope - slack), outer[axis]);
      bounds[axis + 2] = Math.min(Math.max(bounds[axis + 2], slope + slack), outer[axis + 2]);
    }
  }
  return bounds;
}

function union(a: Window, b: Window): Window {
  return [Math.min(a[0], b[0]), Math.min(a[1], b[1]), Math.max(a[2], b[2]), Math.max(a[3], b[3])];
}
