// Looks at a lit level along single rays. It sees what does not move or shimmer: the first frame of each texture, times
// the light as the level starts, through whatever is translucent.
import { addScaled, dot, type Vector } from "../../geometry/vector.ts";
import { LIGHT_ONE, NO_STYLE } from "../../level/constants.ts";
import type { Level } from "../../level/level.ts";
import { CUBE_SIDES, type Material } from "../../level/material.ts";
import { NONE } from "../../level/tables.ts";
import { compileKernels, Kernel } from "../light/kernel.ts";
import { NOWHERE, SHADOWS_ALL } from "../light/kernels/constants.ts";
import { findOutlines, type Outline } from "../light/outlines.ts";
import { packMaterials, packRules } from "../light/rules.ts";
import { packFaces } from "../light/scene.ts";
import { stylesThatStartOff } from "../light/styles.ts";
import { materialColor } from "../light/texture-colors.ts";

const BLACK: Vector = [0, 0, 0];
/** Faces that one ray may pass through. */
const MAX_LAYERS = 16;
/** Units that a ray steps on from a face that it passes. */
const STEP = 0.05;

export class Eye {
  private readonly solidColors = new Map<Material, Vector>();
  private readonly darkStyles: ReadonlySet<number>;

  private constructor(
    private readonly level: Level,
    private readonly outlines: readonly Outline[],
    private readonly kernel: Kernel,
  ) {
    this.darkStyles = stylesThatStartOff(level);
  }

  static async create(level: Level): Promise<Eye> {
    const triggers = new Set(
      level.entities.filter(({ keys }) => keys.classname?.startsWith("trigger")).map(({ model }) => model),
    );
    const outlines: Outline[] = [];
    for (const outline of findOutlines(level)) outlines[outline.surface] = outline;
    const scene = {
      ...packFaces(level),
      ...packMaterials(level, () => false),
      rules: packRules([SHADOWS_ALL, 0].map((shadows) => ({ minlight: BLACK, shadows }))),
      surfaceRules: Int32Array.from(outlines, (outline) => Number(triggers.has(outline?.model))),
    };
    return new Eye(level, outlines, await Kernel.create(await compileKernels(), scene));
  }

  /** From 0 to 255, along a direction of length 1. */
  look(from: Vector, direction: Vector): Vector {
    let seen = BLACK;
    let clearness = 1;
    let point = from;
    for (let layer = 0; layer < MAX_LAYERS && clearness > 0; layer++) {
      const hit = this.kernel.exports.trace(...point, ...direction);
      if (hit === NOWHERE) break;
      point = addScaled(point, direction, this.kernel.exports.tracedDistance());
      const outline = this.outlines[hit];
      const { material, plane } = outline;
      // The two faces of a liquid lie in one plane, and a ray meets only one of them.
      const isFacing = dot([plane.x, plane.y, plane.z], direction) < 0;
      if (isFacing || material.kind === "liquid" || outline.triangles.length > 0) {
        const color = material.kind === "sky" ? this.skyColor(material, direction) : this.surfaceColor(outline, point);
        seen = addScaled(seen, color, clearness * material.opacity);
        if (!material.additive) clearness *= 1 - material.opacity;
      }
      point = addScaled(point, direction, STEP);
    }
    return seen;
  }

  /** Red, green, blue and alpha at a place in a repeating texture. */
  private texel(texture: number, s: number, t: number): Uint8Array {
    const { size, texels } = this.level.textures;
    const wrap = (value: number, side: number) => ((Math.floor(value) % side) + side) % side;
    const at = texels[2 * texture] + wrap(t, size[2 * texture + 1]) * size[2 * texture] + wrap(s, size[2 * texture]);
    return this.level.texels.color.subarray(4 * at, 4 * at + 4);
  }

  /** A sky that scrolls is never the same twice, so its mean colour stands for it. */
  private skyColor(material: Material, direction: Vector): Vector {
    if (material.environment === NONE) return this.plainColor(material);
    const depths = CUBE_SIDES.map(({ forward }) => dot(forward, direction));
    const side = depths.indexOf(Math.max(...depths));
    const size = this.level.textures.size[2 * material.environment];
    const along = (axis: Vector) => Math.min(size - 1, (size / 2) * (1 + dot(axis, direction) / depths[side]));
    const [red, green, blue] = this.texel(
      material.environment + side,
      along(CUBE_SIDES[side].right),
      along(CUBE_SIDES[side].down),
    );
    return [red, green, blue];
  }

  private plainColor(material: Material): Vector {
    const color = this.solidColors.get(material) ?? addScaled(BLACK, materialColor(this.level, material), 255);
    this.solidColors.set(material, color);
    return color;
  }

  private surfaceColor({ material, mapping: m, surface }: Outline, [x, y, z]: Vector): Vector {
    const s = m[0] * x + m[1] * y + m[2] * z + m[3];
    const t = m[4] * x + m[5] * y + m[6] * z + m[7];
    const texel = this.texel(material.frames[0], s, t);
    const color = material.solid ? this.plainColor(material) : texel;
    const [emission, diffuse] =
      material.illuminationMap === NONE ? [0, 255] : this.texel(material.illuminationMap, s, t);
    const litShare = Math.max(0, texel[3] - 1) / 254;
    const [red, green, blue] = this.lightAt(surface, s, t).map((light, i) => {
      return Math.min(255, color[i] * (1 - litShare + emission / 255 + (litShare * light * diffuse) / 255));
    });
    return [red, green, blue];
  }

  /** 1 shows a texture at its own colour. */
  private lightAt(surface: number, s: number, t: number): number[] {
    const { lightmaps, luxels } = this.level;
    const [width, height] = [lightmaps.size[2 * surface], lightmaps.size[2 * surface + 1]];
    if (!width) return [1, 1, 1];
    const step = 1 << lightmaps.shift[surface];
    const u = Math.max(0, Math.min(s / step - lightmaps.origin[2 * surface], width - 1.001));
    const v = Math.max(0, Math.min(t / step - lightmaps.origin[2 * surface + 1], height - 1.001));
    const light = [0, 0, 0];
    for (let layer = 0; layer < 4 && lightmaps.styles[4 * surface + layer] !== NO_STYLE; layer++) {
      if (this.darkStyles.has(lightmaps.styles[4 * surface + layer])) continue;
      const first = lightmaps.luxels[2 * surface] + (layer * height + Math.floor(v)) * width + Math.floor(u);
      for (let corner = 0; corner < 4; corner++) {
        const weight = (corner & 1 ? u % 1 : 1 - (u % 1)) * (corner & 2 ? v % 1 : 1 - (v % 1));
        const at = 3 * (first + (corner & 1) + (corner >> 1) * width);
        for (let i = 0; i < 3; i++) light[i] += (weight * luxels.color[at + i]) / LIGHT_ONE;
      }
    }
    return light;
  }
}
