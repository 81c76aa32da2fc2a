// Flattens a glTF binary into lists of triangles, with node transforms applied and each morph target as a whole pose.
import { type Accessor, Logger, type Material, type Node, Primitive, type Texture, WebIO } from "@gltf-transform/core";
import { mat3, mat4, type ReadonlyMat4, vec3 } from "gl-matrix";
import { InputError } from "./diagnostics.ts";

/** Over all poses, and also the limit on the corners of triangles. */
export const MAX_MESH_VERTICES = 4_000_000;
export const REST_POSE = "rest";

export interface GltfMaterial {
  readonly name: string;
  /** Linear red, green, blue and alpha. */
  readonly baseColor: readonly number[];
  readonly baseImage?: Uint8Array;
  readonly emission: readonly number[];
  readonly emissionImage?: Uint8Array;
  readonly alphaMode: "OPAQUE" | "MASK" | "BLEND";
  readonly doubleSided: boolean;
  readonly extras: Readonly<Record<string, unknown>>;
}

export interface GltfPose {
  readonly positions: Float32Array;
  readonly normals: Float32Array;
}

export interface GltfPart {
  readonly material: GltfMaterial;
  /** Anticlockwise seen from outside. */
  readonly triangles: Int32Array;
  readonly coordinates: Float32Array;
  /** By name. REST_POSE is always there. */
  readonly poses: ReadonlyMap<string, GltfPose>;
}

const DEFAULT_MATERIAL: GltfMaterial = {
  name: "",
  baseColor: [1, 1, 1, 1],
  emission: [0, 0, 0],
  alphaMode: "OPAQUE",
  doubleSided: false,
  extras: {},
};

/** `toWorld` takes glTF's axes and metres to the caller's. */
export async function parseGltf(bytes: Uint8Array, file: string, toWorld: ReadonlyMat4): Promise<GltfPart[]> {
  try {
    const io = new WebIO().setLogger(new Logger(Logger.Verbosity.SILENT));
    // The library needs its words aligned, which a copy is.
    const packed = await io.binaryToJSON(new Uint8Array(bytes));
    const claimed = (packed.json.accessors ?? []).reduce((sum, { count }) => sum + Math.abs(count), 0);
    if (!(claimed <= 4 * MAX_MESH_VERTICES)) throw new Error(`it claims ${claimed} values`);
    const root = (await io.readJSON(packed)).getRoot();
    const scene = root.getDefaultScene() ?? root.listScenes().at(0);
    return readParts(scene?.listChildren() ?? root.listNodes().filter((node) => !node.getParentNode()), toWorld);
  } catch (error) {
    const cause = error instanceof Error ? error.message.replace(/\.$/, "") : error;
    const remedy = "export it as one .glb with its images inside and without compression";
    throw new InputError({ file }, `the mesh cannot be read (${cause}); ${remedy}`);
  }
}

function readParts(tops: Node[], toWorld: ReadonlyMat4): GltfPart[] {
  const materials = new Map<Material | null, GltfMaterial>();
  const parts: GltfPart[] = [];
  let size = 0;
  // A map's loop also visits what is added on the way, and visits no node twice.
  const parents = new Map(tops.map((node) => [node, toWorld]));
  for (const [node, parent] of parents) {
    const matrix = mat4.multiply(mat4.create(), parent, node.getMatrix());
    for (const child of node.listChildren()) parents.set(child, matrix);
    for (const primitive of node.getMesh()?.listPrimitives() ?? []) {
      const count = primitive.getAttribute("POSITION")?.getCount() ?? 0;
      size += Math.max(count * (1 + primitive.listTargets().length), primitive.getIndices()?.getCount() ?? 0);
      if (size > MAX_MESH_VERTICES) throw new Error(`it has more than ${MAX_MESH_VERTICES} vertices`);
      const triangles = readTriangles(primitive, count, mat4.determinant(matrix) < 0);
      if (triangles.length === 0) continue;
      const source = primitive.getMaterial();
      const material = materials.get(source) ?? (source ? readMaterial(source) : DEFAULT_MATERIAL);
      materials.set(source, material);
      const set = source?.getBaseColorTextureInfo()?.getTexCoord() ?? 0;
      const coordinates = readValues(primitive.getAttribute(`TEXCOORD_${set}`), count, 2);
      parts.push({ material, triangles, coordinates, poses: readPoses(primitive, count, triangles, matrix) });
    }
  }
  if (parts.length === 0) throw new Error("it has no triangles");
  return parts;
}

