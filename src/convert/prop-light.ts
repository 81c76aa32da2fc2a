// The grid's light on a prop, as the linear colours of its vertices, for when light is baked. Such a colour can darken a
// texture and never brighten it.
import { addScaled, dot, length, scale, type Vector } from "../geometry/vector.ts";
import type { Level } from "../level/level.ts";
import type { Material } from "../level/material.ts";
import { anglesToAxes } from "../world/camera.ts";
import type { Instance } from "../world/instance.ts";
import { LightGrid } from "../world/light-grid.ts";
import { poseBones } from "../world/skeleton.ts";
import { frameOf, texelsOf, wrapped } from "./images.ts";
import { toLinear } from "./space.ts";

/** The share of the directed light that a sprite gets, whichever way it faces. */
const SPRITE_FACING = 0.6;

export class PropLight {
  private readonly grid: LightGrid;

  /** `styles` is the strength of each light style. */
  constructor(
    private readonly level: Level,
    private readonly styles: Float32Array,
  ) {
    this.grid = new LightGrid(level);
  }

  /** One colour for all of it, so it glows only as much as its dimmest texel does. */
  onSprite(instance: Instance, material: Material): number[] {
    const { ambient, directed } = this.grid.at(instance.origin, this.styles);
    const { rgba } = texelsOf(this.level, material.frames[0]);
    const dimmest = rgba.reduce((most, value, at) => ((at & 3) === 3 ? Math.max(most, value) : most), 0);
    return asColor(addScaled(ambient, directed, SPRITE_FACING), Math.max(instance.glow, glowOf(dimmest)));
  }

  /** Returns a function from a vertex of the instance's mesh, in one of its poses, to its colour. */
  onMesh(instance: Instance, material: Material, pose: number): (vertex: number) => number[] {
    const { level } = this;
    const { firstCoordinate } = level.meshes[instance.asset];
    const { ambient, directed, direction } = this.grid.at(instance.origin, this.styles);
    const axes = new Float64Array(9);
    anglesToAxes(axes, instance.angles);
    const along = (at: number) => dot(direction, vectorAt(axes, at));
    const toLight: Vector = [along(0), -along(3), along(6)];
    const normalOf = posedNormals(level, instance, pose);
    const { width, height, rgba } = texelsOf(level, frameOf(material, instance.switched));
    return (vertex) => {
      const normal = normalOf(vertex);
      const diffuse = material.diffuse * Math.max(dot(normal, toLight) / (length(normal) || 1), 0);
      const light = addScaled(scale(ambient, material.ambient), directed, diffuse);
      const [u, v] = level.meshCoordinates.uv.subarray(2 * (firstCoordinate + vertex));
      const texel = wrapped(Math.floor(v * height), height) * width + wrapped(Math.floor(u * width), width);
      return asColor(light, Math.max(instance.glow, glowOf(rgba[4 * texel + 3])));
    };
  }
}

function vectorAt(values: ArrayLike<number>, at: number): Vector {
  return [values[at], values[at + 1], values[at + 2]];
}

/** In the mesh's own space, and of any length. A normal turns with its vertex's heaviest bone. */
function posedNormals(level: Level, instance: Instance, pose: number): (vertex: number) => Vector {
  const { firstVertex, vertexCount, skeleton } = level.meshes[instance.asset];
  const atRest = (vertex: number) =>
    vectorAt(level.meshVertices.normal, 3 * (firstVertex + pose * vertexCount + vertex));
  if (!skeleton?.boneCount) return atRest;
  const bones = new Float32Array(16 * skeleton.boneCount);
  poseBones(bones, 0, level, skeleton, instance);
  return (vertex) => {
    const matrix = 16 * level.meshWeights.bones[4 * (skeleton.firstWeight + vertex)];
    return atRest(vertex).reduce<Vector>(
      (sum, part, axis) => addScaled(sum, vectorAt(bones, matrix + 4 * axis), part),
      [0, 0, 0],
    );
  };
}

/** From the fourth byte of a level's texel. */
function glowOf(light: number): number {
  return light === 0 ? 0 : (255 - light) / 254;
}

function asColor(light: Vector, glow: number): number[] {
  return light.map((value) => toLinear(Math.min(Math.max(value + (1 - value) * glow, 0), 1)));
}
