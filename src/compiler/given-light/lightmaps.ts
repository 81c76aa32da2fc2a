// A level's lightmaps one at a time: read out of its tables, sampled, and made into tables again.
import { MIN_LUXEL_SHIFT, NO_STYLE } from "../../level/constants.ts";
import type { Level } from "../../level/level.ts";
import { makeTable } from "../../level/tables.ts";
import { STYLES_PER_SURFACE } from "../light/kernels/constants.ts";
import type { LuxelLayout } from "../light/lattice.ts";

export interface Lightmap {
  readonly layout: LuxelLayout;
  /** By style: red, green and blue for each luxel. */
  readonly layers: ReadonlyMap<number, Uint8Array>;
  /** Its range of the level's `luxelDirections`. */
  readonly directions?: ArrayLike<number>;
}

const OWN_COLORS: Lightmap = {
  layout: { left: 0, top: 0, width: 0, height: 0, shift: MIN_LUXEL_SHIFT },
  layers: new Map(),
};

/** Undefined for a surface that shows its own colours. */
export function lightmapOf({ lightmaps, luxels }: Level, surface: number): Lightmap | undefined {
  const [width, height] = [lightmaps.size[2 * surface], lightmaps.size[2 * surface + 1]];
  if (!width) return undefined;
  const layers = new Map<number, Uint8Array>();
  for (let layer = 0; layer < STYLES_PER_SURFACE; layer++) {
    const style = lightmaps.styles[STYLES_PER_SURFACE * surface + layer];
    if (style === NO_STYLE) break;
    const first = lightmaps.luxels[2 * surface] + layer * width * height;
    layers.set(style, luxels.color.subarray(3 * first, 3 * (first + width * height)));
  }
  const [left, top] = [lightmaps.origin[2 * surface], lightmaps.origin[2 * surface + 1]];
  const directions = lightmaps.directions.subarray(2 * surface, 2 * surface + 2);
  return { layout: { left, top, width, height, shift: lightmaps.shift[surface] }, layers, directions };
}

/** Red, green and blue at texel (s, t), blended from four luxels and summed over the styles that are not `off`. */
export function lightAt({ layout, layers }: Lightmap, s: number, t: number, off: ReadonlySet<number>): number[] {
  const { left, top, width, height, shift } = layout;
  const u = Math.max(0, Math.min(s / (1 << shift) - left, width - 1));
  const v = Math.max(0, Math.min(t / (1 << shift) - top, height - 1));
  const column = Math.min(Math.floor(u), width - 2);
  const row = Math.min(Math.floor(v), height - 2);
  const light = [0, 0, 0];
  for (const [style, colors] of layers) {
    if (off.has(style)) continue;
    for (let j = row; j <= row + 1; j++) {
      for (let i = column; i <= column + 1; i++) {
        const weight = (1 - Math.abs(u - i)) * (1 - Math.abs(v - j));
        for (let channel = 0; channel < 3; channel++) light[channel] += weight * colors[3 * (j * width + i) + channel];
      }
    }
  }
  return light;
}

/** From one for each surface. */
export function lightmapTables(
  given: readonly (Lightmap | undefined)[],
): Pick<Level, "lightmaps" | "luxels" | "luxelGains"> {
  const all = given.map((lightmap) => lightmap ?? OWN_COLORS);
  const countOf = ({ layout, layers }: Lightmap) => layers.size * layout.width * layout.height;
  const color = new Uint8Array(3 * all.reduce((sum, lightmap) => sum + countOf(lightmap), 0));
  const ranges: number[] = [];
  let end = 0;
  for (const lightmap of all) {
    ranges.push(end / 3, countOf(lightmap));
    for (const colors of lightmap.layers.values()) {
      color.set(colors, end);
      end += colors.length;
    }
  }
  const lightmaps = makeTable("lightmaps", {
    origin: all.flatMap(({ layout }) => [layout.left, layout.top]),
    size: all.flatMap(({ layout }) => [layout.width, layout.height]),
    shift: all.map(({ layout }) => layout.shift),
    styles: all.flatMap(({ layers }) => [
      ...layers.keys(),
      ...new Array(STYLES_PER_SURFACE - layers.size).fill(NO_STYLE),
    ]),
    luxels: ranges,
    directions: all.flatMap(({ directions }) => Array.from(directions ?? [0, 0])),
  });
  return { lightmaps, luxels: makeTable("luxels", { color }), luxelGains: makeTable("luxelGains") };
}
