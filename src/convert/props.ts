// The meshes and sprites that entities show, each in the pose in which a game finds it.
import type { Accessor, Mesh as GltfMesh, Node, Primitive } from "@gltf-transform/core";
import { addScaled, dot, normalize, type Vector } from "../geometry/vector.ts";
import type { Level, Mesh, MeshPart } from "../level/level.ts";
import { vertexRangeOf } from "../level/validate-models.ts";
import { anglesToAxes } from "../world/camera.ts";
import type { Instance } from "../world/instance.ts";
import { bytesAt, LightGrid } from "../world/light-grid.ts";
import { frameOf, texelsOf, wrapped } from "./images.ts";
import { dressOf, type Materials } from "./materials.ts";
import { Memo, type Output } from "./output.ts";
import { influencesOf, morphPosesOf, Rigs } from "./rigs.ts";
import { directionInGltf, pointInGltf, toLinear } from "./space.ts";

/** The share of the directed light that a sprite gets, whichever way it faces. */
const SPRITE_FACING = 0.6;

const clamped = (index: number, count: number) => Math.min(Math.max(Math.trunc(index), 0), count - 1);

export class Props {
  private readonly meshes = new Memo<GltfMesh | null>();
  private readonly accessors = new Memo<Accessor>();
  private readonly rigs: Rigs;
  private readonly grid: LightGrid;

  /**
   * `level` must have all its poses in `meshVertices`. With `bakedStyles`, the strength of each light style, the light on
   * each prop is baked into its vertices' colours.
   */
  constructor(
    private readonly output: Output,
    private readonly level: Level,
    private readonly materials: Materials,
    private readonly bakedStyles?: Float32Array,
  ) {
    this.rigs = new Rigs(output, level);
    this.grid = new LightGrid(level);
  }

  addMesh(dst: Node, instance: Instance): void {
    const { asset, skin, hiddenParts } = instance;
    const mesh = this.level.meshes[asset];
    const poses = morphPosesOf(mesh, instance);
    const key = [asset, skin, hiddenParts, poses, dressOf(instance), this.bakedStyles && instance.id];
    const shown = this.meshes.get(key, () => {
      const parts = mesh.parts.filter(
        ({ name = "", triangleCount }) => triangleCount > 0 && !hiddenParts?.includes(name),
      );
      if (parts.length === 0) return null;
      const result = this.output.document.createMesh(mesh.name).setWeights(poses.slice(1).fill(0));
      for (const part of parts) result.addPrimitive(this.primitiveOf(mesh, part, poses, instance));
      return result;
    });
    if (shown) this.rigs.mount(dst, shown, mesh, instance);
  }

  /** A rectangle that faces its entity's front. Its `orientation` tells a viewer how to turn it to the eye. */
  addSprite(dst: Node, instance: Instance): void {
    const { output, level } = this;
    const sprite = level.sprites[instance.asset];
    const picture = sprite.poses?.[clamped(instance.pose, sprite.poses.length)][0] ?? sprite;
    const { material, left, right, bottom, top } = picture;
    const key = ["sprite", instance.asset, instance.pose, dressOf(instance), this.bakedStyles && instance.id];
    const mesh = this.meshes.get(key, () => {
      const primitive = this.createPrimitive(material, instance, true);
      const corners = [left, right].flatMap((across) => [top, bottom].flatMap((up) => pointInGltf([0, across, up])));
      const everywhere = (values: readonly number[]) => output.floats("VEC3", [values, values, values, values].flat());
      primitive.setIndices(output.indices(left < right ? [0, 1, 2, 2, 1, 3] : [0, 2, 1, 1, 2, 3], 4));
      primitive.setAttribute("POSITION", output.floats("VEC3", corners)).setAttribute("NORMAL", everywhere([0, 0, 1]));
      primitive.setAttribute("TEXCOORD_0", output.floats("VEC2", [0, 0, 0, 1, 1, 0, 1, 1]));
      if (this.bakedStyles && level.materials[material].lit) {
        const { ambient, directed } = this.grid.at(instance.origin, this.bakedStyles);
        const glow = Math.max(instance.glow, leastGlowOf(level, level.materials[material].frames[0]));
        primitive.setAttribute("COLOR_0", everywhere(asColor(addScaled(ambient, directed, SPRITE_FACING), glow)));
      }
      const extras = { orientation: sprite.orientation ?? "upright" };
      return output.document.createMesh(sprite.name).setExtras(extras).addPrimitive(primitive);
    });
    dst.addChild(output.document.createNode(`${dst.getName()}_sprite`).setMesh(mesh));
  }

  private createPrimitive(material: number, instance: Instance, isSprite: boolean): Primitive {
    const isUnlit = this.bakedStyles !== undefined || !this.level.materials[material].lit || instance.glow >= 1;
    const look = { material, ...dressOf(instance), isUnlit, isSprite };
    return this.output.document.createPrimitive().setMaterial(this.materials.get(look));
  }

