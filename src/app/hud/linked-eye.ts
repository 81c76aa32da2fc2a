import { type Camera, RADIANS } from "../../world/camera.ts";
import type { Passage } from "../../world/passage.ts";

/** Writes the camera that would see, in the far room, what `eye` sees through a passage. */
export function eyeOfLinkedView(dst: Camera, eye: Camera, passage: Passage): Camera {
  passage.pointAcross(dst.copyFrom(eye).origin, eye.origin);
  dst.angles[1] += Math.atan2(passage.sine, passage.cosine) / RADIANS;
  return dst;
}
