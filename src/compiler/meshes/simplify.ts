// Levels of detail for a dense character. A crowd of them has far more triangles than pixels, and the renderer draws each
// at the coarsest level whose error is too small to see.
import { MeshoptSimplifier } from "meshoptimizer/simplifier";
import { type Blend, type ModelPart, withVertices } from "../../formats/model.ts";

/** The error of each level, as a share of the mesh's height or width. */
const ERRORS = [1 / 200, 1 / 140, 1 / 100, 1 / 70, 1 / 50, 1 / 30];
/** How much a change counts in each attribute: the normal, the texture coordinates, the colour and the bones. */
const WEIGHTS = [0.1, 0.1, 0.1, 1, 1, 0.5, 0.5, 0.5, 0.1];

/** `errors` are in units. */
export async function simplify<Material>(parts: readonly ModelPart<Material>[], rest: Blend) {
  await MeshoptSimplifier.ready;
  const shapes = parts.map((part) => part.shape(rest));
  const size = MeshoptSimplifier.getScale(Float32Array.from(shapes.flatMap(({ positions }) => [...positions])), 3);
  const errors = ERRORS.map((share) => share * size);
  const simplified = parts.map((part, at) => {
    const { positions, normals } = shapes[at];
    const attributes = attributesOf(part, normals);
    // Each level is made from the one before, so its vertices are among that one's.
    let triangles: Uint32Array = Uint32Array.from(part.triangles);
    const coarser = errors.map((error) => {
      if (triangles.length === 0) return new Int32Array();
      const flags = ["ErrorAbsolute", "Permissive"] as const;
      [triangles] = MeshoptSimplifier.simplifyWithAttributes(
        triangles,
        positions,
        3,
        attributes,
        WEIGHTS.length,
        WEIGHTS,
        null,
        0,
        error,
        [...flags],
      );
      return Int32Array.from(triangles);
    });
    // With the coarsest level's vertices first, a level uses a run from the start, and only that run is skinned.
    const sources = new Set([...coarser.toReversed(), part.triangles].flatMap((level) => [...level]));
    return withVertices({ ...part, coarser }, [...sources]);
  });
  return { parts: simplified, errors };
}

function attributesOf({ coordinates, colors, influences }: ModelPart<unknown>, normals: Float32Array): Float32Array {
  const attributes = new Float32Array((WEIGHTS.length * normals.length) / 3);
  for (let vertex = 0, at = 0; at < attributes.length; vertex++, at += WEIGHTS.length) {
    attributes.set(normals.subarray(3 * vertex, 3 * vertex + 3), at);
    attributes.set(coordinates.subarray(2 * vertex, 2 * vertex + 2), at + 3);
    if (colors) attributes.set(colors.subarray(3 * vertex, 3 * vertex + 3), at + 5);
    // The mean of its bones' numbers changes across an elbow, which is so kept even where the arm is straight at rest.
    for (let i = 4 * vertex; influences && i < 4 * vertex + 4; i++)
      attributes[at + 8] += influences.weights[i] * influences.bones[i];
  }
  return attributes;
}
