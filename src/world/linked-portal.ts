// An opening in a wall that leads out of another one, or a monitor that shows what a camera sees. docs/linked-portals.md
// has the idea. The space behind an opening is never really entered: a point there stands for one before the partner.
import { vec3 } from "gl-matrix";
import type { Level } from "../level/level.ts";
import { NONE } from "../level/tables.ts";
import { Camera } from "./camera.ts";
import { Passage } from "./passage.ts";
import { clampToBounds, type Vector, vector } from "./vector.ts";

/** A point has passed through once it is this far behind, so that rounding cannot leave it behind both openings. */
const PASSED = 1e-6;

/** A point is within the edge where `dot(normal, point) <= distance`. */
export interface Edge {
  readonly normal: Vector;
  readonly distance: number;
}

const crossing = vector();

export class LinkedPortal {
  /** While false it is a wall. The two of a pair are switched together. */
  isOpen: boolean;
  /** Null for a monitor. */
  partner: LinkedPortal | null = null;
  /** A monitor's. */
  readonly camera: Camera | null = null;
  /** To the partner. */
  readonly passage = new Passage();

  /** Its row in the level's `entities`. */
  readonly entity: number;
  /** Out of the wall. */
  readonly normal: Vector;
  readonly distance: number;
  readonly corners: readonly Vector[];
  readonly edges: readonly Edge[];
  readonly bounds = new Float64Array(6);
  /** To the right and upwards, for one who faces it; and its middle and size along those. */
  readonly across = vector(1, 0, 0);
  readonly up = vector();
  readonly center = vector();
  readonly halfWidth: number;
  readonly halfHeight: number;
  /** Units by which its outline and its partner's differ. */
  readonly misfit: number;
  readonly surfaces: Int32Array;
  /** The cells in front of it. */
  readonly cells: number[] = [];
  readonly brushesBehind: ReadonlySet<number>;

  constructor(
    { linkedPortals: table, linkedCorners, linkedSurfaces, linkedBrushes }: Level,
    readonly row: number,
  ) {
    const rowsOf = <Column extends Int32Array | Float64Array>(ranges: Int32Array, column: Column, width = 1) =>
      column.subarray(width * ranges[2 * row], width * (ranges[2 * row] + ranges[2 * row + 1])) as Column;
    this.isOpen = !table.startsClosed[row];
    this.entity = table.entity[row];
    this.normal = table.plane.slice(4 * row, 4 * row + 3);
    this.distance = table.plane[4 * row + 3];
    this.misfit = table.misfit[row];
    this.surfaces = rowsOf(table.surfaces, linkedSurfaces.surface);
    this.brushesBehind = new Set(rowsOf(table.brushesBehind, linkedBrushes.brush));
    const positions = rowsOf(table.corners, linkedCorners.position, 3);
    this.corners = Array.from({ length: positions.length / 3 }, (_, i) => positions.slice(3 * i, 3 * i + 3));
    this.edges = this.corners.map((corner, i) => {
      const normal = vec3.subtract(vector(), this.corners[(i + 1) % this.corners.length], corner);
      vec3.normalize(normal, vec3.cross(normal, normal, this.normal));
      return { normal, distance: vec3.dot(normal, corner) };
    });
    for (let axis = 0; axis < 3; axis++) {
      const values = this.corners.map((corner) => corner[axis]);
      this.bounds[axis] = Math.min(...values);
      this.bounds[axis + 3] = Math.max(...values);
    }

    const [x, y] = this.normal;
    if (x !== 0 || y !== 0) vec3.normalize(this.across, vector(-y, x, 0));
    vec3.cross(this.up, this.normal, this.across);
    vec3.scale(this.center, this.normal, this.distance);
    [this.halfWidth, this.halfHeight] = [this.across, this.up].map((axis) => {
      const places = this.corners.map((corner) => vec3.dot(corner, axis));
      const [low, high] = [Math.min(...places), Math.max(...places)];
      vec3.scaleAndAdd(this.center, this.center, axis, (low + high) / 2);
      return (high - low) / 2;
    });

    if (table.partner[row] !== NONE) return;
    const camera = table.camera.subarray(7 * row);
    this.camera = new Camera();
    this.camera.origin.set(camera.subarray(0, 3));
    this.camera.angles.set(camera.subarray(3, 6));
    this.camera.fieldOfView = camera[6];
  }

