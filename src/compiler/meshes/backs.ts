// The renderer draws only the fronts of triangles, so a double-sided part gets a second one that faces the other way.
import { vec3 } from "gl-matrix";
import { type ModelPart, vectorAt, weld, withVertices } from "../../formats/model.ts";

/** `triangles` are those of the part that need a back. */
export function backOf<Material>(part: ModelPart<Material>, triangles: Int32Array): ModelPart<Material> {
  const sources = [...new Set(triangles)].sort((a, b) => a - b);
  const back = withVertices({ ...part, triangles: triangles.toReversed() }, sources);
  return {
    ...back,
    shape(blend) {
      const { positions, normals } = back.shape(blend);
      return { positions, normals: normals.map((value) => -value) };
    },
  };
}

/**
 * Blender makes every material double-sided, but the inside of a closed, opaque solid never shows from outside it. This
 * gives the triangles of the connected pieces that have a rim, or that are inside out.
 */
export function openTriangles(triangles: Int32Array, positions: Float32Array): Int32Array {
  const count = positions.length / 3;
  const welded = weld(count, (vertex) => positions.subarray(3 * vertex, 3 * vertex + 3).join());
  const leaders = Int32Array.from(welded);
  const pieceOf = (vertex: number) => {
    let at = vertex;
    for (; leaders[at] !== at; at = leaders[at]) leaders[at] = leaders[leaders[at]];
    return at;
  };
  // On a closed surface, each edge is crossed as often in one direction as in the other.
  const balances = new Map<number, number>();
  triangles.forEach((corner, at) => {
    const [from, to] = [welded[corner], welded[triangles[at % 3 === 2 ? at - 2 : at + 1]]];
    const edge = Math.min(from, to) * count + Math.max(from, to);
    balances.set(edge, (balances.get(edge) ?? 0) + Math.sign(to - from));
    leaders[pieceOf(from)] = pieceOf(to);
  });

  const volumes = new Float64Array(count);
  const scratch = [vec3.create(), vec3.create(), vec3.create()];
  for (let at = 0; at < triangles.length; at += 3) {
    const [a, b, c] = scratch.map((point, corner) => vectorAt(point, positions, triangles[at + corner]));
    volumes[pieceOf(triangles[at])] += vec3.dot(a, vec3.cross(b, b, c));
  }
  for (const [edge, balance] of balances) if (balance !== 0) volumes[pieceOf(edge % count)] = 0;
  return triangles.filter((corner) => volumes[pieceOf(corner)] <= 0);
}