function readMaterial(material: Material): GltfMaterial {
  const imageOf = (texture: Texture | null) => texture?.getImage() ?? undefined;
  return {
    name: String(material.getName()),
    baseColor: Array.from(material.getBaseColorFactor()),
    baseImage: imageOf(material.getBaseColorTexture()),
    emission: Array.from(material.getEmissiveFactor()),
    emissionImage: imageOf(material.getEmissiveTexture()),
    alphaMode: material.getAlphaMode(),
    doubleSided: material.getDoubleSided(),
    extras: material.getExtras(),
  };
}

/** Empty for points and lines. A transform that mirrors turns the triangles inside out, so they are turned back. */
function readTriangles(primitive: Primitive, vertexCount: number, mirrored: boolean): Int32Array {
  const { TRIANGLES, TRIANGLE_STRIP, TRIANGLE_FAN } = Primitive.Mode;
  const mode = primitive.getMode();
  const indices = primitive.getIndices()?.getArray() ?? Array.from({ length: vertexCount }, (_, vertex) => vertex);
  const triangles: number[] = [];
  if (vertexCount === 0 || ![TRIANGLES, TRIANGLE_STRIP, TRIANGLE_FAN].includes(mode)) return new Int32Array();
  for (let at = 0; at + 2 < indices.length; at += mode === TRIANGLES ? 3 : 1) {
    const swap = Number(mirrored !== (mode === TRIANGLE_STRIP && at % 2 === 1));
    triangles.push(indices[mode === TRIANGLE_FAN ? 0 : at], indices[at + 1 + swap], indices[at + 2 - swap]);
  }
  if (!triangles.every((vertex) => vertex >= 0 && vertex < vertexCount)) throw new Error("a triangle names no vertex");
  return Int32Array.from(triangles);
}

function readPoses(primitive: Primitive, count: number, triangles: Int32Array, matrix: mat4): Map<string, GltfPose> {
  const normalMatrix = mat3.normalFromMat4(mat3.create(), matrix) ?? mat3.create();
  const poses = new Map<string, GltfPose>();
  for (const target of [undefined, ...primitive.listTargets()]) {
    const morph = (attribute: string) => {
      const change = readValues(target?.getAttribute(attribute), count, 3);
      return readValues(primitive.getAttribute(attribute), count, 3).map((value, at) => value + change[at]);
    };
    const positions = mapVectors(morph("POSITION"), (point) => vec3.transformMat4(point, point, matrix));
    const normals = primitive.getAttribute("NORMAL")
      ? mapVectors(morph("NORMAL"), (normal) => vec3.transformMat3(normal, normal, normalMatrix))
      : sumFaceNormals(positions, triangles);
    mapVectors(normals, (normal) => vec3.normalize(normal, normal));
    if (!positions.every(Number.isFinite) || !normals.every(Number.isFinite))
      throw new Error("a vertex is not a number");
    poses.set(target ? String(target.getName()) : REST_POSE, { positions, normals });
  }
  return poses;
}

/** Zeros where there is no accessor. */
function readValues(accessor: Accessor | null | undefined, count: number, width: number): Float32Array {
  const values = new Float32Array(count * width);
  if (!accessor) return values;
  if (accessor.getCount() !== count || accessor.getElementSize() !== width) throw new Error("its attributes disagree");
  if (!accessor.getNormalized()) values.set(accessor.getArray() ?? []);
  else for (let row = 0; row < count; row++) values.set(accessor.getElement(row, []), row * width);
  if (!values.every(Number.isFinite)) throw new Error("a value is not a number");
  return values;
}

function mapVectors(values: Float32Array, change: (vector: vec3) => void): Float32Array {
  const vector = new Float32Array(3);
  for (let at = 0; at < values.length; at += 3) {
    change(vec3.set(vector, values[at], values[at + 1], values[at + 2]));
    values[at] = vector[0];
    values[at + 1] = vector[1];
    values[at + 2] = vector[2];
  }
  return values;
}

function sumFaceNormals(positions: Float32Array, triangles: Int32Array): Float32Array {
  const normals = new Float32Array(positions.length);
  const [u, v] = [vec3.create(), vec3.create()];
  for (let at = 0; at < triangles.length; at += 3) {
    const cornersIn = (values: Float32Array) => [0, 1, 2].map((corner) => values.subarray(3 * triangles[at + corner]));
    const [a, b, c] = cornersIn(positions);
    vec3.cross(u, vec3.subtract(u, b, a), vec3.subtract(v, c, a));
    for (const normal of cornersIn(normals)) vec3.add(normal, normal, u);
  }
  return normals;
}