  /** Going in here is coming out there, and the middle of this one's foot is that of the other's. */
  leadTo(partner: LinkedPortal): void {
    const { passage, normal } = this;
    this.partner = partner;
    passage.cosine = 0 - normal[0] * partner.normal[0] - normal[1] * partner.normal[1];
    passage.sine = normal[1] * partner.normal[0] - normal[0] * partner.normal[1];
    vec3.subtract(passage.shift, partner.center, passage.directionAcross(passage.shift, this.center));
    passage.shift[2] = partner.bounds[2] - this.bounds[2];
  }

  /** How far in front of its plane a point is. */
  heightOf(point: ArrayLike<number>): number {
    const { normal } = this;
    return normal[0] * point[0] + normal[1] * point[1] + normal[2] * point[2] - this.distance;
  }

  /** Whether a point is straight in front of the opening or straight behind it. */
  frames(point: Vector): boolean {
    for (let i = 0; i < this.edges.length; i++) {
      if (vec3.dot(this.edges[i].normal, point) > this.edges[i].distance + PASSED) return false;
    }
    return true;
  }

  /** Whether the line goes in through the opening. */
  isCrossedBy(from: Vector, to: Vector): boolean {
    const before = this.heightOf(from);
    const after = this.heightOf(to);
    if (before < -PASSED || after >= -PASSED) return false;
    return this.frames(vec3.lerp(crossing, from, to, Math.max(before, 0) / (Math.max(before, 0) - after)));
  }

  /** Writes about the nearest point of an upright opening. It is exact for a rectangle. */
  nearestTo(dst: Vector, point: Vector): Vector {
    clampToBounds(dst, vec3.scaleAndAdd(dst, point, this.normal, -this.heightOf(point)), this.bounds);
    return dst;
  }
}

export function readLinkedPortals(level: Level): LinkedPortal[] {
  const { count, partner } = level.linkedPortals;
  const portals = Array.from({ length: count }, (_, row) => new LinkedPortal(level, row));
  for (const portal of portals) if (partner[portal.row] !== NONE) portal.leadTo(portals[partner[portal.row]]);

  const { cells, cellFaces, faces } = level;
  const bySurface = new Map(portals.flatMap((portal) => Array.from(portal.surfaces, (row) => [row, portal] as const)));
  for (let cell = 0; count > 0 && cell < cells.count; cell++) {
    for (let i = cells.faces[2 * cell], end = i + cells.faces[2 * cell + 1]; i < end; i++) {
      const before = bySurface.get(faces.surface[cellFaces.face[i]])?.cells;
      if (before && before.at(-1) !== cell) before.push(cell);
    }
  }
  return portals;
}

/** The open one of a pair that a short line goes in through, if any. */
export function portalCrossed(portals: readonly LinkedPortal[], from: Vector, to: Vector): LinkedPortal | null {
  for (let i = 0; i < portals.length; i++) {
    const portal = portals[i];
    if (portal.isOpen && portal.partner && portal.isCrossedBy(from, to)) return portal;
  }
  return null;
}

const nearest = vector();

/** No way between two points is shorter than this, through whatever portals it goes. */
export function minDistance(portals: readonly LinkedPortal[], a: Vector, b: Vector): number {
  let toEntrance = Number.POSITIVE_INFINITY;
  let fromExit = Number.POSITIVE_INFINITY;
  for (let i = 0; i < portals.length; i++) {
    const portal = portals[i];
    if (!portal.isOpen || !portal.partner) continue;
    toEntrance = Math.min(toEntrance, vec3.distance(a, portal.nearestTo(nearest, a)));
    fromExit = Math.min(fromExit, vec3.distance(b, portal.nearestTo(nearest, b)));
  }
  return Math.min(vec3.distance(a, b), toEntrance + fromExit);
}
