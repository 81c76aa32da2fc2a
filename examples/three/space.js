// Halfspace has Quake's units, with Z up. A .glb has metres, with Y up.
import { Euler, MathUtils, Vector3 } from "three";

const UNITS_PER_METRE = 32;

export const toThree = ([x, y, z]) => new Vector3(y, z, x).divideScalar(UNITS_PER_METRE);
export const fromThree = ({ x, y, z }) => [z, x, y].map((metres) => metres * UNITS_PER_METRE);

/** For a model, whose front is +Z. Pitch, yaw and roll are in degrees. */
export function toEuler([pitch, yaw, roll]) {
  return new Euler(MathUtils.degToRad(pitch), MathUtils.degToRad(yaw), MathUtils.degToRad(roll), "YXZ");
}

/** A camera looks along -Z, and its `fov` is the picture's height. */
export function aimCamera(camera, { eye, pitch, yaw, fieldOfView, aspect }) {
  camera.position.copy(toThree(eye));
  camera.rotation.copy(toEuler([-pitch, yaw + 180, 0]));
  camera.aspect = aspect;
  camera.fov = MathUtils.radToDeg(2 * Math.atan(Math.tan(MathUtils.degToRad(fieldOfView) / 2) / aspect));
  camera.updateProjectionMatrix();
}
