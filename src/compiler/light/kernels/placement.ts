// Finds the place at which each point of a chart's lattice is sampled. Lattices overhang their faces, often into walls
// or through them, so a point outside the face is walked to from the face, sliding along whatever is in the way. The
// place depends on the point and the walls but not on the face, so coplanar faces agree along their common edges.
import { allocate, mark, release } from "./arena";
import { NOWHERE, SAMPLE_LIFT, SHEET_CURVED } from "./constants";
import { castRay, hitDistance } from "./ray";
import { Chart, Corner, Lattice, Quad } from "./records";
import { placeOnRelief } from "./relief";
import { Samples } from "./samples";
import { chartAt, cornerOf, countOf, luxelsOf } from "./scene";
import { focusOn, isBuried } from "./space";
import {
  add,
  addScaled,
  cross,
  dot,
  greatest,
  HUGE,
  heightOver,
  integerAt,
  least,
  length,
  normalize,
  scale,
  setInteger,
  setVector,
  splat,
  subtract,
  vectorAt,
} from "./vector";

/** Units that a sample keeps from the edge of its face, and from a wall that it has walked into. */
const MARGIN: f32 = 0.25;
/** Units beyond which no point is followed off its face. */
const LONGEST_WALK: f32 = 128;
const MAX_SLIDES = 3;
const MAX_EDGES = 256;

/** For the chart in hand: planes through its edges, facing inwards and moved in by the margin. */
const edges = memory.data(MAX_EDGES * 16, 16);

function cornerAfter(chart: Chart, index: i32): Corner {
  return cornerOf(chart, index + 1 === chart.cornerCount ? 0 : index + 1);
}

function prepareChart(chart: Chart, lift: v128): void {
  let low = splat(HUGE);
  let high = splat(-HUGE);
  for (let i = 0; i < chart.cornerCount; i++) {
    const start = cornerOf(chart, i).position;
    const inwards = normalize(cross(chart.plane, subtract(cornerAfter(chart, i).position, start)));
    const margin = min(MARGIN, 0.5 * dot(inwards, subtract(chart.centre, start)));
    setVector(edges, i, f32x4.replace_lane(inwards, 3, dot(inwards, start) + margin));
    low = least(low, start);
    high = greatest(high, start);
  }
  focusOn(subtract(add(low, lift), splat(0.1)), add(add(high, lift), splat(0.1)));
}

/** The nearest point of the face that keeps the margin. */
function nearestInside(chart: Chart, point: v128): v128 {
  let nearest = point;
  let nearestSquare = HUGE;
  for (let i = 0; i < chart.cornerCount; i++) {
    if (heightOver(vectorAt(edges, i), point) >= 0) continue;
    const start = cornerOf(chart, i).position;
    const edge = subtract(cornerAfter(chart, i).position, start);
    const along = dot(subtract(point, start), edge) / (dot(edge, edge) + 1e-9);
    const candidate = addScaled(start, edge, max<f32>(0, min<f32>(along, 1)));
    const square = dot(subtract(candidate, point), subtract(candidate, point));
    if (square >= nearestSquare) continue;
    nearest = candidate;
    nearestSquare = square;
  }
  for (let i = 0; i < chart.cornerCount; i++) {
    const height = heightOver(vectorAt(edges, i), nearest);
    if (height < 0) nearest = addScaled(nearest, vectorAt(edges, i), -height);
  }
  // In a sharp corner, stepping in from one edge steps out over the other. The way to the centre never does.
  let share: f32 = 0;
  for (let i = 0; i < chart.cornerCount; i++) {
    const height = heightOver(vectorAt(edges, i), nearest);
    if (height < -0.02) share = max(share, height / (height - heightOver(vectorAt(edges, i), chart.centre)));
  }
  return addScaled(nearest, subtract(chart.centre, nearest), min<f32>(share, 1));
}

/** Moves in the plane with this normal towards the goal, and returns the nearest place to it that can be reached. */
export function walk(start: v128, goal: v128, normal: v128, model: i32): v128 {
  for (let slide = 0; slide < MAX_SLIDES; slide++) {
    const distance = length(subtract(goal, start));
    if (distance < 0.01) break;
    const direction = scale(subtract(goal, start), 1 / distance);
    const hit = castRay(start, direction, distance + 0.5 * MARGIN, model, false);
    if (hit === 0) return goal;
    const plane = changetype<Quad>(hit).plane;
    const wall = dot(plane, direction) < 0 ? plane : f32x4.neg(plane);
    const away = addScaled(wall, normal, -dot(wall, normal));
    start = addScaled(start, direction, max<f32>(0, hitDistance + MARGIN / dot(wall, direction)));
    // A gentle slope is no wall: it is met a long way from where it leaves the plane.
    if (dot(away, away) < 0.01) break;
    goal = addScaled(goal, away, (MARGIN - heightOver(wall, goal)) / dot(away, away));
  }
  return start;
}

