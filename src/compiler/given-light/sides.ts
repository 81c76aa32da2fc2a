// Light that a map states instead of casting, as Doom's sectors do. It rides on the last number of each side, which
// editors keep, and needs no rays, so it is there in every mode. What the map's own lights cast is added to it.
import { parseDecimal } from "../../formats/text.ts";
import { NO_STYLE } from "../../level/constants.ts";
import type { Level } from "../../level/level.ts";
import { STYLES_PER_SURFACE } from "../light/kernels/constants.ts";
import { extentOf, layOutLuxels } from "../light/lattice.ts";
import { findOutlines, type Outline } from "../light/outlines.ts";
import { gridFromFloors } from "./floor-grid.ts";
import { type Lightmap, lightmapOf, lightmapTables } from "./lightmaps.ts";

/** The worldspawn's key that turns it on. Its value serves for the sides that have none. */
export const SIDE_LIGHT_KEY = "_side_light";

/** Even light needs few luxels, but moving lights are drawn on them too. */
const SHIFT = 5;
const LONGEST_SIDE = 32;

/** Each light is a luxel's value. */
export interface SideLight {
  readonly steady: number;
  /** Added at the strength that `style` has from moment to moment. */
  readonly varying: number;
  readonly style: number;
}

/** In decimal digits that an author can read: 10040096 is style 10, 40 varying and 96 steady. */
export function packSideLight({ steady, varying, style }: SideLight): number {
  return varying > 0 ? 1e6 * style + 1e3 * varying + steady : steady;
}

function unpackSideLight(value: number): SideLight {
  const digits = (unit: number) => Math.min(Math.floor(Math.max(value, 0) / unit) % 1000, NO_STYLE - 1);
  return { steady: digits(1), varying: digits(1e3), style: digits(1e6) };
}

/** `values` has the last number of each surface's side. */
export function lightSides(level: Level, values: Int32Array): Level {
  const usual = parseDecimal(level.entities[0].keys[SIDE_LIGHT_KEY] ?? "");
  if (!(usual > 0)) return level;
  const lightmaps = new Array<Lightmap | undefined>(level.surfaces.count).fill(undefined);
  for (const outline of findOutlines(level)) {
    const { surface, material } = outline;
    if (material.lit) lightmaps[surface] = withLight(level, outline, unpackSideLight(values[surface] || usual));
  }
  const lit = { ...level, ...lightmapTables(lightmaps) };
  return { ...lit, ...gridFromFloors(lit) };
}

function withLight(level: Level, { surface, winding, mapping }: Outline, light: SideLight): Lightmap | undefined {
  const cast = lightmapOf(level, surface);
  const layout = cast?.layout ?? layOutLuxels(extentOf(winding, mapping), SHIFT, LONGEST_SIDE);
  if (!layout) return undefined;
  const layers = new Map<number, Uint8Array>();
  const add = (style: number, amount: number) => {
    const before = layers.get(style) ?? cast?.layers.get(style) ?? new Uint8Array(3 * layout.width * layout.height);
    const after = before.map((value) => Math.min(value + amount, 255));
    layers.set(style, after);
  };
  add(0, light.steady);
  if (light.varying > 0) add(light.style, light.varying);
  for (const [style, colors] of cast?.layers ?? []) {
    if (!layers.has(style) && layers.size < STYLES_PER_SURFACE) layers.set(style, colors);
  }
  return { layout, layers, directions: cast?.directions };
}
