// Writes the lights as the kernels' `Light`, in the order that they must be applied.

import { type LightFields, LightRecord } from "#kernels/light";
import { scale } from "../../../geometry/vector.ts";
import { FALLOFF_MINIMUM, LAYER_MINIMUM, LAYER_SUBTRACT, NOWHERE } from "../kernels/constants.ts";
import { type Light, rangeOf } from "../rig/light.ts";

const NO_PROJECTOR = { material: NOWHERE, forward: [], across: [], down: [] };
const NO_OPENING = { normal: [0, 0, 0], foot: [0, 0, 0], halfWidth: 0, height: 0 } as const;
const NO_SPOT = { aim: [0, 0, 0], outerCone: -1, innerCone: -1 } as const;

/** Lights add, then set minimums, then take away. In style 0 the last two wait in layers for the bounced light. */
function steadyLayerOf({ intensity, falloff }: Light): number {
  return intensity < 0 ? LAYER_SUBTRACT : falloff === FALLOFF_MINIMUM ? LAYER_MINIMUM : 0;
}

function fieldsOf(light: Light): LightFields {
  const isSteady = light.style === 0;
  const color = scale(light.color, light.intensity < 0 && !isSteady ? -1 : 1);
  const projector = light.projector ?? NO_PROJECTOR;
  const { entrance = NO_OPENING, exit = NO_OPENING } = light.through ?? {};
  return {
    ...light,
    projected: projector.material,
    projectorForward: projector.forward,
    projectorAcross: projector.across,
    projectorDown: projector.down,
    isThroughPortal: Boolean(light.through),
    entranceNormal: entrance.normal,
    entranceFoot: entrance.foot,
    exitNormal: exit.normal,
    exitFoot: exit.foot,
    exitHalfWidth: exit.halfWidth,
    exitHeight: exit.height,
    dirtOffRadius: light.dirtRadii[0],
    dirtOnRadius: light.dirtRadii[1],
    ...(light.spot ?? NO_SPOT),
    position: [...light.position, light.isSun ? 0 : 1],
    color: [...color, (color[0] + color[1] + color[2]) * light.bounceScale],
    intensity: Math.abs(light.intensity),
    range: rangeOf(light),
    dirtScale: light.dirt.scale,
    dirtGain: light.dirt.gain,
    layer: isSteady ? steadyLayerOf(light) : light.style,
  };
}

export function packLights(all: readonly Light[]) {
  const sorted = all.toSorted((a, b) => steadyLayerOf(a) - steadyLayerOf(b));
  return { lights: LightRecord.pack(sorted.map(fieldsOf)), lightCount: all.length };
}
