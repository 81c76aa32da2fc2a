// The faces of the world and of brush entities, as polygons that wear the level's textures and lightmaps.
import type { Plane } from "../../geometry/plane.ts";
import { cornersOf } from "../../geometry/winding.ts";
import type { Level } from "../../level/level.ts";
import { planeAt, windingAt } from "../../level/rows.ts";
import type { Instance, Scene } from "../../world/scene.ts";
import type { Polygon } from "../pipeline/polygon.ts";
import { lightmapOf } from "../shading/baked-light.ts";
import { rippleAt } from "../shading/ripple.ts";
import { blendOf, type LinearFunction, type Shader } from "../shading/shader.ts";
import { skyShader } from "../shading/sky-shader.ts";
import { TexturedShader, UNLIT } from "../shading/textured-shader.ts";
import { Textures } from "../shading/textures.ts";
import { ModelTransform } from "./model-transform.ts";

export class Faces {
  readonly level: Level;
  readonly textures: Textures;

  constructor(
    readonly scene: Scene,
    readonly isLit: boolean,
  ) {
    this.level = scene.level;
    this.textures = new Textures(scene.level, scene.time);
  }

  /** One polygon for each face, in order. Model 0 is the world, which has no instance. */
  ofModel(model: number, instance?: Instance): Polygon[] {
    const { level } = this;
    const transform = instance && new ModelTransform(instance);
    const [first, count] = level.models.faces.subarray(2 * model);
    return Array.from({ length: count }, (_, index) => {
      const face = first + index;
      let plane = planeAt(level, level.faces.plane[face]);
      let winding = windingAt(level, level.faces.corners, face);
      let mapping = this.mappingOf(level.faces.surface[face]);
      if (transform) {
        plane = transform.plane(plane);
        winding = cornersOf(winding).flatMap((corner) => transform.point(corner));
        mapping = mapping.map((axis) => transform.linear(axis));
      }
      return { plane, winding, shader: this.shaderOf(level.faces.surface[face], plane, mapping, instance) };
    });
  }

  private mappingOf(surface: number): LinearFunction[] {
    const { mapping } = this.level.surfaces;
    return [8 * surface, 8 * surface + 4].map((at) => ({
      slope: [mapping[at], mapping[at + 1], mapping[at + 2]],
      offset: mapping[at + 3],
    }));
  }

  private shaderOf(surface: number, plane: Plane, [s, t]: LinearFunction[], instance?: Instance): Shader {
    const { level, scene, textures } = this;
    const material = level.materials[level.surfaces.material[surface]];
    if (material.kind === "sky") return skyShader(material, textures, scene.time);
    const opacity = instance?.opacity ?? 1;
    const options = {
      texture: textures.rowOf(material, instance?.switched),
      blend: blendOf(material, opacity),
      opacity: material.opacity * opacity,
      light: this.isLit && material.lit ? lightmapOf(level, surface, scene.styles) : UNLIT,
      ripple: material.kind === "liquid" ? rippleAt(scene.time) : undefined,
    };
    return new TexturedShader(textures, options, plane, s, t);
  }
}
