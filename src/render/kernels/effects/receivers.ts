// The surfaces that this pass draws, in any view: all that a shadow or a decal could be seen on. They come in the order
// of the walk, so neighbours in the list are near each other, and a box round each sixteen lets a search skip most.

import { greater, lesser, splat } from "../../../geometry/kernels/vector";
import { allocateUncleared, nth } from "../core/memory";
import { MaterialKind } from "../level/materials";
import { cornerAt, Surface } from "../level/records";
import { pointToWorld } from "../level/transform";

const GROUP_SHIFT = 4;
const GROUP_SIZE = 1 << GROUP_SHIFT;

@shared
@unmanaged
export class Aabb {
  mins: v128;
  maxs: v128;

  clear(): void {
    this.mins = splat(Infinity);
    this.maxs = splat(-Infinity);
  }

  include(mins: v128, maxs: v128): void {
    this.mins = lesser(this.mins, mins);
    this.maxs = greater(this.maxs, maxs);
  }

  meets(mins: v128, maxs: v128): bool {
    return (i32x4.bitmask(v128.and(f32x4.le(this.mins, maxs), f32x4.ge(this.maxs, mins))) & 7) === 7;
  }
}

@unmanaged
class Receiver extends Aabb {
  surface: Surface;
}

const all = changetype<Aabb>(memory.data(offsetof<Aabb>(), 16));
let receivers: usize = 0;
let groups: usize = 0;
let count = 0;

export function createReceivers(surfaceCount: i32): void {
  receivers = allocateUncleared(offsetof<Receiver>() * surfaceCount);
  groups = allocateUncleared(offsetof<Aabb>() * ((surfaceCount >> GROUP_SHIFT) + 1));
}

export function clearReceivers(): void {
  count = 0;
  all.clear();
}

/** The host reads the box round them all, and offers no caster that is far from it. */
export function receiverBoundsAddress(): usize {
  return changetype<usize>(all);
}

export function receiverCount(): i32 {
  return count;
}

function receiverAt(index: i32): Receiver {
  return nth(changetype<Receiver>(receivers), index);
}

function groupOf(index: i32): Aabb {
  return nth(changetype<Aabb>(groups), index >> GROUP_SHIFT);
}

export function receivingSurface(index: i32): Surface {
  return receiverAt(index).surface;
}

/** Once for each surface in a pass. A liquid takes no marks, since they would ripple with its texture. */
export function addReceiver(surface: Surface): void {
  if (surface.material.kind === MaterialKind.Liquid) return;
  const receiver = receiverAt(count);
  const face = surface.face;
  receiver.surface = surface;
  receiver.clear();
  for (let i = 0; i < face.cornerCount; i++) {
    const corner = pointToWorld(surface.transform, cornerAt(face.corners, i));
    receiver.include(corner, corner);
  }
  if (count % GROUP_SIZE === 0) groupOf(count).clear();
  groupOf(count++).include(receiver.mins, receiver.maxs);
  all.include(receiver.mins, receiver.maxs);
}

/** The index of the first receiver from `start` on that meets a box, or -1. */
export function nextReceiver(start: i32, mins: v128, maxs: v128): i32 {
  if (!all.meets(mins, maxs)) return -1;
  for (let index = start; index < count; index++) {
    if (index % GROUP_SIZE === 0 && !groupOf(index).meets(mins, maxs)) index += GROUP_SIZE - 1;
    else if (receiverAt(index).meets(mins, maxs)) return index;
  }
  return -1;
}
