// A model as any reader gives it, in the engine's axes and units: +X forward, +Y left, +Z up.
import { type mat4, vec3 } from "gl-matrix";
import type { PackedShapes } from "./packed-shapes.ts";

/** Over all poses, and also the limit on the corners of triangles. */
export const MAX_MESH_VERTICES = 4_000_000;
export const REST_POSE = "rest";

/** The weight of each of the file's own shapes (morph targets, or Quake's frames), by its number. */
export type Blend = Readonly<Record<number, number>>;

export interface Shape {
  readonly positions: Float32Array;
  readonly normals: Float32Array;
}

/** Four bones for each vertex, the heaviest first, with weights that add up to 1. */
export interface Influences {
  readonly bones: Int32Array;
  readonly weights: Float32Array;
}

export interface ModelPart<Material> {
  readonly name: string;
  readonly material: Material;
  /** Anticlockwise seen from outside. */
  readonly triangles: Int32Array;
  /** Fewer and fewer triangles of the same vertices, for drawing it from afar. */
  readonly coarser?: readonly Int32Array[];
  readonly coordinates: Float32Array;
  /** Linear red, green and blue for each vertex. */
  readonly colors?: Float32Array;
  readonly influences?: Influences;
  readonly isDoubleSided?: boolean;
  shape(blend: Blend): Shape;
  /** The same shapes, if the file has them packed. `pointsOf` lays them end to end. */
  readonly packed?: PackedShapes & { pointsOf(blends: readonly Blend[]): Uint8Array };
}

export interface Joint {
  readonly name: string;
  /** An earlier joint, or -1. */
  readonly parent: number;
  /** Relative to the parent: a translation, a quaternion and a scale. */
  readonly rest: readonly number[];
}

/** A vertex that follows a bone is moved by `inverseBind`, and then by the joint. */
export interface Bone {
  readonly joint: number;
  readonly inverseBind: mat4;
  /** The product of the two while the joint is at rest. */
  readonly atRest: mat4;
}

export interface Track {
  readonly joint: number;
  readonly channel: "translation" | "rotation" | "scale";
  /** Whether each value holds until the next, with no interpolation. */
  readonly isStepped: boolean;
  readonly times: readonly number[];
  readonly values: readonly (readonly number[])[];
}

export interface ModelClip {
  readonly seconds: number;
  /** The shapes that it passes through, and the time of each. */
  readonly blends: readonly Blend[];
  readonly times: readonly number[];
  readonly tracks: readonly Track[];
}

export interface Model<Material> {
  readonly parts: readonly ModelPart<Material>[];
  /** The poses that are kept whichever clips are used. The first is REST_POSE. */
  readonly poses: readonly { readonly name: string; readonly blend: Blend }[];
  readonly joints: readonly Joint[];
  readonly bones: readonly Bone[];
  readonly clipNames: readonly string[];
  /** Takes a name in lower case. The clip "" is what the model does when it is told nothing. */
  clip(name: string): ModelClip | undefined;
}

/** The part with just these of its vertices, in this order. They must include all that its triangles use. */
export function withVertices<Material>(part: ModelPart<Material>, sources: readonly number[]): ModelPart<Material> {
  const numbers = new Map(sources.map((source, number) => [source, number]));
  const renumber = (triangles: Int32Array) => triangles.map((source) => numbers.get(source) as number);
  const pick = <Values extends Float32Array | Int32Array>(values: Values, width: number) =>
    pickRows(values, width, sources);
  const { colors, influences } = part;
  return {
    ...part,
    triangles: renumber(part.triangles),
    coarser: part.coarser?.map(renumber),
    coordinates: pick(part.coordinates, 2),
    colors: colors && pick(colors, 3),
    influences: influences && { bones: pick(influences.bones, 4), weights: pick(influences.weights, 4) },
    shape(blend) {
      const { positions, normals } = part.shape(blend);
      return { positions: pick(positions, 3), normals: pick(normals, 3) };
    },
  };
}

