// Closes the seams that sampling leaves where two faces continue each other: their textures may be aligned differently,
// or a corner of a wall may have stood between them. At points along each common edge, the eight luxels that the two
// sides blend from are moved by the least amount that makes the sides agree, and this is repeated until they do.
import { allocate, allocateZeroed } from "./arena";
import { pack, unpack } from "./color";
import { NOWHERE, SHEET_DIRECTED, SHEET_TWO_SIDED, STYLES_PER_SURFACE, UNUSED_STYLE } from "./constants";
import { cellOf, coordinatesIn } from "./lattice";
import { firstOf, vertexAt } from "./level";
import { styleOf } from "./lightmaps";
import { Chart, Lattice, recordAt } from "./records";
import { chartAt, cornerOf, countOf, luxelsOf, output, scene } from "./scene";
import {
  add,
  addScaled,
  allW,
  allX,
  allY,
  allZ,
  blend,
  dot,
  greatest,
  greatestLane,
  integerAt,
  least,
  multiply,
  scale,
  setInteger,
  splat,
  subtract,
  wOf,
  xOf,
  yOf,
  zOf,
} from "./vector";

const MAX_ROUNDS = 12;
/** A difference of fewer stored steps cannot be seen. */
const TOLERANCE: f32 = 1.5;
/** Normals whose cosine is above this continue each other. */
const PARALLEL: f32 = 0.999;

@unmanaged
class Seam {
  chart: i32;
  corner: i32;
  other: i32;
}

/** For each chart, the last round that changed it. */
let changedIn: usize = 0;

function after(chart: Chart, corner: i32): i32 {
  return corner + 1 === chart.cornerCount ? 0 : corner + 1;
}

function vertexOf(chart: Chart, corner: i32): i32 {
  return vertexAt(chart.firstLevelCorner + corner);
}

/** Whether the edges that start at these corners are one, and the faces are lit alike on either side of it. */
function continues(a: Chart, cornerA: i32, b: Chart, cornerB: i32): bool {
  if (
    vertexOf(a, cornerA) !== vertexOf(b, after(b, cornerB)) ||
    vertexOf(b, cornerB) !== vertexOf(a, after(a, cornerA))
  )
    return false;
  if (a.rules.kind !== b.rules.kind || a.model !== b.model || ((a.flags ^ b.flags) & SHEET_TWO_SIDED) !== 0)
    return false;
  if (dot(a.plane, b.plane) >= PARALLEL) return true;
  if (dot(cornerOf(a, cornerA).normal, cornerOf(b, after(b, cornerB)).normal) < PARALLEL) return false;
  return dot(cornerOf(b, cornerB).normal, cornerOf(a, after(a, cornerA)).normal) >= PARALLEL;
}

/** Returns how many. Each edge is listed under the lesser of its vertices until its partner comes. */
function findSeams(seams: usize): i32 {
  const heads = allocateZeroed((<usize>scene.vertexCount) << 2);
  const edges = allocate((<usize>(scene.cornerCount + 1)) << 4);
  let count = 0;
  for (let index = 0, edgeCount = 1; index < scene.chartCount; index++) {
    const chart = chartAt(index);
    if (chart.triangleCount > 0 || integerAt(chart.samples, 0) === NOWHERE) continue;
    for (let corner = 0; corner < chart.cornerCount; corner++) {
      const vertex = min(vertexOf(chart, corner), vertexOf(chart, after(chart, corner)));
      let known = integerAt(heads, vertex);
      while (known !== 0) {
        const edge = recordAt<Seam>(edges, known);
        if (continues(chart, corner, chartAt(edge.chart), edge.corner)) break;
        known = edge.other;
      }
      const added = known === 0 ? recordAt<Seam>(edges, edgeCount) : recordAt<Seam>(seams, count++);
      added.chart = index;
      added.corner = corner;
      added.other = known === 0 ? integerAt(heads, vertex) : recordAt<Seam>(edges, known).chart;
      if (known === 0) setInteger(heads, vertex, edgeCount++);
    }
  }
  return count;
}

/** The first of the four luxels that `weightsAt` last weighed. */
let firstWeighed = 0;

function weightsAt(lattice: Lattice, point: v128): v128 {
  const coordinates = coordinatesIn(lattice, point);
  const cell = cellOf(lattice, coordinates);
  const within = least(greatest(subtract(coordinates, cell), splat(0)), splat(1));
  const rest = subtract(splat(1), within);
  firstWeighed = <i32>yOf(cell) * lattice.width + <i32>xOf(cell);
  return multiply(v128.shuffle<f32>(rest, within, 0, 4, 0, 4), v128.shuffle<f32>(rest, within, 1, 1, 5, 5));
}

