// The art gallery theorem (Chvátal, 1975), by Fisk's proof (1978). Cut the floor plan into triangles, and colour its
// corners with three colours so that every triangle has all three. The rarest colour is on at most floor(n/3) of the
// n corners, and a guard on each of those sees everything, since each triangle has a guard at a corner.
import type { FloorPlan, Point } from "./floor-plans.ts";

/** Indices into a floor plan, in the order that makes `turn` positive. */
export type Triangle = readonly [number, number, number];

export interface Gallery {
  readonly triangles: readonly Triangle[];
  /** 0, 1 or 2 for each corner. */
  readonly colors: readonly number[];
  readonly guards: readonly number[];
}

/** Twice the area of a triangle: positive if it turns one way, negative if the other, 0 if it is a line. */
export function turn(a: Point, b: Point, c: Point): number {
  return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
}

export function placeGuards(plan: FloorPlan): Gallery {
  const triangles = clipEars(plan);
  const colors = colorCorners(triangles);
  const classes = [0, 1, 2].map((color) => [...plan.keys()].filter((corner) => colors[corner] === color));
  return { triangles, colors, guards: classes.reduce((a, b) => (b.length < a.length ? b : a)) };
}

/**
 * An ear is a convex corner whose triangle with its two neighbours holds no other corner. Every polygon has one, and
 * is a smaller polygon without it. Each triangle is listed with its ear in the middle.
 */
function clipEars(plan: FloorPlan): Triangle[] {
  const area = plan.reduce((sum, corner, index) => sum + turn(plan[0], corner, plan[(index + 1) % plan.length]), 0);
  const remaining = area > 0 ? [...plan.keys()] : [...plan.keys()].reverse();
  const triangleAt = (corner: number, at: number): Triangle => {
    const count = remaining.length;
    return [remaining[(at + count - 1) % count], corner, remaining[(at + 1) % count]];
  };
  const isEar = (triangle: Triangle) => {
    const [a, b, c] = triangle.map((corner) => plan[corner]);
    const holds = (point: Point) => turn(a, b, point) >= 0 && turn(b, c, point) >= 0 && turn(c, a, point) >= 0;
    return turn(a, b, c) > 0 && !remaining.some((corner) => !triangle.includes(corner) && holds(plan[corner]));
  };
  // Any ear would do. The shortest cut gives plump triangles, which are easier to read.
  const cutOf = ([a, , c]: Triangle) => Math.hypot(plan[a][0] - plan[c][0], plan[a][1] - plan[c][1]);

  const triangles: Triangle[] = [];
  while (remaining.length >= 3) {
    const ears = remaining.map(triangleAt).filter(isEar);
    const ear = ears.reduce((a, b) => (cutOf(b) < cutOf(a) ? b : a));
    triangles.push(ear);
    remaining.splice(remaining.indexOf(ear[1]), 1);
  }
  return triangles;
}

/** Puts the ears back in reverse. Each finds its two neighbours coloured, and takes the third colour. */
function colorCorners(triangles: readonly Triangle[]): number[] {
  const colors: number[] = [];
  const [first, , last] = triangles[triangles.length - 1];
  [colors[first], colors[last]] = [0, 1];
  for (const [before, ear, after] of triangles.toReversed()) colors[ear] = 3 - colors[before] - colors[after];
  return colors;
}

/**
 * What is seen from a corner, as a fan of wedges. This is the engine's portal walk in two dimensions: triangles are
 * the cells and diagonals the portals, and each portal narrows the window until it meets a wall.
 */
export function seenFrom(plan: FloorPlan, triangles: readonly Triangle[], guard: number): Point[][] {
  const eye = plan[guard];
  // For each edge of a triangle, in the triangle's own direction. Its neighbour has the same edge the other way round.
  const thirdCorner = new Map<string, number>();
  for (const [a, b, c] of triangles) thirdCorner.set(`${a} ${b}`, c).set(`${b} ${c}`, a).set(`${c} ${a}`, b);

  /** What is seen through an edge, within the window that runs from the ray to `first` round to the ray to `last`. */
  const lookThrough = (from: number, to: number, first: Point, last: Point): Point[][] => {
    const start = turn(eye, first, plan[from]) > 0 ? plan[from] : first;
    const end = turn(eye, last, plan[to]) < 0 ? plan[to] : last;
    if (turn(eye, plan[from], plan[to]) <= 0 || turn(eye, start, end) <= 0) return [];
    const beyond = thirdCorner.get(`${to} ${from}`);
    if (beyond === undefined) {
      return [[eye, hitWall(eye, start, plan[from], plan[to]), hitWall(eye, end, plan[from], plan[to])]];
    }
    return [...lookThrough(from, beyond, start, end), ...lookThrough(beyond, to, start, end)];
  };
  return triangles.flatMap((triangle) => {
    const at = triangle.indexOf(guard);
    const [from, to] = [triangle[(at + 1) % 3], triangle[(at + 2) % 3]];
    return at < 0 ? [] : lookThrough(from, to, plan[from], plan[to]);
  });
}

function hitWall(eye: Point, towards: Point, from: Point, to: Point): Point {
  const share = turn(eye, towards, from) / (turn(eye, towards, from) - turn(eye, towards, to));
  return [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])];
}

/** Whether there are at least three walls, and they meet only where one ends and the next begins. */
export function isSimple(plan: FloorPlan): boolean {
  const next = (corner: number) => (corner + 1) % plan.length;
  const liesOn = (point: Point, a: Point, b: Point) =>
    turn(a, b, point) === 0 && (a[0] - point[0]) * (b[0] - point[0]) + (a[1] - point[1]) * (b[1] - point[1]) <= 0;
  const spoils = (wall: number, other: number) => {
    const [a, b, c, d] = [wall, next(wall), other, next(other)].map((corner) => plan[corner]);
    const touches = other !== wall && other !== next(wall) && liesOn(c, a, b);
    return touches || (turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0);
  };
  return plan.length >= 3 && plan.every((_, wall) => plan.every((_, other) => !spoils(wall, other)));
}
