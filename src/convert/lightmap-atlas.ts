// The lightmaps of surfaces, packed into images. A luxel becomes the centre of a pixel, and a surface's luxels reach to its
// edges or past them. So a GPU's bilinear filter gives the very light that the renderer interpolates, and the seams that the
// compiler has stitched stay shut.
//
// Halfspace multiplies a texture's sRGB values by the light, and a glTF viewer multiplies linear ones. No one factor does
// the same to every colour, since sRGB is not a pure power, and the obvious one makes dark textures a fifth too dark. So a
// pixel holds the linear factor that is exact for one grey, which is the mean of the level's textures.
import { toSrgb } from "../formats/model.ts";
import type { Level } from "../level/level.ts";
import { type Atlas, packAtlas } from "./atlas.ts";
import { meanColorOf, texelsOf } from "./images.ts";
import { Memo } from "./output.ts";
import { toLinear } from "./space.ts";
import { luxelAlong, type SurfaceLight } from "./surface-light.ts";

/** Pixels round each chart that repeat its edge. With multisampling, a GPU reads a little way outside a triangle. */
const GUTTER = 1;
/** Below this the curve would wash out the shadows on the brighter textures. Above the other it hardly changes. */
const [MIN_GREY, MAX_GREY] = [0.12, 0.5];

export class LightmapAtlas {
  readonly pages: Atlas["pages"];
  /** What a pixel is multiplied by, once it is linear. */
  readonly intensity: number;
  readonly grey: number;
  private readonly placements: ReadonlyMap<number, Atlas["placements"][number]>;

  /** Each of `surfaces` must have a lightmap. */
  constructor(
    private readonly level: Level,
    light: SurfaceLight,
    surfaces: readonly number[],
  ) {
    const grids = surfaces.map((surface) => light.luxelsOf(surface));
    const sizes = grids.map(({ width, height }) => ({ width: width + 2 * GUTTER, height: height + 2 * GUTTER }));
    const { pages, placements } = packAtlas(sizes);
    this.pages = pages;
    this.placements = new Map(surfaces.map((surface, chart) => [surface, placements[chart]]));

    const brightest = grids.reduce((most, { values }) => values.reduce((a, b) => Math.max(a, b), most), 1);
    this.grey = meanGreyOf(level, surfaces);
    const factorFor = (light: number) => toLinear(this.grey * light) / toLinear(this.grey);
    this.intensity = factorFor(brightest);
    const byteFor = (light: number) => Math.round(255 * toSrgb(factorFor(light) / this.intensity));
    grids.forEach(({ width, height, values }, chart) => {
      const { page, left, top } = placements[chart];
      const { rgba, width: pitch } = pages[page];
      const inside = (place: number, size: number) => Math.min(Math.max(place - GUTTER, 0), size - 1);
      for (let y = 0; y < sizes[chart].height; y++) {
        for (let x = 0; x < sizes[chart].width; x++) {
          const from = 3 * (inside(y, height) * width + inside(x, width));
          const to = 4 * ((top + y) * pitch + left + x);
          for (let channel = 0; channel < 3; channel++) rgba[to + channel] = byteFor(values[from + channel]);
        }
      }
    });
  }

  pageOf(surface: number): number | undefined {
    return this.placements.get(surface)?.page;
  }

  coordinatesOf(surface: number, s: number, t: number): number[] {
    const { page, left, top } = this.placements.get(surface) as Atlas["placements"][number];
    return [
      (left + GUTTER + 0.5 + luxelAlong(this.level, surface, 0, s)) / this.pages[page].width,
      (top + GUTTER + 0.5 + luxelAlong(this.level, surface, 1, t)) / this.pages[page].height,
    ];
  }
}

/** The sRGB value of the surfaces' textures, on average over their luxels. */
function meanGreyOf(level: Level, surfaces: readonly number[]): number {
  const greys = new Memo<number>();
  let [sum, luxels] = [0, 0];
  for (const surface of surfaces) {
    const index = level.surfaces.material[surface];
    const { solid, frames } = level.materials[index];
    const grey = greys.get(index, () => {
      const [red, green, blue] = solid?.colors[0] ?? meanColorOf(texelsOf(level, frames[0]));
      return (red + green + blue) / (3 * 255);
    });
    const area = level.lightmaps.size[2 * surface] * level.lightmaps.size[2 * surface + 1];
    sum += grey * area;
    luxels += area;
  }
  return Math.min(Math.max(Math.round((100 * sum) / (luxels || 1)) / 100, MIN_GREY), MAX_GREY);
}
