// Looks at a lit level along single rays. It sees what does not move or shimmer: the first frame of each texture, times
// the light as the level starts, through whatever is translucent.

import { normalOf } from "../../geometry/plane.ts";
import { addScaled, dot, scale, type Vector } from "../../geometry/vector.ts";
import { LIGHT_ONE } from "../../level/constants.ts";
import type { Level } from "../../level/level.ts";
import { CUBE_SIDES, type Material } from "../../level/material.ts";
import { NONE } from "../../level/tables.ts";
import { type Lightmap, lightAt, lightmapOf } from "../given-light/lightmaps.ts";
import { compileKernels, Kernel } from "../light/kernel.ts";
import { NOWHERE } from "../light/kernels/constants.ts";
import { findOutlines, type Outline, texelAt } from "../light/outlines.ts";
import { packMaterials } from "../light/pack/materials.ts";
import { packRules, UNLIT_RULES } from "../light/pack/rules.ts";
import { packFaces } from "../light/pack/scene.ts";
import { stylesThatStartOff } from "../light/styles.ts";
import { materialColor } from "../light/texture-colors.ts";

const BLACK: Vector = [0, 0, 0];
const FULLBRIGHT = [LIGHT_ONE, LIGHT_ONE, LIGHT_ONE];
/** Faces that one ray may pass through. */
const MAX_PASSES = 16;
/** Units that a ray steps on from a face that it passes. */
const STEP = 0.05;

export class RayCaster {
  private readonly plainColors = new Map<Material, Vector>();
  /** Of the surfaces seen so far. */
  private readonly lightmaps: (Lightmap | undefined)[] = [];
  private readonly darkStyles: ReadonlySet<number>;
  /** By surface. */
  private readonly outlines: Outline[] = [];
  private readonly kernel: Kernel;

  constructor(private readonly level: Level) {
    for (const outline of findOutlines(level)) this.outlines[outline.surface] = outline;
    this.darkStyles = stylesThatStartOff(level);
    const triggers = new Set(
      level.entities.filter(({ keys }) => keys.classname?.startsWith("trigger")).map(({ model }) => model),
    );
    this.kernel = new Kernel(compileKernels(), {
      ...packFaces(level),
      ...packMaterials(level, () => false),
      rules: packRules([UNLIT_RULES, { ...UNLIT_RULES, shadows: 0 }]),
      // Triggers are not seen, so they take the rules that stop no ray.
      surfaceRules: Int32Array.from(this.outlines, (outline) => Number(triggers.has(outline?.model))),
    });
  }

  /** From 0 to 255, along a direction of length 1. */
  look(from: Vector, direction: Vector): Vector {
    let seen = BLACK;
    let clearness = 1;
    let point = from;
    for (let pass = 0; pass < MAX_PASSES && clearness > 0; pass++) {
      const hit = this.kernel.exports.trace(...point, ...direction);
      if (hit === NOWHERE) break;
      point = addScaled(point, direction, this.kernel.exports.tracedDistance());
      const outline = this.outlines[hit];
      const { material, plane } = outline;
      // The two faces of a liquid lie in one plane, and a ray meets only one of them.
      const isFacing = dot(normalOf(plane), direction) < 0;
      if (isFacing || material.kind === "liquid" || outline.isDisplaced) {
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
    const color = this.plainColors.get(material) ?? scale(materialColor(this.level, material), 255);
    this.plainColors.set(material, color);
    return color;
  }

  private surfaceColor({ material, mapping, surface }: Outline, point: Vector): Vector {
    const [s, t] = texelAt(mapping, point);
    const texel = this.texel(material.frames[0], s, t);
    const color = material.solid ? this.plainColor(material) : texel;
    const [emission, diffuse] =
      material.illuminationMap === NONE ? [0, 255] : this.texel(material.illuminationMap, s, t);
    // A texel's fourth byte runs from 1, which is fullbright, to 255.
    const litShare = Math.max(0, texel[3] - 1) / 254;
    this.lightmaps[surface] ??= lightmapOf(this.level, surface);
    const lightmap = this.lightmaps[surface];
    const light = lightmap ? lightAt(lightmap, s, t, this.darkStyles) : FULLBRIGHT;
    const [red, green, blue] = light.map((luxel, i) => {
      const lit = (luxel / LIGHT_ONE) * (diffuse / 255);
      return Math.min(255, color[i] * (1 - litShare + litShare * lit + emission / 255));
    });
    return [red, green, blue];
  }
}
