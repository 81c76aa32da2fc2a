// Phong shading: at each corner of a face, the mean normal of the faces that meet there at a gentle enough angle.
// Each face weighs as much as its angle at the corner, so cutting a face in two changes nothing.
import { alignment, distanceTo, normalOf } from "../../geometry/plane.ts";
import { addScaled, dot, normalize, subtract, type Vector } from "../../geometry/vector.ts";
import { centerOf, cornerOf } from "../../geometry/winding.ts";
import type { Level } from "../../level/level.ts";
import type { LitOutline } from "./outlines.ts";
import { verticesAt } from "./tree.ts";

/** Normals whose cosine is above this are the same. */
const PARALLEL = 0.99999;

interface Wedge {
  readonly outline: LitOutline;
  readonly centre: Vector;
  readonly radians: number;
}

function blends(own: LitOutline, { outline: other, centre }: Wedge): boolean {
  if (other.model !== own.model || other.settings.phongGroup !== own.settings.phongGroup) return false;
  if ((other.material.kind === "liquid") !== (own.material.kind === "liquid")) return false;
  const key = distanceTo(own.plane, centre) > 0.1 ? "concavePhongAngle" : "phongAngle";
  const degrees = Math.min(own.settings[key], other.settings[key], 179);
  return alignment(own.plane, other.plane) >= Math.cos((degrees * Math.PI) / 180) - 1e-6;
}

/** The normals at the corners of each face that smoothing bends. */
export function smoothNormals(level: Level, outlines: readonly LitOutline[]): Map<LitOutline, Vector[]> {
  const smooth = outlines.filter(({ settings, material }) => settings.phongAngle > 0 && material.kind !== "sky");
  const wedges = new Map<number, Wedge[]>();
  for (const outline of smooth) {
    const centre = centerOf(outline.winding);
    verticesAt(level, outline.face).forEach((vertex, i, { length }) => {
      const corner = cornerOf(outline.winding, i);
      const before = normalize(subtract(cornerOf(outline.winding, (i + length - 1) % length), corner));
      const after = normalize(subtract(cornerOf(outline.winding, (i + 1) % length), corner));
      const wedge = { outline, centre, radians: Math.acos(Math.max(-1, Math.min(dot(before, after), 1))) || 1e-3 };
      if (!wedges.get(vertex)?.push(wedge)) wedges.set(vertex, [wedge]);
    });
  }
  const result = new Map<LitOutline, Vector[]>();
  for (const outline of smooth) {
    const flat = normalOf(outline.plane);
    const normals = Array.from(verticesAt(level, outline.face), (vertex) => {
      let sum: Vector = [0, 0, 0];
      for (const wedge of wedges.get(vertex) ?? []) {
        if (blends(outline, wedge)) sum = addScaled(sum, normalOf(wedge.outline.plane), wedge.radians);
      }
      return dot(sum, flat) > 1e-6 ? normalize(sum) : flat;
    });
    if (normals.some((normal) => dot(normal, flat) < PARALLEL)) result.set(outline, normals);
  }
  return result;
}
