// What the compiler works out about a model whose vertices follow bones.
import { mat3, mat4, vec3 } from "gl-matrix";
import {
  type Bone,
  type Influences,
  type Model,
  mapVectors,
  type Shape,
  type Track,
  vectorAt,
} from "../../formats/model.ts";
import { Channel } from "../../level/level.ts";

const IDENTITY = Array.from(mat4.create());
const isIdentity = (matrix: mat4) => IDENTITY.every((value, at) => Math.abs(matrix[at] - value) < 1e-4);

/** Moves the shape to where its bones hold it at rest. */
export function skinAtRest(shape: Shape, influences: Influences | undefined, bones: readonly Bone[]): Shape {
  const stays = bones.map(({ atRest }) => isIdentity(atRest));
  if (!influences || stays.every(Boolean) || influences.bones.every((bone) => stays[bone])) return shape;
  const [sum, turn] = [mat4.create(), mat3.create()];
  const matrixOf = (vertex: number) => {
    mat4.multiplyScalar(sum, sum, 0);
    for (let at = 4 * vertex; at < 4 * vertex + 4; at++) {
      mat4.multiplyScalarAndAdd(sum, sum, bones[influences.bones[at]].atRest, influences.weights[at]);
    }
    return sum;
  };
  return {
    positions: mapVectors(shape.positions, (point, vertex) => vec3.transformMat4(point, point, matrixOf(vertex))),
    normals: mapVectors(shape.normals, (normal, vertex) =>
      vec3.normalize(normal, vec3.transformMat3(normal, normal, mat3.fromMat4(turn, matrixOf(vertex)))),
    ),
  };
}

/**
 * Gives a function for how far from the origin a shape can ever reach. It lays each chain of joints out straight, with
 * every link as long and as large as any track makes it. No rotation can then take a vertex farther, so the bound holds
 * between keyframes and through any cross-fade, which sampling the clips would not show.
 */
export function reachOf({ joints, bones }: Model<unknown>, tracks: readonly Track[]) {
  const lengthOf = ([x, y, z]: readonly number[]) => Math.hypot(x, y, z);
  const sizeOf = ([x, y, z]: readonly number[]) => Math.max(Math.abs(x), Math.abs(y), Math.abs(z));
  const distances = joints.map(({ rest }) => lengthOf(rest));
  const sizes = joints.map(({ rest }) => sizeOf(rest.slice(Channel.scale)));
  for (const { joint, channel, values } of tracks) {
    for (const value of values) {
      if (channel === "translation") distances[joint] = Math.max(distances[joint], lengthOf(value));
      else if (channel === "scale") sizes[joint] = Math.max(sizes[joint], sizeOf(value));
    }
  }
  joints.forEach(({ parent }, joint) => {
    if (parent < 0) return;
    distances[joint] = distances[parent] + sizes[parent] * distances[joint];
    sizes[joint] *= sizes[parent];
  });

  const point = vec3.create();
  return ({ positions }: Shape, influences: Influences): number =>
    influences.weights.reduce((most, weight, at) => {
      if (weight === 0) return most;
      const { joint, inverseBind } = bones[influences.bones[at]];
      vec3.transformMat4(point, vectorAt(point, positions, at >> 2), inverseBind);
      return Math.max(most, distances[joint] + sizes[joint] * vec3.length(point));
    }, 0);
}

/** Each vertex's weights in 255ths. The heaviest takes up the rounding, so that they still make a whole. */
export function weightBytes(weights: Float32Array): Float32Array {
  const bytes = weights.map((weight) => Math.round(255 * weight));
  for (let at = 0; at < bytes.length; at += 4) bytes[at] = 255 - bytes[at + 1] - bytes[at + 2] - bytes[at + 3];
  return bytes;
}
