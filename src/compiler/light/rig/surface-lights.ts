// A surface that shines is covered with copies of one light.
import { boundsOf } from "../../../geometry/bounds.ts";
import { ON_EPSILON } from "../../../geometry/epsilons.ts";
import { axialPlane, makePlane, normalOf } from "../../../geometry/plane.ts";
import { AXES, addScaled, dot, normalize, scale, type Vector } from "../../../geometry/vector.ts";
import { BACK, centroidOf, clip, cornersOf, FRONT, type Winding } from "../../../geometry/winding.ts";
import { Contents, type Level } from "../../../level/level.ts";
import type { Color } from "../../../level/material.ts";
import { FALLOFF_LINEAR } from "../kernels/constants.ts";
import { findOutlines, type Outline } from "../outlines.ts";
import { glowColor } from "../texture-colors.ts";
import { isSolidLeaf, leavesNear } from "../tree.ts";
import type { BrushSettings } from "./brush-settings.ts";
import { DEFAULT_LIGHT, type Light } from "./light.ts";
import { dirtOf, type WorldSettings } from "./settings.ts";

export const SURFACE_OFFSET = 2;
/** Units across the largest face that gets a single light, and across the pieces of a larger one. */
const SINGLE_WIDTH = 128;
const PIECE_WIDTH = 104;
/** The width of a strip in Quake, the texels by which the last may be wider, and the units that a grid cut must leave. */
const STRIP_TEXELS = 224;
const STRIP_MARGIN = 16;
const GRID_MARGIN = 8;
/**
 * A surface that our tree cuts up is cut further by that of ericw-tools, and so gets about this many times the lights
 * there. On the lava of LibreQuake's lqdm4 it gets 1,677, and here 1,509.
 */
const FURTHER_CUTS = 1.1;
/** A finer texture would be cut into a vast number of strips. */
const MAX_TEXELS_PER_UNIT = 4;
/** Past this many lights from one template, they are spread further apart and reach further. */
const MAX_COPIES = 8192;

export interface ShiningFaces {
  readonly materials: readonly number[];
  /** The `_surflight_group` of the brushes that shine, or undefined for all. */
  readonly group: number | undefined;
}

export interface SurfaceTemplate extends ShiningFaces {
  /** The copy for a point of a face. It is several lights if it has a radius. */
  lightsAt(point: Vector, normal: Vector): Light[];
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
  const copy: Light = {
    ...DEFAULT_LIGHT,
    intensity: light,
    color: [red, green, blue],
    falloff: FALLOFF_LINEAR,
    distanceScale: world.distanceScale,
    angleScale: world.angleScale,
    dirt: dirtOf(world.isDirty, world),
  };
  const lightsAt = (point: Vector, normal: Vector) => [{ ...copy, position: addScaled(point, normal, SURFACE_OFFSET) }];
  return { materials: [material], group: undefined, lightsAt };
}

/** `spread` multiplies the spacing. */
function countPieces(width: number, spread: number): number {
  return width <= SINGLE_WIDTH * spread ? 1 : Math.ceil(width / (PIECE_WIDTH * spread));
}

export function chop(winding: Winding, spread: number): Winding[] {
  const bounds = boundsOf(winding);
  const widths = [0, 1, 2].map((axis) => bounds[axis + 3] - bounds[axis]);
  const axis = widths.indexOf(Math.max(...widths));
  const count = countPieces(widths[axis], spread);
  if (count === 1) return [winding];
  const cut = axialPlane(axis, 1, bounds[axis] + (widths[axis] * Math.floor(count / 2)) / count);
  return [BACK, FRONT].flatMap((side) => chop(clip(winding, cut, side, ON_EPSILON) ?? [], spread));
}

/** Cuts a polygon across an axis at the first place after its start, and then at every `step`, but leaves no sliver thinner than `margin`. */
function slice(
  winding: Winding,
  axis: Vector,
  firstAfter: (min: number) => number,
  step: number,
  margin: number,
): Winding[] {
  const along = cornersOf(winding).map((corner) => dot(corner, axis));
  const [min, max] = [Math.min(...along), Math.max(...along)];
  const pieces: Winding[] = [];
  let rest: Winding | null = winding;
  for (let at = firstAfter(min); rest && max - at > margin; at += step) {
    const cut = makePlane(axis, at);
    pieces.push(clip(rest, cut, BACK, ON_EPSILON) ?? []);
    rest = clip(rest, cut, FRONT, ON_EPSILON);
  }
  return [...pieces, rest ?? []].filter((piece) => piece.length > 0);
}