/** The rows with these numbers, of which there must be no more than it has, from a table of this width. */
function pickRows<Values extends Float32Array | Int32Array>(
  values: Values,
  width: number,
  rows: ArrayLike<number>,
): Values {
  const picked = values.slice(0, width * rows.length) as Values;
  for (let row = 0, to = 0; row < rows.length; row++) {
    for (let from = width * rows[row], end = from + width; from < end; from++) picked[to++] = values[from];
  }
  return picked;
}

/** Changes each three values in place. */
export function mapVectors(values: Float32Array, change: (vector: vec3, index: number) => void): Float32Array {
  const vector = new Float32Array(3);
  for (let at = 0; at < values.length; at += 3) {
    change(vec3.set(vector, values[at], values[at + 1], values[at + 2]), at / 3);
    values[at] = vector[0];
    values[at + 1] = vector[1];
    values[at + 2] = vector[2];
  }
  return values;
}

export function vectorAt(dst: vec3, values: ArrayLike<number>, index: number): vec3 {
  return vec3.set(dst, values[3 * index], values[3 * index + 1], values[3 * index + 2]);
}

/** Each vertex's normal is the mean of its triangles', weighted by their areas. */
export function smoothNormals(positions: Float32Array, triangles: Int32Array): Float32Array {
  return addSmoothNormals(new Float32Array(positions.length), positions, triangles);
}

/** The same, into `normals`, which must be zero. */
export function addSmoothNormals(normals: Float32Array, positions: Float32Array, triangles: Int32Array): Float32Array {
  // A Quake level's monsters have hundreds of poses, so this is written out in full.
  const { fround } = Math;
  for (let at = 0; at < triangles.length; at += 3) {
    const a = 3 * triangles[at];
    const b = 3 * triangles[at + 1];
    const c = 3 * triangles[at + 2];
    const ux = fround(positions[b] - positions[a]);
    const uy = fround(positions[b + 1] - positions[a + 1]);
    const uz = fround(positions[b + 2] - positions[a + 2]);
    const vx = fround(positions[c] - positions[a]);
    const vy = fround(positions[c + 1] - positions[a + 1]);
    const vz = fround(positions[c + 2] - positions[a + 2]);
    const x = fround(uy * vz - uz * vy);
    const y = fround(uz * vx - ux * vz);
    const z = fround(ux * vy - uy * vx);
    for (let corner = at; corner < at + 3; corner++) {
      const to = 3 * triangles[corner];
      normals[to] += x;
      normals[to + 1] += y;
      normals[to + 2] += z;
    }
  }
  normalizeAll(normals);
  return normals;
}

function normalizeAll(vectors: Float32Array): void {
  for (let at = 0; at < vectors.length; at += 3) {
    const x = vectors[at];
    const y = vectors[at + 1];
    const z = vectors[at + 2];
    const squared = x * x + y * y + z * z;
    const scale = squared > 0 ? 1 / Math.sqrt(squared) : 0;
    vectors[at] = x * scale;
    vectors[at + 1] = y * scale;
    vectors[at + 2] = z * scale;
  }
}

/** For each item, the number of the first one that has the same key. */
export function weld(count: number, keyOf: (index: number) => string | number): Int32Array {
  const firstByKey = new Map<string | number, number>();
  const firsts = new Int32Array(count);
  for (let index = 0; index < count; index++) {
    const key = keyOf(index);
    firsts[index] = firstByKey.get(key) ?? index;
    if (firsts[index] === index) firstByKey.set(key, index);
  }
  return firsts;
}

/** A model's colours are linear, while images and our texels are sRGB. */
export function toSrgb(linear: number): number {
  const value = Math.max(0, Math.min(1, linear));
  return value <= 0.0031308 ? 12.92 * value : 1.055 * value ** (1 / 2.4) - 0.055;
}
