// Writes the triangles of the meshes that cast shadows as the kernels' `Quad`s.
import type { CutoutFields, QuadFields } from "#kernels/light";
import { addScaled, cross, dot, length, scale, subtract, type Vector } from "../../../geometry/vector.ts";
import type { Level } from "../../../level/level.ts";
import { ANY_SURFACE, DEFAULT_CHANNEL, NOWHERE, QUAD_FENCE, QUAD_OPAQUE } from "../kernels/constants.ts";
import type { MeshShadow } from "../rig/mesh-shadows.ts";
import { letsLightThrough } from "./materials.ts";

/** Twice the area, in square units, of a triangle too small to have a plane. */
const DEGENERATE = 1e-4;

/** The axis and offset of a coordinate that has the given values at the corners of a triangle. */
function coordinateOver([a, b, c]: readonly Vector[], normal: Vector, values: readonly number[]): number[] {
  const perArea = scale(normal, 1 / dot(normal, normal));
  const towardsB = scale(cross(subtract(c, a), perArea), values[1] - values[0]);
  const axis = addScaled(towardsB, cross(perArea, subtract(b, a)), values[2] - values[0]);
  return [...axis, values[0] - dot(axis, a)];
}

/** A triangle with holes also has a cutout, which maps its texture on to it. */
export function packMeshes(level: Level, shadows: readonly MeshShadow[]) {
  const { meshTriangles, meshVertices, meshCoordinates, materials, textures } = level;
  const quads: QuadFields[] = [];
  const cutouts: CutoutFields[] = [];
  for (const { mesh, place } of shadows) {
    for (const { material, firstTriangle, triangleCount } of mesh.parts) {
      if (letsLightThrough(materials[material])) continue;
      const isFence = materials[material].kind === "fence";
      for (let triangle = firstTriangle; triangle < firstTriangle + triangleCount; triangle++) {
        const vertices = [...meshTriangles.vertices.subarray(3 * triangle, 3 * triangle + 3)];
        const corners = vertices.map((vertex) =>
          place(meshVertices.position.subarray(3 * (mesh.firstVertex + vertex))),
        );
        const [a, b, c] = corners;
        const normal = cross(subtract(b, a), subtract(c, a));
        if (length(normal) < DEGENERATE) continue;
        const unit = scale(normal, 1 / length(normal));
        const [x, y, z] = [0, 1, 2].map((axis) => [a[axis], b[axis], c[axis], c[axis]]);
        const kind = isFence ? QUAD_FENCE : QUAD_OPAQUE;
        // A mesh is lit from the light grid, so its shadow must not fall there or it would darken itself.
        const common = { channels: DEFAULT_CHANNEL, shadowed: ANY_SURFACE, surface: NOWHERE };
        quads.push({ ...common, plane: [...unit, dot(unit, a)], x, y, z, kind, cutout: cutouts.length });
        if (!isFence) continue;
        const [s, t] = [0, 1].map((axis) => {
          const size = textures.size[2 * materials[material].frames[0] + axis];
          const texels = vertices.map(
            (vertex) => size * meshCoordinates.uv[2 * (mesh.firstCoordinate + vertex) + axis],
          );
          return coordinateOver(corners, normal, texels);
        });
        cutouts.push({ s, t, material });
      }
    }
  }
  return { quads, cutouts };
}