/**
 * The pieces that get a `_surface` light in ericw-tools, whose number decides how bright a map's author saw the face.
 * Quake's compiler first cuts a face into strips that fit a lightmap, and these are then cut along a grid of the world.
 */
function chopAsQuake({ winding, mapping }: Outline): Winding[] {
  let pieces = [winding];
  for (const [x, y, z] of [mapping, mapping.slice(4)]) {
    const texelsPerUnit = Math.min(Math.hypot(x, y, z), MAX_TEXELS_PER_UNIT);
    if (texelsPerUnit === 0) continue;
    const step = STRIP_TEXELS / texelsPerUnit;
    pieces = pieces.flatMap((piece) =>
      slice(piece, normalize([x, y, z]), (min) => min + step, step, STRIP_MARGIN / texelsPerUnit),
    );
  }
  const nextGridLine = (min: number) => SINGLE_WIDTH * Math.ceil((min + GRID_MARGIN) / SINGLE_WIDTH);
  for (const axis of AXES)
    pieces = pieces.flatMap((piece) => slice(piece, axis, nextGridLine, SINGLE_WIDTH, GRID_MARGIN - ON_EPSILON));
  return pieces;
}

/** The spread at which faces get few enough lights. It is `minSpread` unless they would have too many. */
export function spreadOf(outlines: readonly Outline[], minSpread: number): number {
  const copies = outlines.reduce((sum, { winding }) => {
    const bounds = boundsOf(winding);
    const counts = [0, 1, 2]
      .map((axis) => countPieces(bounds[axis + 3] - bounds[axis], minSpread))
      .sort((a, b) => b - a);
    return sum + counts[0] * counts[1];
  }, 0);
  return minSpread * Math.max(1, Math.sqrt(copies / MAX_COPIES));
}

export function findShiningOutlines(
  level: Level,
  surfaceSettings: readonly BrushSettings[],
  { materials, group }: ShiningFaces,
): Outline[] {
  return findOutlines(level, (surface) => {
    const isInGroup = group === undefined || group === surfaceSettings[surface].surfaceLightGroup;
    return isInGroup && materials.includes(level.surfaces.material[surface]);
  });
}

/** Those that share a corner with another in their plane, and so are parts of a larger surface that the tree has cut up. */
function findCutOutlines({ faces }: Level, outlines: readonly Outline[]): Set<Outline> {
  const byCorner = new Map<string, Outline>();
  const cut = new Set<Outline>();
  for (const outline of outlines) {
    for (const corner of cornersOf(outline.winding)) {
      const key = `${faces.plane[outline.face]} ${corner}`;
      const other = byCorner.get(key);
      if (other) cut.add(other).add(outline);
      else byCorner.set(key, outline);
    }
  }
  return cut;
}

export function surfaceLights(
  level: Level,
  surfaceSettings: readonly BrushSettings[],
  template: SurfaceTemplate,
): Light[] {
  const isGlow = template.group === undefined;
  const outlines = findShiningOutlines(level, surfaceSettings, template);
  const spread = spreadOf(outlines, 1);
  const cut = findCutOutlines(level, outlines);
  return outlines.flatMap((outline) => {
    const { winding, plane, material } = outline;
    const normal = normalOf(plane);
    const pieces = isGlow || spread > 1 ? chop(winding, spread) : chopAsQuake(outline);
    const gain = isGlow || pieces.length === 1 || !cut.has(outline) ? 1 : FURTHER_CUTS;
    return pieces.flatMap((piece) => {
      const center = centroidOf(piece);
      // A liquid has a face on each side. Light passes through both, so only the one in the air shines.
      const [leaf] = leavesNear(level, addScaled(center, normal, 0.5), 0);
      const isSubmerged = material.kind === "liquid" && level.leaves.contents[leaf] !== Contents.Empty;
      if (isSubmerged || isSolidLeaf(level, leaf)) return [];
      return template.lightsAt(center, normal).map((light) => ({
        ...light,
        color: scale(light.color, gain),
        distanceScale: light.distanceScale / spread,
        isSharp: light.isSharp && pieces.length === 1,
      }));
    });
  });
}
