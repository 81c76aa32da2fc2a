// Finds the position at which each point of a chart's lattice is sampled. A lattice overhangs its face, often into a
// wall or through one. So a point outside the face is reached by a slide move from the face, which stops at walls. The
// position depends on the point and the walls but not on the face, so coplanar faces agree along their common edges.

import {
  cross,
  distanceTo,
  dot,
  getW,
  lengthOf,
  lesser,
  minus,
  mix,
  normalized,
  plus,
  splat,
  withW,
} from "../../../../geometry/kernels/vector";
import { MAX_CORNERS } from "../../../../level/constants";
import { NOWHERE } from "../constants";
import { mark, release } from "../core/arena";
import { List, newList } from "../core/arrays";
import { HUGE, plusScaled, tangentOf } from "../core/lanes";
import { beginSlides, MARGIN, slideMove } from "../rays/slide";
import { hasNearBrushes, isInSolid, narrowToBox } from "../scene/bsp";
import { Chart, CURVED } from "../scene/charts";
import { Lattice } from "../scene/lattice";
import { smoothNormalAt } from "../scene/phong";
import { WORLD } from "../scene/scene";
import { placeOnDisplacement } from "./displaced";
import { Samples } from "./samples";

/** Units that a sample stands off its face, so that the face does not shadow it. */
const SAMPLE_LIFT: f32 = 0.25;
/** Units over its face that must be open for a sample to count. One in a narrower gap would only spread its darkness. */
const HEADROOM: f32 = 1;
/** Units beyond which no point is followed off its face. */
const LONGEST_SLIDE: f32 = 128;
/** Units of rounding by which a point may be outside an edge. */
const EDGE_EPSILON: f32 = 0.02;

/** For the current chart: planes through its edges, facing inwards and moved in by the margin. */
const edges = changetype<List<v128>>(memory.data(MAX_CORNERS * 16, 16));

function prepareChart(chart: Chart, lattice: Lattice): void {
  const mins = chart.mins;
  const maxs = chart.maxs;
  for (let i = 0; i < chart.cornerCount; i++) {
    const start = chart.corners[i].position;
    const inwards = normalized(cross(chart.plane, minus(chart.corners[chart.after(i)].position, start)));
    // However thin the face, its centre stays inside.
    const margin = min(MARGIN, 0.5 * dot(inwards, minus(chart.center, start)));
    edges[i] = withW(inwards, dot(inwards, start) + margin);
  }
  // Points are used up to one square of the lattice beyond the face. A unit more covers the margins that slide moves keep.
  const square = plus(f32x4.abs(lattice.across), f32x4.abs(lattice.down));
  const overhang = lesser(plus(square, splat(lattice.slack + 2 * lattice.standoff + 1)), splat(LONGEST_SLIDE));
  const reach = plus(overhang, splat(HEADROOM));
  narrowToBox(minus(mins, reach), plus(maxs, reach));
  beginSlides(samplePlane(chart.plane), minus(mins, overhang), plus(maxs, overhang), chart.model);
}

/** The plane of the samples of a flat face. */
export function samplePlane(plane: v128): v128 {
  return withW(plane, getW(plane) + SAMPLE_LIFT);
}

function lifted(chart: Chart, point: v128): v128 {
  return plusScaled(point, chart.plane, SAMPLE_LIFT);
}

/** From a sample's usual height to the top of its headroom. */
function raised(chart: Chart, place: v128): v128 {
  return plusScaled(place, chart.plane, HEADROOM - SAMPLE_LIFT);
}

/** For a point outside the face. */
function nearestOnEdge(chart: Chart, point: v128): v128 {
  let nearest = point;
  let nearestSquare = HUGE;
  for (let i = 0; i < chart.cornerCount; i++) {
    if (distanceTo(edges[i], point) >= 0) continue;
    const start = chart.corners[i].position;
    const edge = minus(chart.corners[chart.after(i)].position, start);
    const along = dot(minus(point, start), edge) / (dot(edge, edge) + 1e-9);
    const candidate = plusScaled(start, edge, max<f32>(0, min<f32>(along, 1)));
    const square = dot(minus(candidate, point), minus(candidate, point));
    if (square >= nearestSquare) continue;
    nearest = candidate;
    nearestSquare = square;
  }
  return nearest;
}

/** Moves a point of the face's outline in by the margin. */
function stepInside(chart: Chart, point: v128): v128 {
  for (let i = 0; i < chart.cornerCount; i++) {
    const height = distanceTo(edges[i], point);
    if (height < 0) point = plusScaled(point, edges[i], -height);
  }
  // In a sharp corner, stepping in from one edge steps out over the other. The way to the centre never does.
  let share: f32 = 0;
  for (let i = 0; i < chart.cornerCount; i++) {
    const height = distanceTo(edges[i], point);
    if (height < -EDGE_EPSILON) share = max(share, height / (height - distanceTo(edges[i], chart.center)));
  }
  return mix(point, chart.center, splat(min<f32>(share, 1)));
}

