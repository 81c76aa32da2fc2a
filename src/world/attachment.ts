// Carries one instance on a joint of another.
import { vec3 } from "gl-matrix";
import type { Level } from "../level/level.ts";
import { anglesToAxes, RADIANS } from "./camera.ts";
import { type Instance, Shape } from "./instance.ts";
import { poseJoints } from "./skeleton.ts";

const axes = new Float64Array(9);
/** The joint's forward, left and up in the world, and then its offset from the carrier's origin. */
const columns = [0, 1, 2, 3].map(() => new Float64Array(3));

/** Case does not count. -1 if there is none. */
export function jointNamed(level: Level, carrier: Instance, name: string): number {
  const joints = (carrier.shape === Shape.Mesh && level.meshes[carrier.asset].skeleton?.joints) || [];
  const exact = joints.indexOf(name);
  return exact >= 0 ? exact : joints.findIndex((joint) => joint.toLowerCase() === name.toLowerCase());
}

/** It takes the joint's place and turn. Without such a joint it takes the carrier's own. */
export function placeOnJoint(instance: Instance, level: Level, carrier: Instance, name: string): void {
  const joint = jointNamed(level, carrier, name);
  const skeleton = joint >= 0 ? level.meshes[carrier.asset].skeleton : undefined;
  vec3.copy(instance.origin, carrier.origin);
  vec3.copy(instance.angles, carrier.angles);
  if (!skeleton) return;

  const matrix = poseJoints(level, skeleton, carrier)[joint];
  anglesToAxes(axes, carrier.angles);
  for (let column = 0, at = 0; column < 4; column++, at += 4) {
    // The second of the axes is right, and a mesh's is left.
    for (let i = 0; i < 3; i++) {
      columns[column][i] = matrix[at] * axes[i] - matrix[at + 1] * axes[i + 3] + matrix[at + 2] * axes[i + 6];
    }
    if (column < 3) vec3.normalize(columns[column], columns[column]);
  }
  const [forward, left, up, offset] = columns;
  vec3.scaleAndAdd(instance.origin, instance.origin, offset, carrier.scale);
  const flat = Math.sqrt(forward[0] ** 2 + forward[1] ** 2);
  // Pointing straight up or down, yaw and roll are the same turn, so yaw takes all of it.
  const isVertical = flat < 1e-4;
  instance.angles[0] = Math.atan2(-forward[2], flat) / RADIANS;
  instance.angles[1] = (isVertical ? Math.atan2(-left[0], left[1]) : Math.atan2(forward[1], forward[0])) / RADIANS;
  instance.angles[2] = isVertical ? 0 : Math.atan2(left[2], up[2]) / RADIANS;
}