  /** The first of `poses` is the mesh's own shape, and the others are its morph targets. */
  private primitiveOf(
    mesh: Mesh,
    part: MeshPart,
    [pose, ...targets]: readonly number[],
    instance: Instance,
  ): Primitive {
    const { output, level } = this;
    const { position, normal } = level.meshVertices;
    const material = part.material + clamped(instance.skin, mesh.skinCount ?? 1);
    const primitive = this.createPrimitive(material, instance, false);
    const [first, end] = vertexRangeOf(level, part);
    const vertices = Array.from({ length: end - first }, (_, i) => first + i);
    const shared = (key: unknown, make: () => Accessor) => this.accessors.get([instance.asset, first, end, key], make);
    const rowOf = (shape: number, vertex: number) => mesh.firstVertex + shape * mesh.vertexCount + vertex;
    const readers = {
      POSITION: (shape: number) => vertices.flatMap((vertex) => pointInGltf(position, 3 * rowOf(shape, vertex))),
      NORMAL: (shape: number) => vertices.flatMap((vertex) => directionInGltf(normal, 3 * rowOf(shape, vertex))),
    };

    const triangles = level.meshTriangles.vertices.subarray(
      3 * part.firstTriangle,
      3 * (part.firstTriangle + part.triangleCount),
    );
    const indices = () =>
      output.indices(
        triangles.map((vertex) => vertex - first),
        end - first,
      );
    primitive.setIndices(shared(["indices", part.firstTriangle, part.triangleCount], indices));
    const coordinates = level.meshCoordinates.uv.subarray(
      2 * (mesh.firstCoordinate + first),
      2 * (mesh.firstCoordinate + end),
    );
    primitive.setAttribute(
      "TEXCOORD_0",
      shared("uv", () => output.floats("VEC2", coordinates)),
    );
    const morphs = targets.map((target) => output.document.createPrimitiveTarget(mesh.poses[target]));
    for (const morph of morphs) primitive.addTarget(morph);
    for (const [name, read] of Object.entries(readers)) {
      const base = shared([name, pose], () => output.floats("VEC3", read(pose)));
      const own = base.getArray() as Float32Array;
      primitive.setAttribute(name, base);
      targets.forEach((target, i) => {
        const changes = () =>
          output.floats(
            "VEC3",
            read(target).map((value, at) => value - own[at]),
          );
        morphs[i].setAttribute(name, shared([name, pose, target], changes));
      });
    }
    if (mesh.skeleton?.boneCount) {
      const influences = influencesOf(level, mesh.skeleton, first, end);
      primitive.setAttribute(
        "JOINTS_0",
        shared("joints", () => output.accessor("VEC4", influences.joints)),
      );
      const weights = () => output.accessor("VEC4", influences.weights).setNormalized(true);
      primitive.setAttribute("WEIGHTS_0", shared("weights", weights));
    }

    const lightOn = this.bakedLight(material, instance);
    if (!lightOn && mesh.firstColor === undefined) return primitive;
    const colors = vertices.flatMap((vertex, i) => {
      const light = lightOn?.(normal.subarray(3 * rowOf(pose, vertex)), coordinates.subarray(2 * i)) ?? [1, 1, 1];
      const tint =
        mesh.firstColor === undefined ? undefined : bytesAt(level.meshColors.color, mesh.firstColor + vertex);
      return light.map((value, channel) => value * (tint ? toLinear(tint[channel] / 255) : 1));
    });
    return primitive.setAttribute("COLOR_0", output.floats("VEC3", colors));
  }

  /** A function from a vertex's normal and coordinates to its linear colour, if light is to be baked into that. */
  private bakedLight(index: number, instance: Instance) {
    const material = this.level.materials[index];
    if (!this.bakedStyles || !material.lit) return undefined;
    const { ambient, directed, direction } = this.grid.at(instance.origin, this.bakedStyles);
    const axes = new Float64Array(9);
    anglesToAxes(axes, instance.angles);
    const along = (at: number) => dot(direction, [axes[at], axes[at + 1], axes[at + 2]]);
    const toLight = normalize([along(0), -along(3), along(6)]);
    const { width, height, rgba } = texelsOf(this.level, frameOf(material, instance.switched));
    return ([x, y, z]: Float32Array, [u, v]: Float32Array) => {
      const diffuse = material.diffuse * Math.max(dot([x, y, z], toLight), 0);
      const light = addScaled(addScaled([0, 0, 0], ambient, material.ambient), directed, diffuse);
      const texel = wrapped(Math.floor(v * height), height) * width + wrapped(Math.floor(u * width), width);
      return asColor(light, Math.max(instance.glow, glowOf(rgba[4 * texel + 3])));
    };
  }
}

/** From the fourth byte of a level's texel. */
function glowOf(light: number): number {
  return light === 0 ? 0 : (255 - light) / 254;
}

/** The glow that all of a texture has, holes apart. */
function leastGlowOf(level: Level, texture: number): number {
  return glowOf(
    texelsOf(level, texture).rgba.reduce((most, value, at) => ((at & 3) === 3 ? Math.max(most, value) : most), 0),
  );
}

/** A vertex's colour cannot brighten its texture. */
function asColor(light: Vector, glow: number): number[] {
  return light.map((value) => toLinear(Math.min(Math.max(value + (1 - value) * glow, 0), 1)));
}
