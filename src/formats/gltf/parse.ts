// Reads a glTF file as a model: its primitives, with the morph targets, joints and clips that move them.
import { type Accessor, type Node, Primitive } from "@gltf-transform/core";
import { mat3, mat4, vec2, vec3 } from "gl-matrix";
import {
  type Blend,
  MAX_MESH_VERTICES,
  type Model,
  type ModelPart,
  mapVectors,
  REST_POSE,
  type Shape,
  smoothNormals,
} from "../model.ts";
import { readAnimation } from "./animations.ts";
import { COMPRESSIONS, type Container, openContainer, type ReadBeside, unreadable } from "./container.ts";
import { type GltfMaterial, MATERIAL_EXTENSIONS, readMaterials } from "./materials.ts";
import { type Binding, Rig } from "./rig.ts";
import { checkNumbers, readValues, UNITS_PER_METRE } from "./values.ts";

const KNOWN_EXTENSIONS = [...COMPRESSIONS, ...MATERIAL_EXTENSIONS, "KHR_mesh_quantization"];

export interface Gltf extends Model<GltfMaterial> {
  /** What the file has and the model lacks. */
  readonly omissions: readonly string[];
  /** Names of its joints, parts, poses and clips that may have been misread, since the file is not UTF-8. */
  readonly doubtfulNames: readonly string[];
}

export async function parseGltf(bytes: Uint8Array, file: string, readBeside: ReadBeside): Promise<Gltf> {
  try {
    return readModel(await openContainer(bytes, file, readBeside), file);
  } catch (error) {
    throw unreadable(file, error);
  }
}

function readModel(container: Container, file: string): Gltf {
  const root = container.document.getRoot();
  const unknown = (container.json.extensionsUsed ?? []).filter((name) => !KNOWN_EXTENSIONS.includes(name));
  const omissions = new Set(unknown.map((name) => `the extension ${name}`));
  const materials = readMaterials(container, omissions);
  const rig = new Rig(root);
  const { names, rest, targetsOf } = findTargets(rig.shown);

  const parts: ModelPart<GltfMaterial>[] = [];
  let size = 0;
  for (const node of rig.shown) {
    for (const primitive of node.getMesh()?.listPrimitives() ?? []) {
      const count = primitive.getAttribute("POSITION")?.getCount() ?? 0;
      size += Math.max(count * (1 + primitive.listTargets().length), primitive.getIndices()?.getCount() ?? 0);
      if (size > MAX_MESH_VERTICES) throw new Error(`it has more than ${MAX_MESH_VERTICES} vertices`);
      const material = materials[Number(primitive.getMaterial()?.getName() ?? materials.length - 1)];
      const part = readPart(primitive, count, material, rig.bind(node), targetsOf(node), omissions);
      if (part) parts.push({ ...part, name: String(node.getName() || node.getMesh()?.getName()) });
    }
  }
  if (parts.length === 0) throw new Error("it has no triangles");

  const animations = root.listAnimations();
  const clipNames = animations.map((animation, index) => String(animation.getName() || `#${index}`));
  const allNames = [...[...rig.joints, ...parts].map(({ name }) => name), ...names, ...clipNames];
  return {
    parts,
    poses: [
      { name: REST_POSE, blend: rest },
      ...names.map((name, target) => ({ name, blend: { ...rest, [target]: 1 } })),
    ],
    joints: rig.joints,
    bones: rig.bones,
    clipNames,
    omissions: [...omissions],
    doubtfulNames: container.isInCodePage ? allNames.filter((name) => /\P{ASCII}/u.test(name)) : [],
    clip(name) {
      const animation = animations.find((_, at) => name === clipNames[at].toLowerCase() || name === `#${at}`);
      try {
        return animation && readAnimation(animation, rig, targetsOf, rest);
      } catch (error) {
        throw unreadable(file, error);
      }
    },
  };
}

