// Makes a chart of each surface: its face as it stands in the world, and the lattices that its light is measured on.
import { allocate, allocateZeroed } from "./arena";
import {
  MATERIAL_DIRECTED,
  MATERIAL_LIQUID,
  SHEET_CURVED,
  SHEET_DIRECTED,
  SHEET_DIRTY,
  SHEET_TWO_SIDED,
} from "./constants";
import { layOutLuxels, layOutProbes, patchCountOf } from "./lattice";
import { endOf, firstOf, lengthOf, planeAt, positionAt } from "./level";
import { Chart, Material, Rules, recordAt } from "./records";
import { chartBytes, chartOfSurface, cornerOf, countOf, luxelsOf, probesOf, scene, settings } from "./scene";
import { add, dot, integerAt, scale, splat, vectorAt, wOf } from "./vector";

/** Makes an axis and an offset apply to points that have been moved. */
function moveAxis(axis: v128, by: v128): v128 {
  return f32x4.replace_lane(axis, 3, wOf(axis) - dot(axis, by));
}

function flagsOf(chart: Chart): i32 {
  const material = chart.material;
  const isTwoSided = chart.rules.sides === 0 ? (material.flags & MATERIAL_LIQUID) !== 0 : chart.rules.sides === 2;
  return (
    (isTwoSided ? SHEET_TWO_SIDED : 0) |
    (chart.rules.takesDirt !== 0 && settings().dirtDepth > 0 ? SHEET_DIRTY : 0) |
    ((material.flags & MATERIAL_DIRECTED) !== 0 ? SHEET_DIRECTED : 0)
  );
}

function makeChart(chart: Chart, surface: i32, face: i32, model: i32): void {
  const origin = vectorAt(scene.modelOrigins, model);
  const plane = planeAt(integerAt(scene.facePlanes, face));
  chart.plane = f32x4.replace_lane(plane, 3, wOf(plane) + dot(plane, origin));
  chart.s = moveAxis(vectorAt(scene.surfaceMappings, 2 * surface), origin);
  chart.t = moveAxis(vectorAt(scene.surfaceMappings, 2 * surface + 1), origin);
  chart.surface = surface;
  chart.face = face;
  chart.model = model;
  chart.material = recordAt<Material>(scene.materials, integerAt(scene.surfaceMaterials, surface));
  chart.rules = recordAt<Rules>(scene.rules, integerAt(scene.surfaceRules, surface));
  chart.flags = flagsOf(chart);
  chart.firstLevelCorner = firstOf(scene.faceCorners, face);
  chart.firstCorner = scene.cornerCount;
  chart.cornerCount = lengthOf(scene.faceCorners, face);
  scene.cornerCount += chart.cornerCount;
  let sum = splat(0);
  for (let i = 0; i < chart.cornerCount; i++) {
    cornerOf(chart, i).position = add(positionAt(chart.firstLevelCorner + i), origin);
    cornerOf(chart, i).normal = plane;
    sum = add(sum, cornerOf(chart, i).position);
  }
  chart.centre = scale(sum, 1 / <f32>chart.cornerCount);
}

/** The first face of a surface is its own. Any others are its displacement, and come one after another. */
export function makeCharts(): void {
  let cornerCount = 0;
  for (let face = 0; face < scene.faceCount; face++) cornerCount += lengthOf(scene.faceCorners, face);
  scene.corners = allocate((<usize>cornerCount) << 5);
  scene.charts = allocateZeroed(<usize>scene.surfaceCount * chartBytes());
  for (let model = 0; model < scene.modelCount; model++) {
    for (let face = firstOf(scene.modelFaces, model); face < endOf(scene.modelFaces, model); face++) {
      const surface = integerAt(scene.faceSurfaces, face);
      const chart = chartOfSurface(surface);
      if (chart.cornerCount === 0) makeChart(chart, surface, face, model);
      else if (chart.triangleCount++ === 0) {
        chart.firstTriangle = face;
        chart.flags |= SHEET_CURVED;
      }
    }
  }
}

export function layOutLattices(): void {
  for (let surface = 0; surface < scene.surfaceCount; surface++) {
    const chart = chartOfSurface(surface);
    layOutLuxels(chart);
    if (countOf(luxelsOf(chart)) === 0 || settings().bounces === 0) continue;
    layOutProbes(chart);
    chart.firstPatch = scene.patchCount;
    scene.patchCount += patchCountOf(probesOf(chart));
  }
}
