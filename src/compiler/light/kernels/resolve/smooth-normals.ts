// The smoothed normals of curved faces, for the renderer's reflections and highlights. Over each face the normal is fitted
// to those at its corners as a linear function of the place, by least squares. That is exact for a triangle and for a
// side of a column, and lets the renderer treat it like any other gradient.

import {
  allX,
  allY,
  allZ,
  cross,
  distanceTo,
  dot,
  minus,
  plus,
  scaled,
  splat,
  times,
  withW,
} from "../../../../geometry/kernels/vector";
import { MATERIAL_GLOSSY } from "../constants";
import { List, newList } from "../core/arrays";
import { plusScaled, tangentOf } from "../core/lanes";
import { Chart, CURVED } from "../scene/charts";
import { meanNormalOf } from "../scene/phong";
import { prepared } from "../scene/prepared";
import { scene } from "../scene/scene";
import { Output } from "./output";

/** Writes three planes, whose distances from a point are the normal's x, y and z there. Returns false for a sliver. */
function fitNormals(dst: List<v128>, chart: Chart): bool {
  const center = chart.center;
  const mean = meanNormalOf(chart);
  const tangent = tangentOf(chart.plane);
  const bitangent = cross(chart.plane, tangent);
  // The normal equations, for the places (u, v) along those two axes.
  let uu: f32 = 0;
  let uv: f32 = 0;
  let vv: f32 = 0;
  let byU = splat(0);
  let byV = splat(0);
  for (let i = 0; i < chart.cornerCount; i++) {
    const u = dot(minus(chart.corners[i].position, center), tangent);
    const v = dot(minus(chart.corners[i].position, center), bitangent);
    uu += u * u;
    uv += u * v;
    vv += v * v;
    byU = plusScaled(byU, minus(chart.corners[i].normal, mean), u);
    byV = plusScaled(byV, minus(chart.corners[i].normal, mean), v);
  }
  const determinant = uu * vv - uv * uv;
  if (!(determinant > 1e-6 * uu * vv && determinant > 1e-6)) return false;
  const perU = scaled(minus(scaled(byU, vv), scaled(byV, uv)), 1 / determinant);
  const perV = scaled(minus(scaled(byV, uu), scaled(byU, uv)), 1 / determinant);
  dst[0] = planeOf(plus(times(tangent, allX(perU)), times(bitangent, allX(perV))), center, f32x4.extract_lane(mean, 0));
  dst[1] = planeOf(plus(times(tangent, allY(perU)), times(bitangent, allY(perV))), center, f32x4.extract_lane(mean, 1));
  dst[2] = planeOf(plus(times(tangent, allZ(perU)), times(bitangent, allZ(perV))), center, f32x4.extract_lane(mean, 2));
  return true;
}

function planeOf(gradient: v128, point: v128, value: f32): v128 {
  return withW(gradient, dot(gradient, point) - value);
}

/** For every curved chart that is glossy, in the coordinates of its model. */
export function writeSmoothNormals(output: Output): void {
  output.smoothSurfaces = newList<i32>(scene.surfaceCount);
  output.smoothPlanes = newList<v128>(3 * scene.surfaceCount);
  for (let surface = 0; surface < scene.surfaceCount; surface++) {
    const chart = prepared.charts[surface];
    if ((chart.flags & CURVED) === 0 || chart.isDisplaced || (chart.material.flags & MATERIAL_GLOSSY) === 0) continue;
    const planes = output.smoothPlanes.from(3 * output.smoothCount);
    if (!fitNormals(planes, chart)) continue;
    const origin = scene.modelOrigins[chart.model];
    for (let i = 0; i < 3; i++) planes[i] = withW(planes[i], -distanceTo(planes[i], origin));
    output.smoothSurfaces[output.smoothCount++] = surface;
  }
}