function blendLuxels(at: usize, width: i32, weights: v128): v128 {
  const upper = add(
    multiply(unpack(integerAt(at, 0)), allX(weights)),
    multiply(unpack(integerAt(at, 1)), allY(weights)),
  );
  return add(
    add(upper, multiply(unpack(integerAt(at, width)), allZ(weights))),
    multiply(unpack(integerAt(at, width + 1)), allW(weights)),
  );
}

function moveLuxels(at: usize, width: i32, weights: v128, by: v128): void {
  setInteger(at, 0, pack(addScaled(unpack(integerAt(at, 0)), by, xOf(weights))));
  setInteger(at, 1, pack(addScaled(unpack(integerAt(at, 1)), by, yOf(weights))));
  setInteger(at, width, pack(addScaled(unpack(integerAt(at, width)), by, zOf(weights))));
  setInteger(at, width + 1, pack(addScaled(unpack(integerAt(at, width + 1)), by, wOf(weights))));
}

function stitchLayers(seam: Seam, layerA: usize, layerB: usize, round: i32): void {
  const chart = chartAt(seam.chart);
  const a = luxelsOf(chart);
  const b = luxelsOf(chartAt(seam.other));
  const start = cornerOf(chart, seam.corner).position;
  const end = cornerOf(chart, after(chart, seam.corner)).position;
  const spanA = f32x4.abs(subtract(coordinatesIn(a, end), coordinatesIn(a, start)));
  const spanB = f32x4.abs(subtract(coordinatesIn(b, end), coordinatesIn(b, start)));
  const steps = <i32>(greatestLane(greatest(spanA, spanB)) * 2) + 1;
  for (let step = 0; step <= steps; step++) {
    const point = blend(start, end, <f32>step / <f32>steps);
    const weightsA = weightsAt(a, point);
    const atA = layerA + ((<usize>firstWeighed) << 2);
    const weightsB = weightsAt(b, point);
    const atB = layerB + ((<usize>firstWeighed) << 2);
    const gap = subtract(blendLuxels(atB, b.width, weightsB), blendLuxels(atA, a.width, weightsA));
    if (!v128.any_true(f32x4.gt(f32x4.abs(gap), splat(TOLERANCE)))) continue;
    const squares = add(multiply(weightsA, weightsA), multiply(weightsB, weightsB));
    const move = scale(gap, 1 / (xOf(squares) + yOf(squares) + zOf(squares) + wOf(squares)));
    moveLuxels(atA, a.width, weightsA, move);
    moveLuxels(atB, b.width, weightsB, f32x4.neg(move));
    setInteger(changedIn, seam.chart, round);
    setInteger(changedIn, seam.other, round);
  }
}

function layerOf(chart: Chart, layer: i32): usize {
  return (
    output.luxels + ((<usize>(firstOf(output.luxelRanges, chart.surface) + layer * countOf(luxelsOf(chart)))) << 2)
  );
}

function directionsOf(chart: Chart): usize {
  return output.directions + ((<usize>firstOf(output.directionRanges, chart.surface)) << 2);
}

function stitchSeam(seam: Seam, round: i32): void {
  const a = chartAt(seam.chart);
  const b = chartAt(seam.other);
  for (let i = 0; i < STYLES_PER_SURFACE && styleOf(a, i) !== UNUSED_STYLE; i++) {
    for (let j = 0; j < STYLES_PER_SURFACE; j++) {
      if (styleOf(a, i) === styleOf(b, j)) stitchLayers(seam, layerOf(a, i), layerOf(b, j), round);
    }
  }
  if ((a.flags & b.flags & SHEET_DIRECTED) !== 0) stitchLayers(seam, directionsOf(a), directionsOf(b), round);
}

export function stitchSeams(): void {
  const seams = allocate((<usize>scene.cornerCount) << 4);
  const count = findSeams(seams);
  changedIn = allocateZeroed((<usize>scene.chartCount) << 2);
  for (let round = 1; round <= MAX_ROUNDS; round++) {
    for (let i = 0; i < count; i++) {
      const seam = recordAt<Seam>(seams, i);
      if (max(integerAt(changedIn, seam.chart), integerAt(changedIn, seam.other)) >= round - 1) stitchSeam(seam, round);
    }
  }
}
