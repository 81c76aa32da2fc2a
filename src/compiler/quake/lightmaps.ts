// Quake's lightmaps are laid out as ours are, a luxel for every 16 texels or more, and are taken over as they stand.
// Those that are finer, or that have axes of their own, are resampled to that layout.
import type { Place, Reporter } from "../../formats/diagnostics.ts";
import type { Bsp } from "../../formats/quake/bsp.ts";
import type { BspFace } from "../../formats/quake/faces.ts";
import { type FaceLight, faceLightOf, type Luxels } from "../../formats/quake/lighting.ts";
import { normalOf } from "../../geometry/plane.ts";
import { addScaled, cross, dot, scale, type Vector } from "../../geometry/vector.ts";
import { NO_STYLE } from "../../level/constants.ts";
import type { Level } from "../../level/level.ts";
import { gridFromFloors } from "../given-light/floor-grid.ts";
import { type Lightmap, lightAt, lightmapTables } from "../given-light/lightmaps.ts";
import { STYLES_PER_SURFACE } from "../light/kernels/constants.ts";
import { type Extent, extentOf, type LuxelLayout, layOutLuxels } from "../light/lattice.ts";
import { texelAt } from "../light/outlines.ts";

/** Quake's own. */
const USUAL_SHIFT = 4;
/** A dark face still needs luxels, for moving lights. */
const LONGEST_DARK_SIDE = 24;
/** Beyond this many texels from the texture's origin, the renderer's numbers overflow. */
const FURTHEST_TEXEL = 1 << 28;
/** Faces may share their luxels, but not without end. */
const MAX_SHARING = 8;
/** Where a resampled luxel takes its light from, in its own widths. */
const TAPS = [-0.25, 0.25].flatMap((across) => [-0.25, 0.25].map((down) => [across, down]));
const NO_STYLES: ReadonlySet<number> = new Set();

/** `faces` has one for each surface. A level with no light stays unlit. */
export function adoptLight(level: Level, faces: readonly BspFace[], bsp: Bsp, luxels: Luxels, report: Reporter): Level {
  const luxelCount = Math.floor(luxels.values.length / luxels.channels);
  if (luxelCount === 0) return level;
  const usualShift = usualShiftOf(level);
  const place: Place = { file: bsp.lighting.file };
  let luxelsLeft = MAX_SHARING * luxelCount;
  const lightmaps = faces.map((face, surface): Lightmap | undefined => {
    if (face.isSpecial || !level.materials[level.surfaces.material[surface]].lit) return undefined;
    const extent = extentOf(face.winding, face.mapping);
    const light = faceLightOf(face, bsp.bspx, bsp.faceCount, usualShift);
    if (light.firstLuxel < 0 || light.styles.length === 0) {
      const layout = layOutLuxels(extent, USUAL_SHIFT, LONGEST_DARK_SIDE);
      return layout && { layout, layers: new Map() };
    }
    const stored = storedLayout(extent, light);
    const area = stored.width * stored.height;
    luxelsLeft -= light.styles.length * area;
    const fits = light.firstLuxel + light.styles.length * area <= luxelCount && luxelsLeft >= 0;
    if (!fits || !((Math.abs(stored.left) + Math.abs(stored.top)) * 2 ** stored.shift < FURTHEST_TEXEL)) {
      throw bsp.lighting.damaged("does not fit the faces");
    }

    const layout = { ...stored, width: Math.max(stored.width, 2), height: Math.max(stored.height, 2) };
    const layers = new Map<number, Uint8Array>();
    light.styles.forEach((style, layer) => {
      if (style < NO_STYLE && layer < STYLES_PER_SURFACE) {
        layers.set(style, readLayer(stored, layout, light.firstLuxel + layer * area, luxels));
      } else
        report.warn(place, `light is left out where a face has over ${STYLES_PER_SURFACE} styles, or one over 254`);
    });
    return stored.shift >= USUAL_SHIFT ? { layout, layers } : resample({ layout, layers }, extent, face, light);
  });
  const lit = { ...level, ...lightmapTables(lightmaps) };
  return { ...lit, ...gridFromFloors(lit) };
}

