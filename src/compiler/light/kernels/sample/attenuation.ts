// Attenuation: how strongly a light shines on the samples of a tile if nothing is in the way. It depends on distance,
// on the angle of incidence and on a spotlight's cone. docs/lighting.md gives the formulas.

import {
  allW,
  allX,
  allY,
  allZ,
  clamped,
  dots,
  greater,
  maxLane,
  minus,
  over,
  plus,
  scaled,
  splat,
  times,
} from "../../../../geometry/kernels/vector";
import {
  FALLOFF_INVERSE,
  FALLOFF_INVERSE_SQUARE,
  FALLOFF_LINEAR,
  FALLOFF_SOFT_SQUARE,
  UNIT_DISTANCE,
} from "../constants";
import { dotsWith, plusScaled } from "../core/lanes";
import { IN_AIR, TWO_SIDED } from "../scene/charts";
import { Sheet } from "../scene/jobs";
import { Light } from "../scene/scene";
import { Tile, TileValues } from "./tile";

function byDistance(light: Light, distance: v128): v128 {
  const intensity = splat(light.intensity);
  const faded = scaled(distance, light.distanceScale);
  if (light.falloff === FALLOFF_LINEAR) return greater(minus(intensity, faded), splat(0));
  const unit = splat(<f32>UNIT_DISTANCE);
  const nearness = over(
    unit,
    light.falloff === FALLOFF_SOFT_SQUARE ? plus(faded, unit) : greater(faded, splat(light.nearest)),
  );
  if (light.falloff === FALLOFF_INVERSE) return times(intensity, nearness);
  const isSquare = light.falloff === FALLOFF_INVERSE_SQUARE || light.falloff === FALLOFF_SOFT_SQUARE;
  return isSquare ? times(intensity, times(nearness, nearness)) : intensity;
}

function byAngle(light: Light, sheet: Sheet, cosine: v128): v128 {
  const facing = light.bleeds || sheet.has(TWO_SIDED) ? f32x4.abs(cosine) : cosine;
  const factor = plusScaled(splat(1 - light.angleScale), greater(facing, splat(0)), light.angleScale);
  // A sun is cut off only by shadows, so on a smoothed face it fades no further than it does at a grazing angle.
  return light.isSun ? factor : v128.and(factor, f32x4.ge(facing, splat(0)));
}

/** `behind` is the cosine between the aim and the way to the light, so -1 in the middle of the cone. */
function byCone(light: Light, sheet: Sheet, behind: v128, distance: v128): v128 {
  // The rim is blurred over the width of a luxel, or it would show their steps.
  const filterWidth = over(splat(sheet.filterWidth * sqrt<f32>(1 - light.outerCone * light.outerCone)), distance);
  const within = minus(plusScaled(splat(-light.outerCone), filterWidth, 0.5), behind);
  return clamped(over(within, plus(filterWidth, splat(light.innerCone - light.outerCone + 1e-7))), 0, 1);
}

/** Fills `strengths`, and returns the greatest. */
export function attenuate(strengths: TileValues, tile: Tile, light: Light): f32 {
  const isPoint = allW(light.position);
  const source = light.vectorFrom(tile.center);
  const hasNormals = !tile.sheet.has(IN_AIR);
  let strongest = splat(0);
  for (let i = 0; i < tile.groupCount; i++) {
    const positions = tile.positions[i];
    const normals = tile.normals[i];
    const x = minus(allX(source), times(isPoint, positions.x));
    const y = minus(allY(source), times(isPoint, positions.y));
    const z = minus(allZ(source), times(isPoint, positions.z));
    const distance = plus(f32x4.sqrt(dots(x, y, z, x, y, z)), splat(1e-9));
    let strength = byDistance(light, distance);
    if (hasNormals) {
      strength = times(
        strength,
        byAngle(light, tile.sheet, over(dots(x, y, z, normals.x, normals.y, normals.z), distance)),
      );
    }
    if (light.outerCone > -1) {
      strength = times(strength, byCone(light, tile.sheet, over(dotsWith(light.aim, x, y, z), distance), distance));
    }
    strengths.groups[i] = strength;
    strongest = greater(strongest, strength);
  }
  return maxLane(strongest);
}
