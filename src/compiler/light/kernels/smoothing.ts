// Phong shading: at each corner of a face, the mean normal of the faces that meet there at a gentle enough angle.
// Each face weighs as much as its angle at the corner, so cutting a face in two changes nothing.
import { allocate, allocateZeroed, mark, release } from "./arena";
import { MATERIAL_LIQUID, QUAD_SKY, SHEET_CURVED } from "./constants";
import { vertexAt } from "./level";
import { Chart, recordAt } from "./records";
import { chartOfSurface, cornerOf, scene } from "./scene";
import { addScaled, dot, heightOver, integerAt, normalize, setInteger, splat, subtract } from "./vector";

/** Normals whose cosine is above this are the same. */
const PARALLEL: f32 = 0.99999;

/** One face's part of the turn round a vertex. */
@unmanaged
class Wedge {
  chart: Chart;
  radians: f32;
  /** The next at the vertex, or 0. */
  next: i32;
}

function isSmoothed(chart: Chart): bool {
  return chart.cornerCount > 0 && chart.rules.convexCosine < 1 && chart.material.quadKind !== QUAD_SKY;
}

function blends(own: Chart, other: Chart): bool {
  if (other.model !== own.model || other.rules.phongGroup !== own.rules.phongGroup) return false;
  if (((own.material.flags ^ other.material.flags) & MATERIAL_LIQUID) !== 0) return false;
  const limit =
    heightOver(own.plane, other.centre) > 0.1
      ? max(own.rules.concaveCosine, other.rules.concaveCosine)
      : max(own.rules.convexCosine, other.rules.convexCosine);
  return dot(own.plane, other.plane) >= limit - 1e-5;
}

function angleAt(chart: Chart, corner: i32): f32 {
  const position = cornerOf(chart, corner).position;
  const before = cornerOf(chart, (corner + chart.cornerCount - 1) % chart.cornerCount).position;
  const after = cornerOf(chart, (corner + 1) % chart.cornerCount).position;
  const cosine = dot(normalize(subtract(before, position)), normalize(subtract(after, position)));
  return Mathf.acos(max<f32>(-1, min<f32>(cosine, 0.999999)));
}

export function smoothNormals(): void {
  const start = mark();
  const heads = allocateZeroed((<usize>scene.vertexCount) << 2);
  const wedges = allocate((<usize>(scene.cornerCount + 1)) << 4);
  for (let surface = 0, count = 1; surface < scene.surfaceCount; surface++) {
    const chart = chartOfSurface(surface);
    for (let i = 0; isSmoothed(chart) && i < chart.cornerCount; i++) {
      const wedge = recordAt<Wedge>(wedges, count);
      wedge.chart = chart;
      wedge.radians = angleAt(chart, i);
      wedge.next = integerAt(heads, vertexAt(chart.firstLevelCorner + i));
      setInteger(heads, vertexAt(chart.firstLevelCorner + i), count++);
    }
  }
  for (let surface = 0; surface < scene.surfaceCount; surface++) {
    const chart = chartOfSurface(surface);
    for (let i = 0; isSmoothed(chart) && i < chart.cornerCount; i++) {
      let sum = splat(0);
      for (
        let at = integerAt(heads, vertexAt(chart.firstLevelCorner + i));
        at !== 0;
        at = recordAt<Wedge>(wedges, at).next
      ) {
        const wedge = recordAt<Wedge>(wedges, at);
        if (blends(chart, wedge.chart)) sum = addScaled(sum, wedge.chart.plane, wedge.radians);
      }
      const cosine = dot(normalize(sum), chart.plane);
      if (cosine <= 0 || cosine >= PARALLEL) continue;
      cornerOf(chart, i).normal = normalize(sum);
      chart.flags |= SHEET_CURVED;
    }
  }
  release(start);
}
