// Every node is a joint. A skinned primitive follows its skin's joints, and any other follows its own node, so skeletal
// and node animation are one mechanism.
import type { Node, Primitive, Root } from "@gltf-transform/core";
import { mat4 } from "gl-matrix";
import type { Bone, Influences, Joint } from "../model.ts";
import { channelInWorld, checkNumbers, matrixInWorld, readValues } from "./values.ts";

const IDENTITY = mat4.create();

/** How the primitives of one node are held. */
export interface Binding {
  /** Takes their vertices to where they are stored, which for most models is where they stand at rest. */
  readonly base: mat4;
  influencesOf(primitive: Primitive, count: number): Influences;
}

export class Rig {
  readonly joints: Joint[] = [];
  readonly bones: Bone[] = [];
  /** The nodes of the scene that is shown. */
  readonly shown = new Set<Node>();
  readonly numbers = new Map<Node, number>();
  private readonly atRest: mat4[] = [];
  private readonly bindings = new Map<object, Binding>();

  constructor(root: Root) {
    const roots = root.listNodes().filter((node) => !node.getParentNode());
    const tops = (root.getDefaultScene() ?? root.listScenes().at(0))?.listChildren() ?? roots;
    // The loop of a set or a map also visits what is added on the way, and visits nothing twice.
    for (const node of tops) this.shown.add(node);
    for (const node of this.shown) for (const child of node.listChildren()) this.shown.add(child);
    const parents = new Map([...tops, ...roots].map((node) => [node, -1]));
    for (const [node, parent] of parents) {
      this.addJoint(node, parent);
      for (const child of node.listChildren()) if (!parents.has(child)) parents.set(child, this.joints.length - 1);
    }
  }

  /** As the specification says, a skinned mesh ignores the transform of its own node. */
  bind(node: Node): Binding {
    const skin = node.getSkin();
    const isSkinned =
      skin &&
      node
        .getMesh()
        ?.listPrimitives()
        .some((part) => part.getAttribute("JOINTS_0"));
    const key = isSkinned ? skin : node;
    let binding = this.bindings.get(key);
    if (!binding) {
      const nodes = isSkinned ? skin.listJoints() : [node];
      const accessor = isSkinned ? skin.getInverseBindMatrices() : null;
      const values = accessor && readValues(accessor, Math.max(accessor.getCount(), nodes.length), 16);
      const inverseBinds = nodes.map((_, at) => (values ? matrixInWorld(values.subarray(16 * at)) : IDENTITY));
      binding = this.addBones(nodes, inverseBinds);
      this.bindings.set(key, binding);
    }
    return binding;
  }

  private addJoint(node: Node, parent: number): void {
    const translation = channelInWorld("translation", node.getTranslation());
    const rotation = channelInWorld("rotation", node.getRotation());
    const scale = channelInWorld("scale", node.getScale());
    const rest = checkNumbers([...translation, ...rotation, ...scale]);
    const local = mat4.fromRotationTranslationScale(mat4.create(), rotation, translation, scale);
    this.numbers.set(node, this.joints.length);
    this.joints.push({ name: String(node.getName()), parent, rest });
    this.atRest.push(checkNumbers(mat4.multiply(local, this.atRest[parent] ?? IDENTITY, local)));
  }

  private addBones(nodes: readonly Node[], inverseBinds: readonly mat4[]): Binding {
    const joints = nodes.map((node) => this.numbers.get(node) ?? -1);
    if (joints.length === 0 || joints.includes(-1)) throw new Error("a skin lacks its joints");
    const product = (a: mat4, b: mat4) => checkNumbers(mat4.multiply(mat4.create(), a, b));
    const placed = product(this.atRest[joints[0]], inverseBinds[0]);
    // A node that an animation grows from nothing has no inverse.
    const inverse = Math.abs(mat4.determinant(placed)) > 1e-15 ? mat4.invert(mat4.create(), placed) : null;
    const first = this.bones.length;
    joints.forEach((joint, at) => {
      const inverseBind = product(inverseBinds[at], inverse ?? IDENTITY);
      this.bones.push({ joint, inverseBind, atRest: product(this.atRest[joint], inverseBind) });
    });
    return {
      base: inverse ? placed : IDENTITY,
      influencesOf: (primitive, count) => readInfluences(primitive, count, first, joints.length),
    };
  }
}

/** Keeps the four heaviest. A vertex with none follows the first bone. */
function readInfluences(primitive: Primitive, count: number, firstBone: number, boneCount: number): Influences {
  const bones = new Int32Array(4 * count).fill(firstBone);
  const weights = new Float32Array(4 * count).map((_, at) => Number(at % 4 === 0));
  const sets: Float32Array[][] = [];
  while (boneCount > 1 && primitive.getAttribute(`JOINTS_${sets.length}`)) {
    sets.push(
      ["JOINTS", "WEIGHTS"].map((name) => readValues(primitive.getAttribute(`${name}_${sets.length}`), count, 4)),
    );
  }
  for (let at = 0; at < 4 * count && sets.length > 0; at += 4) {
    const heaviest = sets
      .flatMap(([joints, shares]) => [0, 1, 2, 3].map((i) => ({ joint: joints[at + i], share: shares[at + i] })))
      .filter(({ share }) => share > 0)
      .sort((a, b) => b.share - a.share)
      .slice(0, 4);
    const total = heaviest.reduce((sum, { share }) => sum + share, 0);
    heaviest.forEach(({ joint, share }, i) => {
      if (joint < 0 || joint >= boneCount) throw new Error("a vertex names no joint");
      bones[at + i] = firstBone + joint;
      weights[at + i] = share / total;
    });
  }
  return { bones, weights };
}
