// Puts the lattices of displaced surfaces on their triangles. Each point goes to the nearest place, in the lattice's own
// coordinates, on a triangle of the surface or of one that it runs on into, and takes a normal blended from the vertices.

import { exists, none } from "../../../../geometry/kernels/references";
import {
  cross,
  dot,
  getX,
  getY,
  getZ,
  greater,
  lesser,
  minus,
  normalized,
  plus,
  scaled,
  splat,
} from "../../../../geometry/kernels/vector";
import { NOWHERE } from "../constants";
import { mark, release } from "../core/arena";
import { List, newRecords, Records, zeroedRecords } from "../core/arrays";
import { HUGE, plusScaled } from "../core/lanes";
import { isInSolid, narrowToBox } from "../scene/bsp";
import { Chart } from "../scene/charts";
import { Lattice } from "../scene/lattice";
import { prepared } from "../scene/prepared";
import { positionAt, scene } from "../scene/scene";
import { Samples } from "./samples";

/** Units that a sample stands off the triangles. More than on a flat face, so that facets do not shadow their neighbours. */
const DISPLACEMENT_LIFT: f32 = 1;
/** The least weight of a corner, which keeps samples off the border and so out of the walls that it meets. */
const MIN_WEIGHT: f32 = 0.03;
const MAX_JOINED = 64;

@unmanaged
class Vertex {
  /** The sum of the normals of its triangles, by area. */
  normal: v128;
  /** The first and the last chart to use it. */
  firstUser: Chart;
  lastUser: Chart;
}

/** The best place so far for one point of the lattice. */
@unmanaged
class Place {
  /** Of the corners of a triangle. */
  weights: v128;
  firstCorner: i32;
  /** From the point, squared. */
  miss: f32;
}

let vertices = none<Records<Vertex>>();
/** The current chart, and those that share its vertices. */
const joined = changetype<List<Chart>>(memory.data(MAX_JOINED * 4, 4));
let joinedCount = 0;

function vertexAt(corner: i32): Vertex {
  return vertices[scene.cornerVertices[corner]];
}

export function prepareDisplacements(): void {
  for (let surface = 0; surface < scene.surfaceCount; surface++) {
    const chart = prepared.charts[surface];
    if (chart.isDisplaced && !exists(vertices)) vertices = zeroedRecords<Vertex>(scene.vertexCount);
    for (let face = chart.firstTriangle; face < chart.endTriangle; face++) {
      const first = scene.faceCorners.first(face);
      const start = positionAt(first);
      const normal = cross(minus(positionAt(first + 1), start), minus(positionAt(first + 2), start));
      for (let corner = first; corner < first + 3; corner++) {
        const vertex = vertexAt(corner);
        vertex.normal = plus(vertex.normal, normal);
        if (!exists(vertex.firstUser)) vertex.firstUser = chart;
        vertex.lastUser = chart;
      }
    }
  }
}

function join(chart: Chart): void {
  for (let i = 0; i < joinedCount; i++) if (joined[i] === chart) return;
  if (joinedCount < MAX_JOINED) joined[joinedCount++] = chart;
}

function findJoined(chart: Chart): void {
  joinedCount = 0;
  join(chart);
  for (let face = chart.firstTriangle; face < chart.endTriangle; face++) {
    for (let corner = scene.faceCorners.first(face); corner < scene.faceCorners.end(face); corner++) {
      join(vertexAt(corner).firstUser);
      join(vertexAt(corner).lastUser);
    }
  }
}

/** Offers a triangle to each point near it. */
function cover(lattice: Lattice, firstCorner: i32, places: Records<Place>): void {
  const a = lattice.coordinatesOf(positionAt(firstCorner));
  const b = lattice.coordinatesOf(positionAt(firstCorner + 1));
  const c = lattice.coordinatesOf(positionAt(firstCorner + 2));
  const mins = greater(f32x4.floor(lesser(lesser(a, b), c)), splat(0));
  const last = f32x4(<f32>(lattice.width - 1), <f32>(lattice.height - 1), 0, 0);
  // One row further, for a lattice whose two rows are one.
  const maxs = lesser(plus(greater(greater(a, b), c), splat(1)), last);
  const perArea: f32 = 1 / (getZ(cross(minus(b, a), minus(c, a))) + 1e-12);
  for (let row = getY(mins); row <= getY(maxs); row++) {
    for (let column = getX(mins); column <= getX(maxs); column++) {
      const point = f32x4(column, row, 0, 0);
      const second = getZ(cross(minus(point, a), minus(c, a))) * perArea;
      const third = getZ(cross(minus(b, a), minus(point, a))) * perArea;
      const inside = greater(f32x4(1 - second - third, second, third, 0), splat(MIN_WEIGHT));
      const weights = scaled(inside, 1 / dot(inside, splat(1)));
      const miss = minus(blendThree(weights, a, b, c), point);
      const place = places[<i32>row * lattice.width + <i32>column];
      if (!(dot(miss, miss) < place.miss)) continue;
      place.weights = weights;
      place.firstCorner = firstCorner;
      place.miss = dot(miss, miss);
    }
  }
}

function blendThree(weights: v128, a: v128, b: v128, c: v128): v128 {
  return plusScaled(plusScaled(scaled(a, getX(weights)), b, getY(weights)), c, getZ(weights));
}

function normalAt(corner: i32): v128 {
  return normalized(vertexAt(corner).normal);
}

function sampleAt(place: Place, chart: Chart, samples: Samples): i32 {
  if (place.miss === HUGE) return NOWHERE;
  const first = place.firstCorner;
  const onTriangle = blendThree(place.weights, positionAt(first), positionAt(first + 1), positionAt(first + 2));
  const position = plusScaled(onTriangle, chart.plane, DISPLACEMENT_LIFT);
  const normal = normalized(blendThree(place.weights, normalAt(first), normalAt(first + 1), normalAt(first + 2)));
  narrowToBox(position, position);
  return isInSolid(position) ? NOWHERE : samples.add(position, normal, chart.surface);
}

/** Writes the sample of each point of the lattice, or NOWHERE. */
export function placeOnDisplacement(chart: Chart, lattice: Lattice, samples: Samples, ofPoints: List<i32>): void {
  const start = mark();
  const places = newRecords<Place>(lattice.count);
  for (let i = 0; i < lattice.count; i++) places[i].miss = HUGE;
  findJoined(chart);
  for (let i = joinedCount - 1; i >= 0; i--) {
    for (let face = joined[i].firstTriangle; face < joined[i].endTriangle; face++) {
      cover(lattice, scene.faceCorners.first(face), places);
    }
  }
  for (let i = 0; i < lattice.count; i++) ofPoints[i] = sampleAt(places[i], chart, samples);
  release(start);
}
