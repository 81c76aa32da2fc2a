// Cuts the faces that cast shadows into the quads that rays are traced against.
import { allocate, release } from "./arena";
import { ANY, MATERIAL_CLEAR, QUAD_SKY, SHADOWS_ALL, SHADOWS_SELF, SHADOWS_WORLD } from "./constants";
import { firstOf, lengthOf, planeAt, positionAt } from "./level";
import { Chart, Quad, recordAt, sizeOf } from "./records";
import { chartOfSurface, cornerOf, scene } from "./scene";
import { cross, dot, integerAt, setVector, subtract, vectorAt, xOf, yOf, zOf } from "./vector";

/** Units that a corner may lie off the line between its neighbours and still be dropped. */
const STRAIGHT: f32 = 0.005;
const MAX_CORNERS = 256;

const points = memory.data(MAX_CORNERS * 16, 16);

/** Keeps the real corners, and returns how many. The others only meet a neighbour's corner, to prevent cracks. */
function dropStraightCorners(count: i32): i32 {
  let kept = 0;
  let before = vectorAt(points, count - 1);
  for (let i = 0; i < count; i++) {
    const point = vectorAt(points, i);
    const inwards = subtract(point, before);
    const across = subtract(vectorAt(points, i + 1 < count ? i + 1 : 0), before);
    const area = cross(inwards, across);
    if (dot(area, area) <= STRAIGHT * STRAIGHT * dot(across, across) && dot(inwards, across) >= 0) continue;
    setVector(points, kept++, point);
    before = point;
  }
  return kept;
}

function addPolygon(chart: Chart, plane: v128, cornerCount: i32, shadowed: i32): void {
  const count = dropStraightCorners(cornerCount);
  const a = vectorAt(points, 0);
  for (let i = 1; i + 1 < count; i += 2) {
    const b = vectorAt(points, i);
    const c = vectorAt(points, i + 1);
    const d = vectorAt(points, min(i + 2, count - 1));
    const quad = recordAt<Quad>(scene.quads, scene.quadCount++);
    quad.plane = plane;
    quad.x = f32x4(xOf(a), xOf(b), xOf(c), xOf(d));
    quad.y = f32x4(yOf(a), yOf(b), yOf(c), yOf(d));
    quad.z = f32x4(zOf(a), zOf(b), zOf(c), zOf(d));
    quad.kind = chart.material.quadKind;
    quad.channels = chart.rules.channels;
    quad.shadowed = shadowed;
    quad.surface = chart.surface;
  }
}

function addChart(chart: Chart, shadowed: i32): void {
  for (let i = 0; i < chart.cornerCount; i++) setVector(points, i, cornerOf(chart, i).position);
  addPolygon(chart, chart.plane, chart.cornerCount, shadowed);
  for (let face = chart.firstTriangle; face < chart.firstTriangle + chart.triangleCount; face++) {
    const count = lengthOf(scene.faceCorners, face);
    for (let i = 0; i < count; i++) setVector(points, i, positionAt(firstOf(scene.faceCorners, face) + i));
    addPolygon(chart, planeAt(integerAt(scene.facePlanes, face)), count, shadowed);
  }
}

export function makeQuads(): void {
  const givenBytes = <usize>scene.quadCount * sizeOf<Quad>();
  const given = scene.quads;
  scene.quads = allocate(givenBytes + <usize>(scene.cornerCount + scene.faceCount) * sizeOf<Quad>());
  memory.copy(scene.quads, given, givenBytes);
  for (let surface = 0; surface < scene.surfaceCount; surface++) {
    const chart = chartOfSurface(surface);
    if (chart.cornerCount === 0 || (chart.material.flags & MATERIAL_CLEAR) !== 0) continue;
    const shadows = chart.model === 0 && chart.material.quadKind === QUAD_SKY ? SHADOWS_ALL : chart.rules.shadows;
    if (shadows === SHADOWS_ALL) addChart(chart, ANY);
    if ((shadows & SHADOWS_SELF) !== 0) addChart(chart, chart.model);
    if ((shadows & SHADOWS_WORLD) !== 0) addChart(chart, 0);
  }
  release(scene.quads + <usize>scene.quadCount * sizeOf<Quad>());
}
