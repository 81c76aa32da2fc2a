// Closes the seams that sampling leaves where two faces continue each other: their textures may be aligned differently,
// or a corner of a wall may have stood between them. At points along each common edge, the eight luxels that the two
// sides blend from are moved by the least amount that makes the sides agree, and this is repeated until they do.

import { exists } from "../../../../geometry/kernels/references";
import {
  allW,
  allX,
  allY,
  allZ,
  clamped,
  dot,
  getW,
  getX,
  getY,
  getZ,
  maxLane,
  minus,
  mix,
  plus,
  scaled,
  splat,
  times,
} from "../../../../geometry/kernels/vector";
import { NO_STYLE } from "../../../../level/constants";
import { STYLES_PER_SURFACE } from "../constants";
import { List, newList, newRecords, zeroedList } from "../core/arrays";
import { plusScaled } from "../core/lanes";
import { Chart, DIRECTED, TWO_SIDED } from "../scene/charts";
import { Lattice } from "../scene/lattice";
import { prepared } from "../scene/prepared";
import { scene } from "../scene/scene";
import { pack, unpack } from "./color";
import { Output } from "./output";
import { beginIslands, joinIslands, needsStitching, recallStitching, rememberStitching } from "./stitch-memo";

const MAX_ROUNDS = 12;
/** A difference of fewer stored steps cannot be seen. */
const TOLERANCE: f32 = 1.5;
/** Normals whose cosine is above this continue each other. */
const PARALLEL: f32 = 0.999;
const POINTS_PER_LUXEL: f32 = 2;

/** From a corner of a chart to the next. */
@unmanaged
class Edge {
  chart: Chart;
  corner: i32;
  /** While it waits for its partner, the next that waits at the same vertex. */
  next: Edge;
  /** Once it is a seam, the chart on its other side. */
  other: Chart;
  /** Those of the two charts, which are asked for so often that they are worth having at hand. */
  surface: i32;
  otherSurface: i32;
}

/** The four luxels that one side of a seam blends at a point. */
@unmanaged
class Blend {
  weights: v128;
  upper: List<i32>;
  lower: List<i32>;

  aim(lattice: Lattice, layer: List<i32>, point: v128): void {
    const coordinates = lattice.coordinatesOf(point);
    const square = lattice.squareAt(coordinates);
    const within = clamped(minus(coordinates, square), 0, 1);
    const rest = minus(splat(1), within);
    this.weights = times(v128.shuffle<f32>(rest, within, 0, 4, 0, 4), v128.shuffle<f32>(rest, within, 1, 1, 5, 5));
    this.upper = layer.from(lattice.firstPointOf(square));
    this.lower = this.upper.from(lattice.width);
  }

  get color(): v128 {
    const weights = this.weights;
    const upper = plus(times(unpack(this.upper[0]), allX(weights)), times(unpack(this.upper[1]), allY(weights)));
    return plus(plus(upper, times(unpack(this.lower[0]), allZ(weights))), times(unpack(this.lower[1]), allW(weights)));
  }

  /** Each luxel moves as much as it weighs. */
  move(by: v128): void {
    this.upper[0] = pack(plusScaled(unpack(this.upper[0]), by, getX(this.weights)));
    this.upper[1] = pack(plusScaled(unpack(this.upper[1]), by, getY(this.weights)));
    this.lower[0] = pack(plusScaled(unpack(this.lower[0]), by, getZ(this.weights)));
    this.lower[1] = pack(plusScaled(unpack(this.lower[1]), by, getW(this.weights)));
  }
}

const here = changetype<Blend>(memory.data(offsetof<Blend>(), 16));
const there = changetype<Blend>(memory.data(offsetof<Blend>(), 16));

/** Whether two edges are one, and the faces are lit alike on either side of it. */
function continues(one: Edge, other: Edge): bool {
  const a = one.chart;
  const b = other.chart;
  const endA = a.after(one.corner);
  const endB = b.after(other.corner);
  if (a.vertices[one.corner] !== b.vertices[endB] || b.vertices[other.corner] !== a.vertices[endA]) return false;
  if (a.rules.kind !== b.rules.kind || a.model !== b.model || ((a.flags ^ b.flags) & TWO_SIDED) !== 0) return false;
  if (dot(a.plane, b.plane) >= PARALLEL) return true;
  return (
    dot(a.corners[one.corner].normal, b.corners[endB].normal) >= PARALLEL &&
    dot(b.corners[other.corner].normal, a.corners[endA].normal) >= PARALLEL
  );
}

