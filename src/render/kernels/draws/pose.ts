// Poses a mesh's vertices in its own space: a blend of two stored poses, and then linear blend skinning.

import { none } from "../../../geometry/kernels/references";
import {
  allW,
  allX,
  allY,
  allZ,
  combine,
  mix,
  plus,
  scaled,
  splat,
  times,
  timesPlus,
} from "../../../geometry/kernels/vector";
import { clampInteger } from "../core/math";
import { allocateRecords, nth } from "../core/memory";
import { channelsOf } from "../level/materials";
import { Mesh, MeshPart } from "../level/records";
import { withGamma } from "../surfaces/lightmap";
import { Instance } from "./instance";

/** A bone's matrix is four columns of four floats. */
export const BONE_BYTES = 64;
const WHOLE_WEIGHT: u32 = 255;

@unmanaged
export class Vertex {
  position: v128;
  normal: v128;
  projected: v128;
  /** For Gouraud shading. It is worked out when a triangle that shows first needs it. */
  light: v128;
  coordinates: usize;
  outcode: i32;
  /** Where its red, green and blue are, if the mesh has colours. */
  color: usize;
  isLit: bool;
}

let vertices = none<Vertex>();

export function createVertices(capacity: i32): void {
  vertices = allocateRecords<Vertex>(capacity);
}

export function vertexAt(index: i32): Vertex {
  return nth(vertices, index);
}

/** What a vertex's colour multiplies its light by. */
export function tintAt(color: usize): v128 {
  return withGamma(scaled(channelsOf(load<u32>(color)), <f32>1 / 255));
}

/** Sets `position` and `normal` of the part's vertices. A skinned normal is not of unit length. */
export function posePart(instance: Instance, mesh: Mesh, part: MeshPart): void {
  const from = 12 * mesh.vertexCount * clampInteger(instance.pose, 0, mesh.poseCount - 1);
  const to = 12 * mesh.vertexCount * clampInteger(instance.nextPose, 0, mesh.poseCount - 1);
  const blend = splat(instance.blend);
  const bones = instance.bones;
  const positions = mesh.positions;
  const normals = mesh.normals;
  const numbers = mesh.boneNumbers;
  const weights = mesh.weights;
  for (let i = part.firstVertex, end = part.endVertex; i < end; i++) {
    let position = v128.load(positions + 12 * i + from);
    let normal = v128.load(normals + 12 * i + from);
    if (from !== to) {
      position = mix(position, v128.load(positions + 12 * i + to), blend);
      normal = mix(normal, v128.load(normals + 12 * i + to), blend);
    }
    const vertex = vertexAt(i);
    if (bones !== 0) {
      inline.always(skin(vertex, position, normal, bones, numbers + 16 * i, load<u32>(weights + 4 * i)));
    } else {
      vertex.position = position;
      vertex.normal = normal;
    }
  }
}

/** `numbers` is the address of the vertex's four bone numbers, and `weights` has a byte for each. */
function skin(dst: Vertex, position: v128, normal: v128, bones: usize, numbers: usize, weights: u32): void {
  const first = bones + BONE_BYTES * load<i32>(numbers);
  let x = v128.load(first);
  let y = v128.load(first, 16);
  let z = v128.load(first, 32);
  let origin = v128.load(first, 48);
  // Most vertices follow one bone alone, and need no matrices blended.
  if (weights !== WHOLE_WEIGHT) {
    const shares = scaled(channelsOf(weights), <f32>1 / <f32>WHOLE_WEIGHT);
    const second = bones + BONE_BYTES * load<i32>(numbers, 4);
    const third = bones + BONE_BYTES * load<i32>(numbers, 8);
    const fourth = bones + BONE_BYTES * load<i32>(numbers, 12);
    x = inline.always(blendColumn(x, second, third, fourth, shares));
    y = inline.always(blendColumn(y, second + 16, third + 16, fourth + 16, shares));
    z = inline.always(blendColumn(z, second + 32, third + 32, fourth + 32, shares));
    origin = inline.always(blendColumn(origin, second + 48, third + 48, fourth + 48, shares));
  }
  dst.position = plus(combine(position, x, y, z), origin);
  dst.normal = combine(normal, x, y, z);
}

function blendColumn(first: v128, second: usize, third: usize, fourth: usize, shares: v128): v128 {
  const pair = timesPlus(v128.load(second), allY(shares), times(first, allX(shares)));
  return timesPlus(v128.load(fourth), allW(shares), timesPlus(v128.load(third), allZ(shares), pair));
}
