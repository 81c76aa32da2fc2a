// Cuts faces along a grid and raises the corners. The faces of one wall (one plane, material and mapping) share the grid
// and their vertices, so the relief runs on across them. Along the wall's border it is pinned flat, so nothing cracks.
import { boundsOf, touches } from "../../geometry/bounds.ts";
import { axialPlane, majorAxis, normalOf } from "../../geometry/plane.ts";
import { addScaled, distance, dot, subtract, type Vector } from "../../geometry/vector.ts";
import { BACK, centerOf, clip, cornersOf, FRONT, type Winding } from "../../geometry/winding.ts";
import type { Level } from "../../level/level.ts";
import { type Outline, texelAt } from "../light/outlines.ts";
import { type Heights, meanHeight } from "./height-field.ts";

/** Units from a grid line within which a corner counts as on it, which keeps slivers out. */
const CUT_TOLERANCE = 0.25;
/** Units that even black is raised by, so that the triangles never fight the flat face for depth. */
const MIN_HEIGHT = 0.25;
/** Units from the border within which a vertex is on it. */
const ON_BORDER = 0.05;
/** Corners that round to the same step are one vertex. An odd number keeps round coordinates off the borders. */
const WELD_STEPS_PER_UNIT = 61;

export interface Relief {
  readonly heights: Heights;
  /** Units from black to white. */
  readonly depth: number;
  /** Units between vertices. */
  readonly spacing: number;
}

export interface ReliefVertex {
  readonly position: Vector;
  readonly height: number;
}

export interface Triangle {
  readonly surface: number;
  /** Anticlockwise from the front. */
  readonly vertices: readonly ReliefVertex[];
}

type Edge = readonly [Vector, Vector];

/** The edges that only one face of the wall has. */
function findBorder(wall: readonly Outline[]): Edge[] {
  const edges = new Map<string, Edge>();
  for (const { winding } of wall) {
    cornersOf(winding).forEach((start, i, corners) => {
      const end = corners[(i + 1) % corners.length];
      if (!edges.delete(`${end} ${start}`)) edges.set(`${start} ${end}`, [start, end]);
    });
  }
  return [...edges.values()];
}

function distanceToEdge(point: Vector, [start, end]: Edge): number {
  const along = subtract(end, start);
  const share = dot(subtract(point, start), along) / (dot(along, along) || 1);
  return distance(point, addScaled(start, along, Math.max(0, Math.min(share, 1))));
}

/** Cuts at each multiple of `spacing` along an axis. */
function slice(winding: Winding, axis: number, spacing: number): Winding[] {
  const slices: Winding[] = [];
  let rest: Winding | null = winding;
  for (let line = Math.floor(boundsOf(winding)[axis] / spacing) + 1; rest; line++) {
    const cut = axialPlane(axis, 1, line * spacing);
    const below: Winding | null = clip(rest, cut, BACK, CUT_TOLERANCE);
    if (below) slices.push(below);
    rest = below === rest ? null : clip(rest, cut, FRONT, CUT_TOLERANCE);
  }
  return slices;
}

/** Such a corner is there to meet a neighbour's. A triangle of it and the two beside it would have no area. */
function hasStraightCorner(corners: readonly Vector[]): boolean {
  return corners.some((corner, i) => distanceToEdge(corner, [corners[(i + 3) % 4], corners[(i + 1) % 4]]) < ON_BORDER);
}

function triangulate(square: Winding, raise: (point: Vector) => ReliefVertex): ReliefVertex[][] {
  const corners = cornersOf(square).map(raise);
  if (corners.length !== 4 || hasStraightCorner(cornersOf(square))) {
    const center = raise(centerOf(square));
    return corners.map((corner, i) => [center, corner, corners[(i + 1) % corners.length]]);
  }
  // The more level diagonal follows ridges and grooves. One along the border would leave a flat corner.
  const costOf = (a: ReliefVertex, b: ReliefVertex) => Math.abs(a.height - b.height);
  const pinned = corners.filter(({ height }) => height === 0).length;
  const isFirst =
    pinned === 3
      ? corners[0].height + corners[2].height > 0
      : costOf(corners[0], corners[2]) <= costOf(corners[1], corners[3]);
  const [a, b, c, d] = isFirst ? corners : [...corners.slice(1), corners[0]];
  return [
    [a, b, c],
    [a, c, d],
  ];
}

export function tessellate(level: Level, wall: readonly Outline[], { heights, depth, spacing }: Relief): Triangle[] {
  const { plane, mapping, material } = wall[0];
  const [width, height] = level.textures.size.subarray(2 * material.frames[0]);
  // Each vertex takes the mean height over half the way to the next.
  const across = (Math.hypot(...mapping.slice(0, 3)) * spacing) / (2 * width);
  const down = (Math.hypot(...mapping.slice(4, 7)) * spacing) / (2 * height);
  const [first, second] = [0, 1, 2].filter((axis) => axis !== majorAxis(plane));
  const border = findBorder(wall).map((edge) => ({ edge, bounds: boundsOf(edge.flat()) }));
  const stepOf = (coordinate: number) => Math.round(coordinate * WELD_STEPS_PER_UNIT);
  const known = new Map<string, ReliefVertex>();

  return wall.flatMap(({ winding, surface }) => {
    const bounds = boundsOf(winding);
    const nearBorder = border.filter((part) => touches(part.bounds, bounds, depth + MIN_HEIGHT));
    const raise = (point: Vector): ReliefVertex => {
      const key = `${stepOf(point[first])} ${stepOf(point[second])}`;
      let vertex = known.get(key);
      if (vertex) return vertex;
      const [s, t] = texelAt(mapping, point);
      let raised = Math.max(MIN_HEIGHT, depth * meanHeight(heights, s / width, t / height, across, down));
      // It rises from the border at 45 degrees at most, so two walls that meet in a corner stay out of each other.
      for (const { edge } of nearBorder) raised = Math.min(raised, distanceToEdge(point, edge));
      if (raised < ON_BORDER) raised = 0;
      const [x, y, z] = addScaled(point, normalOf(plane), raised).map(Math.fround);
      vertex = { position: [x, y, z], height: raised };
      known.set(key, vertex);
      return vertex;
    };
    return slice(winding, first, spacing)
      .flatMap((strip) => slice(strip, second, spacing))
      .flatMap((square) => triangulate(square, raise))
      .filter((vertices) => vertices.some((vertex) => vertex.height > 0))
      .map((vertices) => ({ surface, vertices }));
  });
}