/** The point halfway between the ends of slide moves each way along `axis`. With no wall in reach, it is `place` itself. */
function betweenWalls(place: v128, axis: v128, reach: f32): v128 {
  const ahead = slideMove(place, plusScaled(place, axis, reach));
  const behind = slideMove(place, plusScaled(place, axis, -reach));
  return mix(ahead, behind, splat(0.5));
}

/** Moves a probe that is at a wall `standoff` units away from it, and one that is twice as far off not at all. */
function standOff(chart: Chart, place: v128, standoff: f32): v128 {
  const tangent = tangentOf(chart.plane);
  const first = slideMove(place, betweenWalls(place, tangent, 2 * standoff));
  const moved = slideMove(first, betweenWalls(first, cross(chart.plane, tangent), 2 * standoff));
  return isInSolid(raised(chart, moved)) ? place : moved;
}

/** Returns the sample for a point of the lattice, or NOWHERE. */
function placePoint(chart: Chart, lattice: Lattice, point: v128, samples: Samples): i32 {
  let isInside = true;
  for (let i = 0; i < chart.cornerCount; i++) {
    const edge = edges[i];
    const height = distanceTo(edge, point);
    if (height >= 0) continue;
    isInside = false;
    // No part of the face is blended from a point this far out.
    if (height < -abs(dot(edge, lattice.across)) - abs(dot(edge, lattice.down)) - lattice.slack) return NOWHERE;
  }
  let place = lifted(chart, isInside ? point : stepInside(chart, nearestOnEdge(chart, point)));
  if (isInSolid(raised(chart, place))) return NOWHERE;
  // The world has no faces inside itself, so only where entities meet can something thinner cover the sample.
  if ((chart.model !== WORLD || hasNearBrushes()) && isInSolid(place)) return NOWHERE;
  if (!isInside) {
    const way = minus(lifted(chart, point), place);
    const goal = plusScaled(place, way, min<f32>(1, LONGEST_SLIDE / (lengthOf(way) + 1e-6)));
    const reached = slideMove(place, goal);
    if (!isInSolid(raised(chart, reached))) place = reached;
  }
  if (lattice.standoff > 0) place = standOff(chart, place, lattice.standoff);
  const hasOwnNormal = (chart.flags & CURVED) !== 0 && lattice === chart.luxels;
  // A smoothed face stands for a curve, so its samples are raised to where the next facet does not shadow them.
  if (hasOwnNormal) return samples.add(raised(chart, place), smoothNormalAt(chart, point), chart.surface);
  return samples.share(place, chart.plane, chart.surface);
}

function placeOnFace(chart: Chart, lattice: Lattice, samples: Samples, ofPoints: List<i32>): void {
  const arena = mark();
  prepareChart(chart, lattice);
  let isAnyPlaced = false;
  for (let row = 0, at = 0; row < lattice.height; row++) {
    for (let column = 0; column < lattice.width; column++) {
      const sample = placePoint(chart, lattice, lattice.pointAt(column, row), samples);
      ofPoints[at++] = sample;
      if (sample !== NOWHERE) isAnyPlaced = true;
    }
  }
  if (!isAnyPlaced) ofPoints[0] = placePoint(chart, lattice, chart.center, samples);
  release(arena);
}

/** Gives each point without a sample that of the nearest point with one, by a breadth-first flood. */
function fillGaps(lattice: Lattice, ofPoints: List<i32>): void {
  const start = mark();
  const width = lattice.width;
  const count = lattice.count;
  const queue = newList<i32>(count);
  let end = 0;
  for (let at = 0; at < count; at++) if (ofPoints[at] !== NOWHERE) queue[end++] = at;
  for (let next = 0; next < end && end < count; next++) {
    const at = queue[next];
    const column = at % width;
    if (column > 0 && fillGap(ofPoints, at - 1, at)) queue[end++] = at - 1;
    if (column < width - 1 && fillGap(ofPoints, at + 1, at)) queue[end++] = at + 1;
    if (at >= width && fillGap(ofPoints, at - width, at)) queue[end++] = at - width;
    if (at + width < count && fillGap(ofPoints, at + width, at)) queue[end++] = at + width;
  }
  release(start);
}

function fillGap(ofPoints: List<i32>, gap: i32, from: i32): bool {
  if (ofPoints[gap] !== NOWHERE) return false;
  ofPoints[gap] = ofPoints[from];
  return true;
}

/** Writes the sample of each point of the lattice: all NOWHERE if the whole face is buried. */
export function placeLattice(chart: Chart, lattice: Lattice, samples: Samples, ofPoints: List<i32>): void {
  if (chart.isDisplaced) placeOnDisplacement(chart, lattice, samples, ofPoints);
  else placeOnFace(chart, lattice, samples, ofPoints);
  fillGaps(lattice, ofPoints);
}
