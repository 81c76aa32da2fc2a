// Writes the lights as the kernels' `Light`, in the order that they must be applied.
import { scale } from "../../../geometry/vector.ts";
import { FALLOFF_MINIMUM, LAYER_MINIMUM, LAYER_SUBTRACT } from "../kernels/constants.ts";
import { type Light, rangeOf } from "../rig/light.ts";
import { Records } from "./records.ts";

const NO_SPOT = { aim: [0, 0, 0], outerCone: -1, innerCone: -1 } as const;

/** Lights add, then set minimums, then take away. In style 0 the last two wait in layers for the bounced light. */
function steadyLayerOf({ intensity, falloff }: Light): number {
  return intensity < 0 ? LAYER_SUBTRACT : falloff === FALLOFF_MINIMUM ? LAYER_MINIMUM : 0;
}

export function packLights(all: readonly Light[]) {
  const records = new Records();
  for (const light of all.toSorted((a, b) => steadyLayerOf(a) - steadyLayerOf(b))) {
    const isSteady = light.style === 0;
    const color = scale(light.color, light.intensity < 0 && !isSteady ? -1 : 1);
    const { aim, outerCone, innerCone } = light.spot ?? NO_SPOT;
    records.vector(light.position, light.isSun ? 0 : 1);
    records.vector(color, (color[0] + color[1] + color[2]) * light.bounceScale).vector(aim);
    records.floats(Math.abs(light.intensity)).integers(light.falloff).floats(light.distanceScale, rangeOf(light));
    records.floats(light.angleScale, outerCone, innerCone, light.dirt.scale, light.dirt.gain);
    records.integers(isSteady ? steadyLayerOf(light) : light.style, light.channels, light.shadowChannels);
    records.integers(light.skyMaterial, light.isSharp, light.lightsSurfaces, light.lightsGrid).end();
  }
  return { lights: records.finish(), lightCount: records.count };
}
