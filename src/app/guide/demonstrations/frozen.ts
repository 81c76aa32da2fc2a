// Culling stays at the stop while the eye flies out. From then on, looking round circles the middle of the frozen view.
import { vec3 } from "gl-matrix";
import { directionOf, wrapAngle } from "../../../game/angles.ts";
import { Camera } from "../../../world/camera.ts";
import { vector } from "../../../world/vector.ts";
import type { Demonstration, Setting } from "../demonstration.ts";
import { ease } from "../travel.ts";
import { focusOf } from "./focus.ts";

const FLIGHT_SECONDS = 4;

export function frozen(setting: Setting): Demonstration {
  const { stop, eye, isStill } = setting;
  const camera = new Camera().copyFrom(eye);
  const middle = vec3.lerp(vector(), eye.origin, focusOf(setting), 0.5);
  const [pitch, yaw, distance] = stop.orbit;
  const [pivot, ahead] = [vector(), vector()];
  let elapsed = isStill ? FLIGHT_SECONDS : 0;
  let flown = 0;
  return {
    frozen: camera,
    pose(_, seconds) {
      elapsed += seconds;
      const share = ease(elapsed / FLIGHT_SECONDS);
      // The flight adds to the angles, so that the visitor can turn them meanwhile.
      eye.angles[0] += (share - flown) * (pitch - stop.pitch);
      eye.angles[1] += (share - flown) * wrapAngle(yaw - stop.yaw);
      flown = share;
      vec3.lerp(pivot, camera.origin, middle, share);
      vec3.scaleAndAdd(eye.origin, pivot, directionOf(ahead, eye.angles[0], eye.angles[1]), -share * distance);
    },
    caption: () =>
      setting.renderer.settings.cullingCamera
        ? "Only what the blue camera would draw is drawn"
        : "Culling follows your own eye",
  };
}
