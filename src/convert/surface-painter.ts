// Paints a surface as the renderer's surface cache holds it: texture times light, with bumps and glow.
import type { Image } from "../formats/image/image.ts";
import { dot, length } from "../geometry/vector.ts";
import type { Level } from "../level/level.ts";
import { NONE } from "../level/tables.ts";
import { directionAt } from "../world/light-grid.ts";
import type { Placement, Size } from "./atlas.ts";
import { boxFiltered, colorsOf, frameOf, moveBrightnessToAlpha, texelsOf, wrapped } from "./images.ts";
import { Memo } from "./output.ts";
import { paintSolid } from "./solid-texture.ts";
import { frameOfSurface, type SurfaceFrame } from "./surface.ts";
import { hasLightmap, interpolate, type LuxelGrid, luxelAlong, type SurfaceLight } from "./surface-light.ts";

/** Pixel (x, y) of a chart covers `step` by `step` texels, from `(firstS + x * step, firstT + y * step)`. */
export interface Chart extends Size {
  readonly surface: number;
  readonly step: number;
  readonly firstS: number;
  readonly firstT: number;
}

/** A material's images, filtered for one step. */
interface Layers extends Size {
  readonly rgba: Uint8Array;
  readonly glow: Uint8Array;
  readonly normals?: Uint8Array;
  readonly illumination?: Uint8Array;
}

/** As in src/render/kernels/surfaces/lightmap.ts: light that grazes lower than this cosine deepens bumps no further. */
const MIN_ELEVATION = 0.35;
/** A vast surface may have a far greater step, and is not worth the time that so wide a filter would take. */
const MAX_FILTER_SIDE = 16;

export class SurfacePainter {
  private readonly layers = new Memo<Layers>();

  /** With no `light`, surfaces are painted at their own colours. `switched` are those that show their switched frames. */
  constructor(
    private readonly level: Level,
    private readonly switched: ReadonlySet<number>,
    private readonly light?: SurfaceLight,
  ) {}

  paint(page: Image, chart: Chart & Placement): void {
    const { level } = this;
    const { surface, step } = chart;
    const { solid, additive } = level.materials[level.surfaces.material[surface]];
    const { width, height, rgba, glow, normals, illumination } = this.layersOf(chart);
    const frame = frameOfSurface(level, surface);
    const luxels = hasLightmap(level, surface) ? this.light?.luxelsOf(surface) : undefined;
    const directions = luxels && normals && directionsOf(level, surface, frame);
    const pixelSize = step * length(frame.alongS);
    const [color, light, way, point] = [0, 1, 2, 3].map(() => new Float64Array(3));

    for (let y = 0; y < chart.height; y++) {
      const t = chart.firstT + (y + 0.5) * step;
      const textureRow = wrapped(chart.firstT + y * step, height) * width;
      const luxelRow = luxels ? luxelAlong(level, surface, 1, t) : 0;
      for (let x = 0, to = 4 * ((chart.top + y) * page.width + chart.left); x < chart.width; x++, to += 4) {
        const s = chart.firstS + (x + 0.5) * step;
        const from = 4 * (textureRow + wrapped(chart.firstS + x * step, width));
        for (let i = 0; i < 3; i++) {
          color[i] = rgba[from + i];
          point[i] = frame.corner[i] + s * frame.alongS[i] + t * frame.alongT[i];
          light[i] = 1;
        }
        if (solid) paintSolid(color, solid, point, pixelSize);
        if (luxels) {
          const luxelColumn = luxelAlong(level, surface, 0, s);
          interpolate(light, luxels, luxelColumn, luxelRow);
          if (directions) interpolate(way, directions, luxelColumn, luxelRow);
          const share =
            (directions ? bumpAt(normals, from, way) : 1) * (illumination ? illumination[from + 1] / 255 : 1);
          const emitted = illumination ? illumination[from] / 255 : 0;
          for (let i = 0; i < 3; i++) light[i] = Math.max(light[i] * share + emitted, glow[from >> 2] / 255);
        }
        for (let i = 0; i < 3; i++) page.rgba[to + i] = Math.min(color[i] * light[i] + 0.5, 255);
        page.rgba[to + 3] = rgba[from + 3];
        if (additive) moveBrightnessToAlpha(page.rgba, to);
      }
    }
  }

  private layersOf({ surface, step }: Chart): Layers {
    const { level } = this;
    const index = level.surfaces.material[surface];
    const material = level.materials[index];
    const frame = frameOf(material, this.switched.has(surface));
    const side = Math.min(step, MAX_FILTER_SIDE);
    return this.layers.get([index, frame, side], () => {
      const { width, height, rgba, glow } = colorsOf(level, material, frame);
      const filtered = (values: Uint8Array) => boxFiltered(values, width, height, side);
      const mapAt = (row: number) => (row === NONE ? undefined : filtered(texelsOf(level, row).rgba));
      const maps = { normals: mapAt(material.normalMap), illumination: mapAt(material.illuminationMap) };
      return { width, height, rgba: filtered(rgba), glow: filtered(glow), ...maps };
    });
  }
}

/** Each luxel's direction to the light in tangent space, divided by the sine of its elevation. */
function directionsOf({ lightmaps, luxelDirections }: Level, surface: number, frame: SurfaceFrame): LuxelGrid {
  const [width, height] = lightmaps.size.subarray(2 * surface);
  const [first, count] = lightmaps.directions.subarray(2 * surface);
  const values = new Float32Array(3 * width * height);
  for (let luxel = 0; luxel < count; luxel++) {
    const way = directionAt(luxelDirections.direction, first + luxel);
    const elevation = Math.max(dot(way, frame.normal) / (length(way) || 1), MIN_ELEVATION);
    values.set(
      [frame.tangent, frame.bitangent, frame.normal].map((axis) => dot(way, axis) / elevation),
      3 * luxel,
    );
  }
  return { width, height, values };
}

/** What a texel's tilt multiplies its light by. */
function bumpAt(normals: Uint8Array, at: number, way: Float64Array): number {
  const tilt = (normals[at] - 128) * way[0] + (normals[at + 1] - 128) * way[1] + (normals[at + 2] - 255) * way[2];
  return Math.min(Math.max(1 + tilt / 128, 0), 2);
}
