// Puts the lattices of displaced surfaces on their triangles. Each point goes to the nearest place, in the lattice's own
// coordinates, on a triangle of the surface or of one that it runs on into, and takes a normal blended from the vertices.
import { allocate, allocateZeroed, mark, release } from "./arena";
import { NOWHERE } from "./constants";
import { coordinatesIn } from "./lattice";
import { firstOf, positionAt, vertexAt } from "./level";
import { Chart, Lattice, recordAt } from "./records";
import { Samples } from "./samples";
import { chartAt, chartOfSurface, countOf, scene } from "./scene";
import { focusOn, isBuried } from "./space";
import {
  add,
  addScaled,
  cross,
  dot,
  greatest,
  HUGE,
  integerAt,
  least,
  normalize,
  scale,
  setInteger,
  setVector,
  splat,
  subtract,
  vectorAt,
  xOf,
  yOf,
  zOf,
} from "./vector";

/** Units that a sample stands off the triangles. More than on a flat face, so that facets do not shadow their neighbours. */
const RELIEF_LIFT: f32 = 1;
/** The least weight of a corner, which keeps samples off the border and so out of the walls that it meets. */
const LEAST_WEIGHT: f32 = 0.03;
const MAX_JOINED = 64;

/** The best place so far for one point of the lattice. */
@unmanaged
class Place {
  weights: v128;
  firstCorner: i32;
  /** From the point, squared. */
  miss: f32;
}

/** For each vertex of a triangle: the sum of the normals there by area, and the first and last surface to use it, plus 1. */
let normals: usize = 0;
let users: usize = 0;
const joined = memory.data(MAX_JOINED * 4, 4);

export function prepareReliefs(): void {
  if (scene.faceCount === scene.surfaceCount) return;
  normals = allocateZeroed((<usize>scene.vertexCount) << 4);
  users = allocateZeroed((<usize>scene.vertexCount) << 3);
  for (let surface = 0; surface < scene.surfaceCount; surface++) {
    const chart = chartOfSurface(surface);
    for (let face = chart.firstTriangle; face < chart.firstTriangle + chart.triangleCount; face++) {
      const first = firstOf(scene.faceCorners, face);
      const normal = cross(
        subtract(positionAt(first + 1), positionAt(first)),
        subtract(positionAt(first + 2), positionAt(first)),
      );
      for (let corner = first; corner < first + 3; corner++) {
        const vertex = vertexAt(corner);
        setVector(normals, vertex, add(vectorAt(normals, vertex), normal));
        if (integerAt(users, 2 * vertex) === 0) setInteger(users, 2 * vertex, surface + 1);
        setInteger(users, 2 * vertex + 1, surface + 1);
      }
    }
  }
}

function join(surface: i32, count: i32): i32 {
  for (let i = 0; i < count; i++) if (integerAt(joined, i) === surface) return count;
  if (count === MAX_JOINED) return count;
  setInteger(joined, count, surface);
  return count + 1;
}

/** Lists the chart's surface and those that share its vertices, and returns how many. */
function findJoined(chart: Chart): i32 {
  let count = join(chart.surface, 0);
  for (let face = chart.firstTriangle; face < chart.firstTriangle + chart.triangleCount; face++) {
    for (let i = 0; i < 6; i++) {
      count = join(integerAt(users, 2 * vertexAt(firstOf(scene.faceCorners, face) + (i >> 1)) + (i & 1)) - 1, count);
    }
  }
  return count;
}

function blendThree(a: v128, b: v128, c: v128, weights: v128): v128 {
  return addScaled(addScaled(scale(a, xOf(weights)), b, yOf(weights)), c, zOf(weights));
}

/** Offers a triangle to each point near it. */
function cover(lattice: Lattice, firstCorner: i32, places: usize): void {
  const a = coordinatesIn(lattice, positionAt(firstCorner));
  const b = coordinatesIn(lattice, positionAt(firstCorner + 1));
  const c = coordinatesIn(lattice, positionAt(firstCorner + 2));
  const low = greatest(f32x4.floor(least(least(a, b), c)), splat(0));
  // One row further, for a lattice whose two rows are one.
  const high = least(
    add(greatest(greatest(a, b), c), splat(1)),
    f32x4(<f32>(lattice.width - 1), <f32>(lattice.height - 1), 0, 0),
  );
  const perArea: f32 = 1 / (zOf(cross(subtract(b, a), subtract(c, a))) + 1e-12);
  for (let row = yOf(low); row <= yOf(high); row++) {
    for (let column = xOf(low); column <= xOf(high); column++) {
      const point = f32x4(column, row, 0, 0);
      const second = zOf(cross(subtract(point, a), subtract(c, a))) * perArea;
      const third = zOf(cross(subtract(b, a), subtract(point, a))) * perArea;
      const clamped = greatest(f32x4(1 - second - third, second, third, 0), splat(LEAST_WEIGHT));
      const weights = scale(clamped, 1 / dot(clamped, splat(1)));
      const miss = subtract(blendThree(a, b, c, weights), point);
      const place = recordAt<Place>(places, <i32>row * lattice.width + <i32>column);
      if (!(dot(miss, miss) < place.miss)) continue;
      place.weights = weights;
      place.firstCorner = firstCorner;
      place.miss = dot(miss, miss);
    }
  }
}

function normalAt(corner: i32): v128 {
  return normalize(vectorAt(normals, vertexAt(corner)));
}

/** Writes the index of a sample, or NOWHERE, for each point of the lattice. */
export function placeOnRelief(owner: i32, lattice: Lattice, samples: Samples, indices: usize): void {
  const chart = chartAt(owner);
  const start = mark();
  const places = allocate((<usize>countOf(lattice)) << 5);
  for (let i = 0; i < countOf(lattice); i++) recordAt<Place>(places, i).miss = HUGE;
  for (let i = findJoined(chart) - 1; i >= 0; i--) {
    const other = chartOfSurface(integerAt(joined, i));
    for (let face = other.firstTriangle; face < other.firstTriangle + other.triangleCount; face++) {
      cover(lattice, firstOf(scene.faceCorners, face), places);
    }
  }
  for (let i = 0; i < countOf(lattice); i++) {
    const place = recordAt<Place>(places, i);
    const first = place.firstCorner;
    setInteger(indices, i, NOWHERE);
    if (place.miss === HUGE) continue;
    const onTriangle = blendThree(positionAt(first), positionAt(first + 1), positionAt(first + 2), place.weights);
    const position = addScaled(onTriangle, chart.plane, RELIEF_LIFT);
    const normal = normalize(blendThree(normalAt(first), normalAt(first + 1), normalAt(first + 2), place.weights));
    focusOn(position, position);
    if (!isBuried(position)) setInteger(indices, i, samples.add(position, normal, owner));
  }
  release(start);
}
