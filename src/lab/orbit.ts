import { scale } from "../geometry/vector.ts";
import { Camera } from "../world/camera.ts";
import { axesOf } from "./pipeline/projection.ts";

/** A camera that looks at the origin. The angles are in degrees. */
export interface Orbit {
  readonly pitch: number;
  readonly yaw: number;
  readonly distance: number;
}

export function orbitCamera({ pitch, yaw, distance }: Orbit, fieldOfView = 70): Camera {
  const eye = scale(axesOf([pitch, yaw, 0]).forward, -distance);
  return Object.assign(Camera.at(...eye, pitch, yaw), { fieldOfView });
}