/** Blends the normals of the wedge that holds the point, carrying on past the edge so that the edge gets its due. */
function smoothNormal(chart: Chart, point: v128): v128 {
  let middle = splat(0);
  for (let i = 0; i < chart.cornerCount; i++) middle = add(middle, cornerOf(chart, i).normal);
  middle = scale(middle, 1 / <f32>chart.cornerCount);
  const offset = subtract(point, chart.centre);
  for (let i = 0; i < chart.cornerCount; i++) {
    const first = cornerOf(chart, i);
    const second = cornerAfter(chart, i);
    const a = subtract(first.position, chart.centre);
    const b = subtract(second.position, chart.centre);
    const area = dot(cross(a, b), chart.plane);
    const firstShare = dot(cross(offset, b), chart.plane) / area;
    const secondShare = dot(cross(a, offset), chart.plane) / area;
    if (!(area > 1e-4 && firstShare >= -1e-4 && secondShare >= -1e-4)) continue;
    const turn = addScaled(
      scale(subtract(first.normal, middle), firstShare),
      subtract(second.normal, middle),
      secondShare,
    );
    const beyond = max<f32>(1, min(firstShare + secondShare, length(turn)));
    return normalize(addScaled(middle, turn, 1 / beyond));
  }
  return normalize(middle);
}

/** Gives each point without a sample that of the nearest point with one. */
function fillGaps(indices: usize, width: i32, count: i32): void {
  const start = mark();
  const queue = allocate((<usize>count) << 2);
  let end = 0;
  for (let at = 0; at < count; at++) if (integerAt(indices, at) !== NOWHERE) setInteger(queue, end++, at);
  for (let next = 0; next < end && end < count; next++) {
    const at = integerAt(queue, next);
    const column = at % width;
    for (let way = 0; way < 4; way++) {
      if ((way === 0 && column === 0) || (way === 1 && column === width - 1)) continue;
      const neighbour = at + (way < 2 ? 2 * way - 1 : (2 * way - 5) * width);
      if (neighbour < 0 || neighbour >= count || integerAt(indices, neighbour) !== NOWHERE) continue;
      setInteger(indices, neighbour, integerAt(indices, at));
      setInteger(queue, end++, neighbour);
    }
  }
  release(start);
}

function placeOnFace(chart: Chart, lattice: Lattice, point: v128, lift: v128, owner: i32, samples: Samples): i32 {
  let inside = true;
  for (let i = 0; i < chart.cornerCount; i++) {
    const edge = vectorAt(edges, i);
    const height = heightOver(edge, point);
    if (height >= 0) continue;
    inside = false;
    // No part of the face is blended from a point this far out.
    if (height < -abs(dot(edge, lattice.across)) - abs(dot(edge, lattice.down)) - lattice.slack) return NOWHERE;
  }
  let place = add(inside ? point : nearestInside(chart, point), lift);
  if (isBuried(place)) return NOWHERE;
  if (!inside) {
    const way = subtract(add(point, lift), place);
    place = walk(
      place,
      addScaled(place, way, min<f32>(1, LONGEST_WALK / (length(way) + 1e-6))),
      chart.plane,
      chart.model,
    );
  }
  if ((chart.flags & SHEET_CURVED) !== 0 && lattice === luxelsOf(chart))
    return samples.add(place, smoothNormal(chart, point), owner);
  return samples.share(place, chart.plane, owner);
}

function placeFlat(owner: i32, lattice: Lattice, samples: Samples, indices: usize): void {
  const chart = chartAt(owner);
  const lift = scale(chart.plane, <f32>SAMPLE_LIFT);
  let isPlaced = false;
  prepareChart(chart, lift);
  for (let row = 0, at = 0; row < lattice.height; row++) {
    for (let column = 0; column < lattice.width; column++) {
      const point = addScaled(addScaled(lattice.origin, lattice.across, <f32>column), lattice.down, <f32>row);
      const sample = placeOnFace(chart, lattice, point, lift, owner, samples);
      setInteger(indices, at++, sample);
      if (sample !== NOWHERE) isPlaced = true;
    }
  }
  if (!isPlaced) setInteger(indices, 0, placeOnFace(chart, lattice, chart.centre, lift, owner, samples));
}

/** Writes the index of a sample for each point of the lattice: all NOWHERE if the whole face is buried. */
export function placeLattice(owner: i32, lattice: Lattice, samples: Samples, indices: usize): void {
  if (chartAt(owner).triangleCount > 0) placeOnRelief(owner, lattice, samples, indices);
  else placeFlat(owner, lattice, samples, indices);
  fillGaps(indices, lattice.width, countOf(lattice));
}
