// Writes what each brush entity, or group in the world, says about its faces, as the kernels' `Rules`.
import { type RulesFields, RulesRecord } from "#kernels/light";
import type { Level } from "../../../level/level.ts";
import { NONE } from "../../../level/tables.ts";
import { AUTO_MINLIGHT_ALL, AUTO_MINLIGHT_HIDDEN, DEFAULT_CHANNEL, SHADOWS_ALL } from "../kernels/constants.ts";
import { RADIANS } from "../rig/angles.ts";
import { BLACK, type BrushSettings } from "../rig/brush-settings.ts";
import type { Rig } from "../rig/rig.ts";

/** For faces that are only traced against, and never lit. */
export const UNLIT_RULES: RulesFields = {
  givenMinlight: BLACK,
  minlight: BLACK,
  autoMinlightPoint: BLACK,
  autoMinlight: AUTO_MINLIGHT_HIDDEN,
  isMottled: false,
  maxlight: Infinity,
  saturation: 1,
  kind: 0,
  shadows: SHADOWS_ALL,
  shadowsLiquids: true,
  shadowStyle: 0,
  lightAlpha: 1,
  channels: DEFAULT_CHANNEL,
  litChannels: 0,
  takesDirt: false,
  isOpening: false,
  bounces: false,
  litSides: 0,
  convexCosine: 1,
  concaveCosine: 1,
  phongGroup: 0,
};

/** Faces that are back to back are never smoothed. */
const MAX_PHONG_ANGLE = 179;

function cosineOf(degrees: number): number {
  return Math.cos(Math.min(degrees, MAX_PHONG_ANGLE) * RADIANS);
}

/** `kinds` numbers the ways in which light is received. Only surfaces of one kind share samples and seams. */
function rulesOf(
  settings: BrushSettings,
  hasDirt: boolean,
  kinds: Map<string, number>,
  isOpening: boolean,
): RulesFields {
  const { minlight, isMottled, maxlight, saturation, autoMinlight, autoMinlightPoint } = settings;
  const litChannels = settings.ignoresLights ? 0 : settings.channels;
  const takesDirt = hasDirt && settings.takesDirt;
  const ownMinimum = autoMinlight === AUTO_MINLIGHT_ALL && autoMinlightPoint;
  const received = [minlight, isMottled, maxlight, saturation, litChannels, takesDirt, ownMinimum].join(" ");
  const kind = kinds.get(received) ?? kinds.size;
  kinds.set(received, kind);
  const [convexCosine, concaveCosine] = [settings.phongAngle, settings.concavePhongAngle].map(cosineOf);
  return { ...settings, givenMinlight: minlight, kind, litChannels, takesDirt, isOpening, convexCosine, concaveCosine };
}

/** An entity that excludes textures from the minimum light has a second row for them. */
export function packSurfaceRules(level: Level, { surfaceSettings, hasDirt }: Rig) {
  const { surfaces, materials, linkedPortals, linkedSurfaces } = level;
  // Each opening has settings of its own, so those of one of its surfaces stand for all of it.
  const openings = Array.from(linkedPortals.partner, (partner, row) => {
    return partner !== NONE && surfaceSettings[linkedSurfaces.surface[linkedPortals.surfaces[2 * row]]];
  });
  const rules: RulesFields[] = [];
  const rows = new Map<BrushSettings, number>();
  const kinds = new Map<string, number>();
  const addRows = (settings: BrushSettings) => {
    const isOpening = openings.includes(settings);
    const row = rules.push(rulesOf(settings, hasDirt, kinds, isOpening)) - 1;
    if (settings.minlightExcluded.length > 0)
      rules.push(rulesOf({ ...settings, minlight: BLACK }, hasDirt, kinds, isOpening));
    rows.set(settings, row);
    return row;
  };
  const surfaceRules = new Int32Array(surfaces.count);
  for (let surface = 0; surface < surfaces.count; surface++) {
    const settings = surfaceSettings[surface];
    const isExcluded = settings.minlightExcluded.includes(materials[surfaces.material[surface]].name);
    surfaceRules[surface] = (rows.get(settings) ?? addRows(settings)) + Number(isExcluded);
  }
  return { rules: RulesRecord.pack(rules), rulesCount: rules.length, surfaceRules };
}