/** ericw-tools leaves its `-lightmap_scale` in the worldspawn, and rounds it up to a power of two. */
function usualShiftOf({ entities: [{ keys }] }: Level): number {
  const texels = Number(keys._lightmap_scale ?? keys.lightmap_scale);
  return texels >= 1 ? Math.ceil(Math.log2(texels)) : USUAL_SHIFT;
}

/** Quake's file does not say how large a lightmap is. Its compiler worked that out in single precision, and so must we. */
function storedLayout(extent: Extent, { shift, decoupled }: FaceLight): LuxelLayout {
  if (decoupled) return { left: 0, top: 0, width: decoupled.width, height: decoupled.height, shift: 0 };
  const [minS, minT, maxS, maxT] = extent.map((texel) => Math.fround(texel) / (1 << shift));
  const [left, top] = [Math.floor(minS), Math.floor(minT)];
  return { left, top, width: Math.ceil(maxS) - left + 1, height: Math.ceil(maxT) - top + 1, shift };
}

function readLayer(stored: LuxelLayout, { width, height }: LuxelLayout, first: number, luxels: Luxels): Uint8Array {
  const { channels, values } = luxels;
  const layer = new Uint8Array(3 * width * height);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const luxel = first + Math.min(y, stored.height - 1) * stored.width + Math.min(x, stored.width - 1);
      for (let channel = 0; channel < 3; channel++) layer[at++] = values[channels * luxel + (channel % channels)];
    }
  }
  return layer;
}

function resample(given: Lightmap, extent: Extent, face: BspFace, { decoupled }: FaceLight): Lightmap | undefined {
  // It need have no more luxels than were given, but for those that its other alignment adds at the edges.
  const layout = layOutLuxels(
    extent,
    USUAL_SHIFT,
    2 * Math.ceil(Math.sqrt(given.layout.width * given.layout.height)) + 64,
  );
  if (!layout) return undefined;
  const { left, top, width, height, shift } = layout;
  const pointAt = pointsOf(face);
  const layers = new Map<number, Uint8Array>();
  for (const [style, colors] of given.layers) {
    const layer = { layout: given.layout, layers: new Map([[style, colors]]) };
    const sums = new Float32Array(3 * width * height);
    for (let luxel = 0; luxel < width * height; luxel++) {
      for (const [across, down] of TAPS) {
        const s = (left + (luxel % width) + across) * 2 ** shift;
        const t = (top + Math.floor(luxel / width) + down) * 2 ** shift;
        const [u, v] = decoupled ? texelAt(decoupled.mapping, pointAt(s, t)) : [s, t];
        const color = lightAt(layer, u || 0, v || 0, NO_STYLES);
        for (let channel = 0; channel < 3; channel++) sums[3 * luxel + channel] += color[channel];
      }
    }
    layers.set(
      style,
      Uint8Array.from(sums, (sum) => Math.round(sum / TAPS.length)),
    );
  }
  return { layout, layers };
}

/** From a texel to its point on the face's plane, by Cramer's rule. */
function pointsOf({ mapping, plane }: BspFace): (s: number, t: number) => Vector {
  const [axisS, axisT] = [0, 4].map((at): Vector => [mapping[at], mapping[at + 1], mapping[at + 2]]);
  const normal = normalOf(plane);
  const volume = dot(axisS, cross(axisT, normal));
  const [perS, perT, perUnit] = [cross(axisT, normal), cross(normal, axisS), cross(axisS, axisT)].map((way) =>
    scale(way, 1 / volume),
  );
  return (s, t) => addScaled(addScaled(scale(perUnit, plane.distance), perS, s - mapping[3]), perT, t - mapping[7]);
}
