// Writes what each brush entity, or group in the world, says about its faces, as the kernels' `Rules`.

import { RulesRecord } from "#kernels/light";
import type { Vector } from "../../../geometry/vector.ts";
import type { Level } from "../../../level/level.ts";
import { DEFAULT_CHANNEL, SHADOWS_ALL, SHADOWS_SELF, SHADOWS_WORLD } from "../kernels/constants.ts";
import type { Rig } from "../rig/rig.ts";
import type { BrushSettings } from "../rig/settings.ts";

interface Rules {
  readonly minlight: Vector;
  readonly shadows: number;
  readonly takesDirt: boolean;
  readonly settings: Pick<BrushSettings, AsGiven>;
}

type AsGiven =
  "channels" | "ignoresLights" | "bounces" | "litSides" | "phongAngle" | "concavePhongAngle" | "phongGroup";

/** For faces that are only traced against, and never lit. */
export const UNLIT_RULES: Rules = {
  minlight: [0, 0, 0],
  shadows: SHADOWS_ALL,
  takesDirt: false,
  settings: {
    channels: DEFAULT_CHANNEL,
    ignoresLights: true,
    bounces: false,
    litSides: 0,
    phongAngle: 0,
    concavePhongAngle: 0,
    phongGroup: 0,
  },
};

/** Faces that are back to back are never smoothed. */
const MAX_PHONG_ANGLE = 179;

export function packRules(all: readonly Rules[]): Uint8Array {
  const kinds = new Map<string, number>();
  const cosineOf = (degrees: number) => Math.cos((Math.min(degrees, MAX_PHONG_ANGLE) * Math.PI) / 180);
  const records = all.map(({ minlight, shadows, takesDirt, settings }) => {
    const litChannels = settings.ignoresLights ? 0 : settings.channels;
    // Only surfaces of one kind share samples, or have their seams closed.
    const received = `${minlight} ${litChannels} ${takesDirt}`;
    const kind = kinds.get(received) ?? kinds.size;
    kinds.set(received, kind);
    return {
      ...settings,
      minlight,
      kind,
      shadows,
      litChannels,
      takesDirt,
      bounceShare: Number(settings.bounces),
      convexCosine: cosineOf(settings.phongAngle),
      concaveCosine: cosineOf(settings.concavePhongAngle),
    };
  });
  return RulesRecord.pack(records);
}

function shadowsOf({ shadow, shadowsSelf, shadowsWorld }: BrushSettings, isWorld: boolean): number {
  if (shadow !== 0 || isWorld) return shadow < 0 ? 0 : SHADOWS_ALL;
  return (shadowsSelf ? SHADOWS_SELF : 0) | (shadowsWorld ? SHADOWS_WORLD : 0);
}

function brighterOf(usual: Vector, own: Vector): Vector {
  return Math.max(...own) > Math.max(...usual) ? own : usual;
}

/** Each entity has two rows: its own, then one for the textures that it excludes from its minimum light. */
export function packSurfaceRules({ surfaces, materials }: Level, rig: Rig) {
  const ofModels = new Set(rig.modelSettings);
  const rules: Rules[] = [];
  const rows = new Map<BrushSettings, number>();
  const addRows = (settings: BrushSettings) => {
    const row = rules.length;
    const shadows = shadowsOf(settings, !ofModels.has(settings));
    const takesDirt = rig.hasDirt && settings.takesDirt;
    for (const minlight of [brighterOf(rig.world.minlight, settings.minlight), rig.world.minlight]) {
      rules.push({ minlight, shadows, takesDirt, settings });
    }
    rows.set(settings, row);
    return row;
  };
  const surfaceRules = new Int32Array(surfaces.count);
  for (let surface = 0; surface < surfaces.count; surface++) {
    const settings = rig.surfaceSettings[surface];
    const isExcluded = settings.minlightExcluded.includes(materials[surfaces.material[surface]].name);
    surfaceRules[surface] = (rows.get(settings) ?? addRows(settings)) + Number(isExcluded);
  }
  return { rules: packRules(rules), surfaceRules };
}