/** Returns how many. Each edge waits at the lesser of its vertices until its partner comes. */
function findSeams(seams: List<Edge>, litCharts: List<Chart>, litCount: i32): i32 {
  const waiting = zeroedList<Edge>(scene.vertexCount);
  const edges = newRecords<Edge>(prepared.cornerCount);
  let count = 0;
  for (let i = 0, edgeCount = 0; i < litCount; i++) {
    const chart = litCharts[i];
    if (chart.isDisplaced || chart.isInSolid) continue;
    for (let corner = 0; corner < chart.cornerCount; corner++) {
      const edge = edges[edgeCount++];
      edge.chart = chart;
      edge.corner = corner;
      const vertex = min(chart.vertices[corner], chart.vertices[chart.after(corner)]);
      let partner = waiting[vertex];
      while (exists(partner) && !continues(edge, partner)) partner = partner.next;
      if (exists(partner)) {
        edge.other = partner.chart;
        edge.surface = chart.surface;
        edge.otherSurface = partner.chart.surface;
        seams[count++] = edge;
      } else {
        edge.next = waiting[vertex];
        waiting[vertex] = edge;
      }
    }
  }
  return count;
}

function luxelsAlong(lattice: Lattice, start: v128, end: v128): f32 {
  return maxLane(f32x4.abs(minus(lattice.coordinatesOf(end), lattice.coordinatesOf(start))));
}

/** Returns whether any luxel moved. */
function stitchLayers(seam: Edge, layer: List<i32>, otherLayer: List<i32>): bool {
  const chart = seam.chart;
  const start = chart.corners[seam.corner].position;
  const end = chart.corners[chart.after(seam.corner)].position;
  const length = max(luxelsAlong(chart.luxels, start, end), luxelsAlong(seam.other.luxels, start, end));
  const steps = <i32>(length * POINTS_PER_LUXEL) + 1;
  let hasMoved = false;
  for (let step = 0; step <= steps; step++) {
    const point = mix(start, end, splat(<f32>step / <f32>steps));
    here.aim(chart.luxels, layer, point);
    there.aim(seam.other.luxels, otherLayer, point);
    const gap = minus(there.color, here.color);
    if (!v128.any_true(f32x4.gt(f32x4.abs(gap), splat(TOLERANCE)))) continue;
    const squares = plus(times(here.weights, here.weights), times(there.weights, there.weights));
    const by = scaled(gap, 1 / (getX(squares) + getY(squares) + getZ(squares) + getW(squares)));
    here.move(by);
    there.move(f32x4.neg(by));
    hasMoved = true;
  }
  return hasMoved;
}

/** In each style that both sides have, and in the directions. Returns whether any luxel moved. */
function stitchSeam(output: Output, seam: Edge): bool {
  const a = seam.chart;
  const b = seam.other;
  let hasMoved = false;
  for (let i = 0; i < STYLES_PER_SURFACE && output.stylesOf(a)[i] !== NO_STYLE; i++) {
    for (let j = 0; j < STYLES_PER_SURFACE; j++) {
      if (output.stylesOf(a)[i] !== output.stylesOf(b)[j]) continue;
      if (stitchLayers(seam, output.luxelsOf(a, i), output.luxelsOf(b, j))) hasMoved = true;
    }
  }
  if ((a.flags & b.flags & DIRECTED) === 0) return hasMoved;
  return stitchLayers(seam, output.directionsOf(a), output.directionsOf(b)) || hasMoved;
}

export function stitchSeams(output: Output, litCharts: List<Chart>, litCount: i32): void {
  const seams = newList<Edge>(prepared.cornerCount);
  const seamCount = findSeams(seams, litCharts, litCount);
  beginIslands();
  for (let i = 0; i < seamCount; i++) joinIslands(seams[i].surface, seams[i].otherSurface);
  recallStitching(output);
  let count = 0;
  for (let i = 0; i < seamCount; i++) if (needsStitching(seams[i].surface)) seams[count++] = seams[i];

  // For each surface, the last round that changed it. A seam is left alone once neither side has changed for a round.
  const changedIn = zeroedList<i32>(scene.surfaceCount);
  for (let round = 1; round <= MAX_ROUNDS; round++) {
    for (let i = 0; i < count; i++) {
      const one = seams[i].surface;
      const other = seams[i].otherSurface;
      if (max(changedIn[one], changedIn[other]) < round - 1 || !stitchSeam(output, seams[i])) continue;
      changedIn[one] = round;
      changedIn[other] = round;
    }
  }
  rememberStitching(output);
}
