// Convex shapes on a level's plan. Each edge lies along a line through two whole-number points, so the brush that is
// made from it has exact planes although its corners are off the grid.
import type { Line, Point } from "../../formats/doom/level.ts";

/** Units. A line this near to a cut lies in it, and nothing thinner is cut off: the compiler would find it flat. */
export const NEAR = 0.025;

/** A directed line. Its right hand is its front, as for Doom's lines. */
export interface Ray {
  readonly from: Point;
  readonly to: Point;
}

export interface Cut extends Ray {
  /** The level's lines that lie along it. The edges on its two sides share this list. */
  readonly lines: Line[];
}

export interface Edge {
  readonly start: Point;
  readonly cut: Cut;
}

/** Clockwise, so the inside is in front of every edge's cut. */
export type Outline = readonly Edge[];

export function lengthOf({ from, to }: Ray): number {
  return Math.hypot(to.x - from.x, to.y - from.y);
}

/** Positive in front. */
export function sideOf(ray: Ray, { x, y }: Point): number {
  const [dx, dy] = [ray.to.x - ray.from.x, ray.to.y - ray.from.y];
  return (dy * (x - ray.from.x) - dx * (y - ray.from.y)) / Math.sqrt(dx * dx + dy * dy);
}

/** How far along the ray the point is. */
export function placeAlong(ray: Ray, { x, y }: Point): number {
  return ((ray.to.x - ray.from.x) * (x - ray.from.x) + (ray.to.y - ray.from.y) * (y - ray.from.y)) / lengthOf(ray);
}

export function reversed<Kind extends Ray>(ray: Kind): Kind {
  return { ...ray, from: ray.to, to: ray.from };
}

/** Through a point and square to the ray, with what is further along the ray in front. */
export function squareTo({ from, to }: Ray, through: Point): Cut {
  return { from: through, to: { x: through.x - (to.y - from.y), y: through.y + (to.x - from.x) }, lines: [] };
}

export function between(a: Point, b: Point, share: number): Point {
  return { x: a.x + share * (b.x - a.x), y: a.y + share * (b.y - a.y) };
}

export function endOf(outline: Outline, edge: number): Point {
  return outline[(edge + 1) % outline.length].start;
}

export function middleOf(outline: Outline): Point {
  const mean = (axis: keyof Point) => outline.reduce((sum, { start }) => sum + start[axis], 0) / outline.length;
  return { x: mean("x"), y: mean("y") };
}

/** The corners must run clockwise. */
export function outlineThrough(corners: readonly Point[]): Outline {
  return corners.map((start, at) => ({
    start,
    cut: { from: start, to: corners[(at + 1) % corners.length], lines: [] },
  }));
}

export function rectangle(west: number, south: number, east: number, north: number): Outline {
  return outlineThrough([west, west, east, east].map((x, corner) => ({ x, y: corner % 3 === 0 ? south : north })));
}

/** The parts in front of the cut and behind it, or undefined if either would be a sliver. */
export function splitOutline(outline: Outline, cut: Cut): [front: Outline, back: Outline] | undefined {
  const [front, back] = [partBefore(outline, cut), partBefore(outline, reversed(cut))];
  return isSliver(front) || isSliver(back) ? undefined : [front, back];
}

const ROUNDING = 1e-7;

function partBefore(outline: Outline, cut: Cut): Outline {
  const part: Edge[] = [];
  outline.forEach((edge, at) => {
    const end = endOf(outline, at);
    const [before, after] = [sideOf(cut, edge.start), sideOf(cut, end)];
    const crossing = () => between(edge.start, end, before / (before - after));
    if (before > ROUNDING) {
      part.push(edge);
      if (after <= ROUNDING) part.push({ start: after < -ROUNDING ? crossing() : end, cut });
    } else if (after > ROUNDING) part.push({ start: before < -ROUNDING ? crossing() : edge.start, cut: edge.cut });
  });
  return part;
}

function isSliver(outline: Outline): boolean {
  return outline.length < 3 || outline.some(({ cut }) => outline.every(({ start }) => sideOf(cut, start) < NEAR));
}
