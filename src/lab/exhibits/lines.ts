// Hidden lines, removed exactly and with no pixels, in the manner of Roberts (1963). What a convex facet hides is a
// convex volume: behind its plane, and inside the planes that run from the eye through its edges. So each facet hides
// one interval of an edge, found by clipping, and what no interval covers is visible.

import { EXACT_EPSILON } from "../../geometry/epsilons.ts";
import { distanceTo, makePlane, type Plane, reversePlane } from "../../geometry/plane.ts";
import { addScaled, cross, dot, normalize, subtract, type Vector } from "../../geometry/vector.ts";
import { intervalInside } from "../pipeline/culling.ts";
import { placed, planeOfFacet, pointsOf, prism, type Solid, sphere, torus } from "./solids.ts";

export type Segment = readonly [from: Vector, to: Vector];

/** Their solids do not pierce each other, since the line where they met would be no facet's edge. */
export const LINE_SOLIDS = {
  rings: () => [...placed(torus(60, 19, 16), [-30, 0, 0]), ...placed(torus(60, 19, 16), [30, 0, 0], 90)],
  blocks: () => [
    ...placed(prism(110, 14, 4), [0, 0, -48]),
    ...placed(prism(36, 50, 4), [-36, 38, -15]),
    ...placed(prism(22, 104, 10), [40, 36, 12]),
    ...placed(sphere(33, 10), [0, -40, -7]),
  ],
  cube: () => prism(80, 80 * Math.SQRT2, 4),
} satisfies Record<string, () => Solid>;

/** Each edge once, though two facets share it. */
export function edgesOf(solid: Solid): Segment[] {
  // Rounded, since the lathe's last corners miss its first by a hair.
  const keyOf = (point: Vector) => point.map((value) => Math.round(value * 1024)).join();
  const edges = new Map<string, Segment>();
  for (const points of solid.map(pointsOf)) {
    points.forEach((from, index) => {
      const to = points[(index + 1) % points.length];
      edges.set([keyOf(from), keyOf(to)].sort().join(" "), [from, to]);
    });
  }
  return [...edges.values()];
}

export function partOfSegment([from, to]: Segment, start: number, end: number): Segment {
  const along = subtract(to, from);
  return [addScaled(from, along, start), addScaled(from, along, end)];
}

export function removeHiddenLines(solid: Solid, eye: Vector): { visible: Segment[]; hidden: Segment[] } {
  // A closed solid's back facets hide nothing that its front facets do not.
  const shadows = solid.flatMap((facet) => {
    const plane = planeOfFacet(facet);
    return distanceTo(plane, eye) > EXACT_EPSILON ? [shadowOf(pointsOf(facet), plane, eye)] : [];
  });
  const visible: Segment[] = [];
  const hidden: Segment[] = [];
  for (const edge of edgesOf(solid)) {
    const intervals = shadows
      .map((shadow) => intervalInside(...edge, shadow))
      .filter(([start, end]) => end - start > EXACT_EPSILON);
    let reached = 0;
    for (const [start, end] of unionOf(intervals)) {
      if (start - reached > EXACT_EPSILON) visible.push(partOfSegment(edge, reached, start));
      hidden.push(partOfSegment(edge, start, end));
      reached = end;
    }
    if (1 - reached > EXACT_EPSILON) visible.push(partOfSegment(edge, reached, 1));
  }
  return { visible, hidden };
}

/**
 * The planes of the volume that a facet hides, facing inwards. It begins a hair behind the facet, which therefore
 * spares its own edges, and is a hair too wide, so that no edge slips between two neighbours.
 */
function shadowOf(points: readonly Vector[], plane: Plane, eye: Vector): Plane[] {
  const sides = points.map((point, index) => {
    const inwards = normalize(cross(subtract(points[(index + 1) % points.length], eye), subtract(point, eye)));
    return makePlane(inwards, dot(inwards, eye) - EXACT_EPSILON / 1000);
  });
  return [{ ...reversePlane(plane), distance: EXACT_EPSILON - plane.distance }, ...sides];
}

function unionOf(intervals: [number, number][]): [number, number][] {
  const union: [number, number][] = [];
  for (const [start, end] of intervals.sort((a, b) => a[0] - b[0])) {
    const last = union.at(-1);
    if (last && start <= last[1] + EXACT_EPSILON) last[1] = Math.max(last[1], end);
    else union.push([start, end]);
  }
  return union;
}

/** Depth cueing: cuts the edges short, and sorts the pieces into bands of equal depth, the farthest band first. */
export function bandsByDepth(
  edges: readonly Segment[],
  depthOf: (point: Vector) => number,
  count: number,
): Segment[][] {
  const depths = edges.flat().map(depthOf);
  const farthest = Math.max(...depths);
  const thickness = (farthest - Math.min(...depths)) / count + EXACT_EPSILON;
  const bands = Array.from({ length: count }, (): Segment[] => []);
  for (const edge of edges) {
    const [from, to] = edge.map(depthOf);
    const pieces = 1 + Math.floor(Math.abs(to - from) / thickness);
    for (let piece = 0; piece < pieces; piece++) {
      const depth = from + ((to - from) * (piece + 0.5)) / pieces;
      bands[Math.floor((farthest - depth) / thickness)].push(partOfSegment(edge, piece / pieces, (piece + 1) / pieces));
    }
  }
  return bands;
}
