// Levels of detail for a dense character. A crowd of them has far more triangles than pixels, and the renderer draws each
// at the coarsest level whose error is too small to see.
import { MeshoptSimplifier } from "meshoptimizer/simplifier";
import { type Blend, type ModelPart, weld, withVertices } from "../../formats/model.ts";
import type { AssetContext } from "./asset-context.ts";
import { blemishFinder, type PaintedPart } from "./blemishes.ts";

/** The error of each level, as a share of the mesh's height or width. */
const ERRORS = [1 / 200, 1 / 140, 1 / 100, 1 / 70, 1 / 50, 1 / 30];
/** How much a change counts in each attribute: the normal, the texture coordinates, the colour and the bones. */
const WEIGHTS = [0.1, 0.1, 0.1, 1, 1, 0.5, 0.5, 0.5, 0.1];
/** How often a level is looked at and made again. */
const REPAIRS = 3;

/** All that is read of a part, as plain data, so that the next compile can tell whether it has changed. */
interface PartAtRest extends PaintedPart, Pick<ModelPart<number>, "influences"> {
  readonly normals: Float32Array;
}

/** `errors` are in units. */
export async function simplify(
  parts: readonly ModelPart<number>[],
  rest: Blend,
  file: string,
  { materials, options, report }: AssetContext,
) {
  const atRest = parts.map((part): PartAtRest => {
    const { triangles, coordinates, colors, influences, material } = part;
    return {
      triangles,
      coordinates,
      colors,
      influences,
      ...part.shape(rest),
      image: materials.entries[material].design.frames[0],
    };
  });
  const make = () => makeLevels(atRest);
  const { levels, errors } = await (options.cache?.stage(`details of ${file}`, report)(atRest, make) ?? make());
  const simplified = parts.map((part, at) => {
    const coarser = levels.map((level) => level[at]);
    // With the coarsest level's vertices first, a level uses a run from the start, and only that run is skinned.
    const sources = new Set([...coarser.toReversed(), part.triangles].flatMap((level) => [...level]));
    return withVertices({ ...part, coarser }, [...sources]);
  });
  return { parts: simplified, errors };
}

/** A level is a list of triangles for each part. */
async function makeLevels(parts: readonly PartAtRest[]) {
  await MeshoptSimplifier.ready;
  const size = MeshoptSimplifier.getScale(Float32Array.from(parts.flatMap(({ positions }) => [...positions])), 3);
  const errors = ERRORS.map((share) => share * size);
  const findBlemishes = blemishFinder(parts);
  const simplifiers = parts.map(simplifierOf);
  const levels = errors.map((error) => {
    const locked = parts.map((): number[] => []);
    const level = simplifiers.map((simplifier) => simplifier(error, []));
    for (let repair = 0; repair < REPAIRS; repair++) {
      const needed = findBlemishes(level, error);
      if (needed.every(({ length }) => length === 0)) break;
      for (const [at, simplifier] of simplifiers.entries()) {
        locked[at] = locked[at].concat(needed[at]);
        if (needed[at].length > 0) level[at] = simplifier(error, locked[at]);
      }
    }
    return level;
  });
  return { levels, errors };
}

/** Every level is made from the whole part, so that errors do not add up. */
function simplifierOf(part: PartAtRest) {
  const { positions } = part;
  const attributes = attributesOf(part);
  const whole = Uint32Array.from(part.triangles);
  const welded = weld(
    positions.length / 3,
    (at) => `${positions[3 * at]} ${positions[3 * at + 1]} ${positions[3 * at + 2]}`,
  );
  return (error: number, locked: readonly number[]): Int32Array => {
    if (whole.length === 0) return new Int32Array();
    const places = new Set(locked.map((vertex) => welded[vertex]));
    const locks = new Uint8Array(welded.map((place) => Number(places.has(place))));
    const [triangles] = MeshoptSimplifier.simplifyWithAttributes(
      whole,
      positions,
      3,
      attributes,
      WEIGHTS.length,
      WEIGHTS,
      locks,
      0,
      error,
      ["ErrorAbsolute", "Permissive"],
    );
    return new Int32Array(triangles);
  };
}

function attributesOf({ coordinates, colors, influences, normals }: PartAtRest): Float32Array {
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
