// Radiosity surface lights, as in Quake 2: a face gives light in proportion to its area, and the light falls off with
// the square of the distance. Each face is cut into pieces, and each piece becomes an inverse-square spotlight.
import { normalOf } from "../../../geometry/plane.ts";
import { addScaled, scale, type Vector } from "../../../geometry/vector.ts";
import { areaOf, centerOf } from "../../../geometry/winding.ts";
import type { Level } from "../../../level/level.ts";
import { FALLOFF_INVERSE_SQUARE, UNIT_DISTANCE } from "../kernels/constants.ts";
import { materialColor } from "../texture-colors.ts";
import type { BrushSettings } from "./brush-settings.ts";
import type { Light } from "./light.ts";
import type { WorldSettings } from "./settings.ts";
import { chop, findShiningOutlines, type ShiningFaces, spreadOf } from "./surface-lights.ts";

/** The share of the usual spacing of surface lights: about 64 units. */
const SPACING = 0.6;
/** Units within which the light grows no brighter, since a piece is not really a point. */
const NEAREST = 16;
const LIFT = 1;

export interface Emitter extends ShiningFaces {
  /** Its intensity is the light that a square unit gives at a distance of one unit. */
  readonly light: Light;
  /** Otherwise the colour is the texture's. */
  readonly hasOwnColor: boolean;
  /** Otherwise it shines equally in all directions, at half the strength. */
  readonly isDirectional: boolean;
  readonly distanceScale: number;
  readonly minlightScale: number;
}

function colorOf(level: Level, surface: number, { light, hasOwnColor }: Emitter, { emission }: BrushSettings): Vector {
  return (
    emission.color ??
    (hasOwnColor ? light.color : materialColor(level, level.materials[level.surfaces.material[surface]]))
  );
}

export function radiosityLights(
  level: Level,
  surfaceSettings: readonly BrushSettings[],
  emitter: Emitter,
  world: WorldSettings,
): Light[] {
  const outlines = findShiningOutlines(level, surfaceSettings, emitter);
  const spread = spreadOf(outlines, SPACING);
  const { light, isDirectional } = emitter;
  const strength = (light.intensity * world.radiosityScale * (isDirectional ? 1 : 0.5)) / UNIT_DISTANCE ** 2;
  return outlines.flatMap(({ surface, winding, plane }) => {
    const { emission } = surfaceSettings[surface];
    const isRescaled = isDirectional && emission.isRescaled;
    const aim = normalOf(plane);
    const common: Light = {
      ...light,
      color: colorOf(level, surface, emitter, surfaceSettings[surface]),
      style: emission.style ?? light.style,
      falloff: FALLOFF_INVERSE_SQUARE,
      distanceScale: world.distanceScale * emitter.distanceScale * emission.distanceScale,
      nearest: NEAREST,
      // A cone fades linearly with the cosine. So one that ends at 90 degrees gives the cosine itself, and one that
      // ends at 180 gives (1 + cosine) / 2, of which the face hides the back half.
      spot: isDirectional ? { aim, innerCone: 1, outerCone: isRescaled ? -0.9999 : 0 } : null,
      angleScale: isRescaled ? 0.5 : 1,
      isSharp: false,
    };
    return chop(winding, spread).map((piece) => ({
      ...common,
      position: addScaled(centerOf(piece), aim, LIFT),
      intensity: strength * areaOf(piece),
    }));
  });
}

/** A face that shines gets a minimum light of its own colour, so that it is not black, and bounces none. */
export function withEmitters(
  level: Level,
  surfaceSettings: readonly BrushSettings[],
  emitters: readonly Emitter[],
): BrushSettings[] {
  const changed = [...surfaceSettings];
  for (const emitter of emitters) {
    for (const { surface } of findShiningOutlines(level, surfaceSettings, emitter)) {
      const settings = changed[surface];
      const isSteady = (settings.emission.style ?? emitter.light.style) === 0;
      const glow = isSteady ? emitter.light.intensity * emitter.minlightScale * settings.emission.minlightScale : 0;
      const own = scale(colorOf(level, surface, emitter, settings), glow);
      const [red, green, blue] = own.map((value, i) => Math.max(value, settings.minlight[i]));
      changed[surface] = { ...settings, minlight: [red, green, blue], bounces: false };
    }
  }
  return changed;
}