/** Morph targets of one name, in any of the meshes, are one target of the model. */
function findTargets(nodes: Iterable<Node>) {
  const numbers = new Map<string, number>();
  const rest: Record<number, number> = {};
  const byNode = new Map<Node, number[]>();
  for (const node of nodes) {
    const mesh = node.getMesh();
    const weights = checkNumbers(node.getWeights().length > 0 ? node.getWeights() : (mesh?.getWeights() ?? []));
    const targets = (mesh?.listPrimitives().at(0)?.listTargets() ?? []).map((target, at) => {
      const name = String(target.getName());
      const number = numbers.get(name) ?? numbers.size;
      numbers.set(name, number);
      if (weights[at]) rest[number] = weights[at];
      return number;
    });
    byNode.set(node, targets);
  }
  return { names: [...numbers.keys()], rest, targetsOf: (node: Node) => byNode.get(node) ?? [] };
}

function readPart(
  primitive: Primitive,
  count: number,
  material: GltfMaterial,
  { base, influencesOf }: Binding,
  targets: readonly number[],
  omissions: Set<string>,
): Omit<ModelPart<GltfMaterial>, "name"> | undefined {
  const triangles = readTriangles(primitive, count, mat4.determinant(base) < 0);
  if (primitive.getMode() < Primitive.Mode.TRIANGLES) omissions.add("points and lines");
  if (triangles.length === 0) return undefined;
  const coordinates = readValues(primitive.getAttribute(`TEXCOORD_${material.coordinateSet}`), count, 2);
  const pair = vec2.create();
  for (let at = 0; at < coordinates.length; at += 2) {
    vec2.transformMat2d(pair, vec2.set(pair, coordinates[at], coordinates[at + 1]), material.transform);
    coordinates[at] = pair[0];
    coordinates[at + 1] = pair[1];
  }
  return {
    material,
    triangles,
    coordinates,
    colors: readColors(primitive.getAttribute("COLOR_0"), count, material, omissions),
    influences: influencesOf(primitive, count),
    isDoubleSided: material.isDoubleSided,
    shape: shapesOf(primitive, count, triangles, base, targets),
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
  return new Int32Array(triangles);
}

/** Undefined where all are white, as Blender writes them for a mesh that was never painted. */
function readColors(accessor: Accessor | null, count: number, { alphaMode }: GltfMaterial, omissions: Set<string>) {
  if (!accessor) return undefined;
  const width = accessor.getElementSize() === 4 ? 4 : 3;
  const values = readValues(accessor, count, width);
  const isAlpha = (at: number) => at % width === 3;
  if (alphaMode !== "OPAQUE" && values.some((value, at) => isAlpha(at) && value < 1)) {
    omissions.add("the alpha of vertex colours");
  }
  const colors = values.filter((_, at) => !isAlpha(at));
  return colors.some((value) => value < 1) ? colors : undefined;
}

function shapesOf(primitive: Primitive, count: number, triangles: Int32Array, base: mat4, targets: readonly number[]) {
  const morpherOf = (attribute: string) => {
    const [own, ...changes] = [primitive, ...primitive.listTargets()].map((source) =>
      readValues(source.getAttribute(attribute), count, 3),
    );
    return (blend: Blend) =>
      changes.reduce((sum, change, target) => {
        const weight = blend[targets[target]];
        return weight ? sum.map((value, at) => value + weight * change[at]) : sum;
      }, own.slice());
  };
  const [positionsIn, normalsIn] = [morpherOf("POSITION"), primitive.getAttribute("NORMAL") && morpherOf("NORMAL")];
  const normalMatrix = mat3.normalFromMat4(mat3.create(), base) ?? mat3.create();
  const inWorldAxes = (vector: vec3) => vec3.set(vector, vector[2], vector[0], vector[1]);
  return (blend: Blend): Shape => {
    const positions = mapVectors(positionsIn(blend), (point) =>
      vec3.transformMat4(point, vec3.scale(point, inWorldAxes(point), UNITS_PER_METRE), base),
    );
    const turn = (normal: vec3) =>
      vec3.normalize(normal, vec3.transformMat3(normal, inWorldAxes(normal), normalMatrix));
    return { positions, normals: normalsIn ? mapVectors(normalsIn(blend), turn) : smoothNormals(positions, triangles) };
  };
}
