// A surface that shines is covered with copies of one light.
import { boundsOf } from "../../../geometry/bounds.ts";
import { ON_EPSILON } from "../../../geometry/epsilons.ts";
import { axialPlane, normalOf } from "../../../geometry/plane.ts";
import { addScaled } from "../../../geometry/vector.ts";
import { BACK, centerOf, clip, FRONT, type Winding } from "../../../geometry/winding.ts";
import { Contents, type Level } from "../../../level/level.ts";
import type { Color } from "../../../level/material.ts";
import { FALLOFF_LINEAR } from "../kernels/constants.ts";
import { findOutlines, type Outline } from "../outlines.ts";
import { glowColor } from "../texture-colors.ts";
import { isSolidLeaf, leavesNear } from "../tree.ts";
import { DEFAULT_LIGHT, type Light } from "./light.ts";
import { type BrushSettings, dirtOf, type WorldSettings } from "./settings.ts";

export const SURFACE_OFFSET = 2;
/** Units across the largest face that gets a single light, and across the pieces of a larger one. */
const SINGLE_WIDTH = 128;
const PIECE_WIDTH = 104;
/** Past this many lights from one template, they are spread further apart and reach further. */
const MAX_COPIES = 8192;

export interface SurfaceTemplate {
  readonly light: Light;
  readonly materials: readonly number[];
  /** The `_surflight_group` of the brushes that shine, or 0 for all. */
  readonly group: number;
  readonly offset: number;
  readonly aimsOutwards: boolean;
}

/** A material that lights its surroundings, as if a light named it in `_surface`. */
export interface Glow {
  readonly material: number;
  readonly light: number;
  /** Null takes the colour from the texture. */
  readonly color: Color | null;
}

export function glowTemplate(level: Level, { material, light, color }: Glow, world: WorldSettings): SurfaceTemplate {
  const [red, green, blue] = color?.map((value) => value / 255) ?? glowColor(level, level.materials[material]);
  return {
    light: {
      ...DEFAULT_LIGHT,
      intensity: light,
      color: [red, green, blue],
      falloff: FALLOFF_LINEAR,
      distanceScale: world.distanceScale,
      angleScale: world.angleScale,
      dirt: dirtOf(world.isDirty, world),
    },
    materials: [material],
    group: 0,
    offset: SURFACE_OFFSET,
    aimsOutwards: false,
  };
}

/** `spread` is 1, or more where there would be too many copies. */
function countPieces(width: number, spread: number): number {
  return width <= SINGLE_WIDTH * spread ? 1 : Math.ceil(width / (PIECE_WIDTH * spread));
}

function chop(winding: Winding, spread: number): Winding[] {
  const bounds = boundsOf(winding);
  const widths = [0, 1, 2].map((axis) => bounds[axis + 3] - bounds[axis]);
  const axis = widths.indexOf(Math.max(...widths));
  const count = countPieces(widths[axis], spread);
  if (count === 1) return [winding];
  const cut = axialPlane(axis, 1, bounds[axis] + (widths[axis] * Math.floor(count / 2)) / count);
  return [BACK, FRONT].flatMap((side) => chop(clip(winding, cut, side, ON_EPSILON) ?? [], spread));
}

function estimateCopies(outlines: readonly Outline[]): number {
  return outlines.reduce((sum, { winding }) => {
    const bounds = boundsOf(winding);
    const counts = [0, 1, 2].map((axis) => countPieces(bounds[axis + 3] - bounds[axis], 1)).sort((a, b) => b - a);
    return sum + counts[0] * counts[1];
  }, 0);
}

export function surfaceLights(
  level: Level,
  surfaceSettings: readonly BrushSettings[],
  template: SurfaceTemplate,
): Light[] {
  const { materials, group, offset, aimsOutwards } = template;
  const outlines = findOutlines(level, (surface) => {
    return (
      materials.includes(level.surfaces.material[surface]) &&
      (group === 0 || group === surfaceSettings[surface].surfaceLightGroup)
    );
  });
  const spread = Math.max(1, Math.sqrt(estimateCopies(outlines) / MAX_COPIES));
  const light = { ...template.light, distanceScale: template.light.distanceScale / spread };
  return outlines.flatMap(({ winding, plane, material }) => {
    const normal = normalOf(plane);
    const spot = aimsOutwards && light.spot ? { ...light.spot, aim: normal } : light.spot;
    const pieces = chop(winding, spread);
    return pieces.flatMap((piece) => {
      const center = centerOf(piece);
      // A liquid has a face on each side. Light passes through both, so only the one in the air shines.
      const [leaf] = leavesNear(level, addScaled(center, normal, 0.5), 0);
      const isSubmerged = material.kind === "liquid" && level.leaves.contents[leaf] !== Contents.Empty;
      if (isSubmerged || isSolidLeaf(level, leaf)) return [];
      return [{ ...light, position: addScaled(center, normal, offset), spot, isSharp: pieces.length === 1 }];
    });
  });
}
