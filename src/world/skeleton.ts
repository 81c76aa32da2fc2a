// Where a mesh's joints and bones are in an instance's present pose. This is worked out only on demand: for an instance
// that the renderer has kept, and for one that something is attached to.
import { mat4, quat, vec3 } from "gl-matrix";
import { Channel, type Clip, type Level, type Skeleton } from "../level/level.ts";
import { NONE } from "../level/tables.ts";
import type { Instance } from "./instance.ts";

export const JOINT_FLOATS = 10;

// These are reused so that a frame allocates nothing.
let locals = new Float32Array();
let fading = new Float32Array();
const matrices: mat4[] = [];
const [translation, scale] = [vec3.create(), vec3.create()];
const [rotation, otherRotation] = [quat.create(), quat.create()];
const matrix = mat4.create();

/** Each joint's transform to the mesh's own space. The result lasts until the next call. */
export function poseJoints(level: Level, skeleton: Skeleton, instance: Instance): readonly mat4[] {
  const count = skeleton.joints.length;
  if (matrices.length < count) makeRoom(count);
  sampleClip(locals, level, skeleton, instance.clip, instance.clipTime);
  if (instance.fadingShare > 0) {
    sampleClip(fading, level, skeleton, instance.fadingClip, instance.fadingTime);
    for (let at = 0; at < JOINT_FLOATS * count; at += JOINT_FLOATS) {
      mixVectors(locals, at + Channel.translation, fading, at + Channel.translation, instance.fadingShare);
      mixRotations(locals, at + Channel.rotation, fading, at + Channel.rotation, instance.fadingShare);
      mixVectors(locals, at + Channel.scale, fading, at + Channel.scale, instance.fadingShare);
    }
  }
  for (let joint = 0, at = 0; joint < count; joint++, at += JOINT_FLOATS) {
    copy(translation, 0, locals, at + Channel.translation, 3);
    copy(rotation, 0, locals, at + Channel.rotation, 4);
    copy(scale, 0, locals, at + Channel.scale, 3);
    mat4.fromRotationTranslationScale(matrices[joint], rotation, translation, scale);
    const parent = level.joints.parent[skeleton.firstJoint + joint];
    if (parent !== NONE) mat4.multiply(matrices[joint], matrices[parent], matrices[joint]);
  }
  return matrices;
}

/** Writes a matrix of 16 floats for each bone, from `dst[start]` on. */
export function poseBones(
  dst: Float32Array,
  start: number,
  level: Level,
  skeleton: Skeleton,
  instance: Instance,
): void {
  const joints = poseJoints(level, skeleton, instance);
  for (let bone = 0, row = skeleton.firstBone; bone < skeleton.boneCount; bone++, row++) {
    copy(matrix, 0, level.bones.inverseBind, 16 * row, 16);
    copy(dst, start + 16 * bone, mat4.multiply(matrix, joints[level.bones.joint[row]], matrix), 0, 16);
  }
}

function makeRoom(count: number): void {
  while (matrices.length < count) matrices.push(mat4.create());
  locals = new Float32Array(JOINT_FLOATS * count);
  fading = new Float32Array(JOINT_FLOATS * count);
}

/** Writes each joint's own transform, as `Channel` lays it out. With no clip they are at rest. */
export function sampleClip(dst: Float32Array, level: Level, skeleton: Skeleton, clip: Clip | null, time: number): void {
  const { tracks, keyframes, joints } = level;
  copy(dst, 0, joints.rest, JOINT_FLOATS * skeleton.firstJoint, JOINT_FLOATS * skeleton.joints.length);
  if (!clip?.tracks) return;
  for (let track = clip.tracks[0], end = track + clip.tracks[1]; track < end; track++) {
    // A binary search for the last keyframe that is not after the time.
    let key = tracks.keyframes[2 * track];
    const last = key + tracks.keyframes[2 * track + 1] - 1;
    for (let high = last; key < high; ) {
      const middle = (key + high + 1) >> 1;
      if (keyframes.time[middle] <= time) key = middle;
      else high = middle - 1;
    }
    const isRotation = tracks.channel[track] === Channel.rotation;
    const at = JOINT_FLOATS * tracks.joint[track] + tracks.channel[track];
    copy(dst, at, keyframes.value, 4 * key, isRotation ? 4 : 3);
    if (key === last || tracks.stepped[track] || time <= keyframes.time[key]) continue;
    const share = (time - keyframes.time[key]) / (keyframes.time[key + 1] - keyframes.time[key]);
    if (isRotation) mixRotations(dst, at, keyframes.value, 4 * key + 4, share);
    else mixVectors(dst, at, keyframes.value, 4 * key + 4, share);
  }
}

function copy(
  dst: { [index: number]: number },
  to: number,
  source: ArrayLike<number>,
  from: number,
  count: number,
): void {
  for (let i = 0; i < count; i++) dst[to + i] = source[from + i];
}

function mixVectors(dst: Float32Array, at: number, other: Float32Array, from: number, share: number): void {
  for (let i = 0; i < 3; i++) dst[at + i] += share * (other[from + i] - dst[at + i]);
}

function mixRotations(dst: Float32Array, at: number, other: Float32Array, from: number, share: number): void {
  copy(rotation, 0, dst, at, 4);
  copy(otherRotation, 0, other, from, 4);
  copy(dst, at, quat.slerp(rotation, rotation, otherRotation, share), 0, 4);
}
