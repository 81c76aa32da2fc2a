// The meshes and sprites that entities show, each in the pose in which a game finds it.
import type { Accessor, Mesh as GltfMesh, Node, Primitive } from "@gltf-transform/core";
import type { Level, Mesh, MeshPart } from "../level/level.ts";
import { vertexRangeOf } from "../level/validate-models.ts";
import type { Instance } from "../world/instance.ts";
import { bytesAt } from "../world/light-grid.ts";
import { dressOf, type Materials } from "./materials.ts";
import { Memo, type Output } from "./output.ts";
import type { PropLight } from "./prop-light.ts";
import { influencesOf, morphPosesOf, Rigs } from "./rigs.ts";
import { directionInGltf, pointInGltf, toLinear } from "./space.ts";

const clamped = (index: number, count: number) => Math.min(Math.max(Math.trunc(index), 0), count - 1);

export class Props {
  private readonly meshes = new Memo<GltfMesh | null>();
  private readonly accessors = new Memo<Accessor>();
  private readonly rigs: Rigs;

  /** `level` must have all its poses in `meshVertices`. With `light`, that is baked into each prop's vertices. */
  constructor(
    private readonly output: Output,
    private readonly level: Level,
    private readonly materials: Materials,
    private readonly light?: PropLight,
  ) {
    this.rigs = new Rigs(output, level);
  }

  addMesh(dst: Node, instance: Instance): void {
    const { asset, skin, hiddenParts } = instance;
    const mesh = this.level.meshes[asset];
    const poses = morphPosesOf(mesh, instance);
    const key = [asset, skin, hiddenParts, poses, dressOf(instance), this.light && instance.id];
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
    const key = ["sprite", instance.asset, instance.pose, dressOf(instance), this.light && instance.id];
    const mesh = this.meshes.get(key, () => {
      const primitive = this.createPrimitive(material, instance, true);
      const corners = [left, right].flatMap((across) => [top, bottom].flatMap((up) => pointInGltf([0, across, up])));
      const everywhere = (values: readonly number[]) => output.floats("VEC3", [values, values, values, values].flat());
      primitive.setIndices(output.indices(left < right ? [0, 1, 2, 2, 1, 3] : [0, 2, 1, 1, 2, 3], 4));
      primitive.setAttribute("POSITION", output.floats("VEC3", corners)).setAttribute("NORMAL", everywhere([0, 0, 1]));
      primitive.setAttribute("TEXCOORD_0", output.floats("VEC2", [0, 0, 0, 1, 1, 0, 1, 1]));
      if (this.light && level.materials[material].lit)
        primitive.setAttribute("COLOR_0", everywhere(this.light.onSprite(instance, level.materials[material])));
      const extras = { orientation: sprite.orientation ?? "upright" };
      return output.document.createMesh(sprite.name).setExtras(extras).addPrimitive(primitive);
    });
    dst.addChild(output.document.createNode(`${dst.getName()}_sprite`).setMesh(mesh));
  }

  private createPrimitive(material: number, instance: Instance, isSprite: boolean): Primitive {
    const isUnlit = this.light !== undefined || !this.level.materials[material].lit || instance.glow >= 1;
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
      const unchanged = base.getArray() as Float32Array;
      primitive.setAttribute(name, base);
      targets.forEach((target, i) => {
        const changes = () =>
          output.floats(
            "VEC3",
            read(target).map((value, at) => value - unchanged[at]),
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

    const own = level.materials[material];
    const lightOn = own.lit ? this.light?.onMesh(instance, own, pose) : undefined;
    if (!lightOn && mesh.firstColor === undefined) return primitive;
    const colors = vertices.flatMap((vertex) => {
      const light = lightOn?.(vertex) ?? [1, 1, 1];
      const tint =
        mesh.firstColor === undefined ? undefined : bytesAt(level.meshColors.color, mesh.firstColor + vertex);
      return light.map((value, channel) => value * (tint ? toLinear(tint[channel] / 255) : 1));
    });
    return primitive.setAttribute("COLOR_0", output.floats("VEC3", colors));
  }
}
