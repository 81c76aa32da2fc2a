// Lightmaps one at a time, for light that comes ready-made.
import { MIN_LUXEL_SHIFT, NO_STYLE } from "../../level/constants.ts";
import type { Level } from "../../level/level.ts";
import { makeTable } from "../../level/tables.ts";
import type { LuxelLayout } from "../light/lattice.ts";

export const MAX_LAYERS = 4;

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
  for (let layer = 0; layer < MAX_LAYERS && lightmaps.styles[MAX_LAYERS * surface + layer] !== NO_STYLE; layer++) {
    const first = lightmaps.luxels[2 * surface] + layer * width * height;
    layers.set(
      lightmaps.styles[MAX_LAYERS * surface + layer],
      luxels.color.subarray(3 * first, 3 * (first + width * height)),
    );
  }
  const [left, top] = [lightmaps.origin[2 * surface], lightmaps.origin[2 * surface + 1]];
  const directions = lightmaps.directions.subarray(2 * surface, 2 * surface + 2);
  return { layout: { left, top, width, height, shift: lightmaps.shift[surface] }, layers, directions };
}

/** From one for each surface. */
export function lightmapTables(given: readonly (Lightmap | undefined)[]): Pick<Level, "lightmaps" | "luxels"> {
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
    styles: all.flatMap(({ layers }) => [...layers.keys(), ...new Array(MAX_LAYERS - layers.size).fill(NO_STYLE)]),
    luxels: ranges,
    directions: all.flatMap(({ directions }) => Array.from(directions ?? [0, 0])),
  });
  return { lightmaps, luxels: makeTable("luxels", { color }) };
}
