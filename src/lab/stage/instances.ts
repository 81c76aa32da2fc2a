// Brush entities, meshes and sprites, as polygons where they stand now.
import { normalOf, planeThrough } from "../../geometry/plane.ts";
import { addScaled, dot, normalize, scale, type Vector } from "../../geometry/vector.ts";
import type { Level, Mesh, Sprite } from "../../level/level.ts";
import type { Material } from "../../level/material.ts";
import { withAllPoses } from "../../level/packed-poses.ts";
import { type Instance, Shape } from "../../world/scene.ts";
import { poseBones } from "../../world/skeleton.ts";
import type { Polygon } from "../pipeline/polygon.ts";
import type { Projection } from "../pipeline/projection.ts";
import { type Lighting, lightingAt, PLAIN_LIGHTING } from "../shading/baked-light.ts";
import { blendOf, interpolate, linearAt } from "../shading/shader.ts";
import { type Light, type ShaderOptions, TexturedShader, UNLIT } from "../shading/textured-shader.ts";
import type { Faces } from "./faces.ts";
import { ModelTransform } from "./model-transform.ts";

/** A sprite has no normal, so it takes this share of the directed light. */
const SPRITE_COSINE = 0.6;
/** As (u, v), anticlockwise from the top left. */
const SPRITE_CORNERS = [
  [0, 0],
  [0, 1],
  [1, 1],
  [1, 0],
];

interface Corner {
  readonly point: Vector;
  /** In whole textures. */
  readonly u: number;
  readonly v: number;
  /** The share of the directed light that reaches it. */
  readonly cosine: number;
  /** Red, green and blue, with 255 for 1, which multiply its light. */
  readonly color?: Uint8Array;
}

/** None for a sprite, whose polygon depends on the view. */
export function instancePolygons(instance: Instance, faces: Faces): Polygon[] {
  if (instance.shape === Shape.Model) return faces.ofModel(instance.asset, instance);
  return instance.shape === Shape.Mesh ? meshPolygons(instance, faces) : [];
}

function meshPolygons(instance: Instance, faces: Faces): Polygon[] {
  const { level } = faces;
  const { meshes, meshVertices } = withAllPoses(level);
  const mesh = meshes[instance.asset];
  const transform = new ModelTransform(instance);
  const lighting = lightingOf(instance, faces);
  const inPose = (column: Float32Array, vertex: number, pose: number): Vector => {
    const known = Math.max(0, Math.min(pose, mesh.poses.length - 1));
    const at = 3 * (mesh.firstVertex + known * mesh.vertexCount + vertex);
    return [column[at], column[at + 1], column[at + 2]];
  };
  const posed = (column: Float32Array, vertex: number): Vector => {
    const [from, to] = [inPose(column, vertex, instance.pose), inPose(column, vertex, instance.nextPose)];
    return addScaled(scale(from, 1 - instance.blend), to, instance.blend);
  };
  const bend = benderOf(instance, level, mesh);
  const corners = Array.from({ length: mesh.vertexCount }, (_, vertex): Corner => {
    const [u, v] = level.meshCoordinates.uv.subarray(2 * (mesh.firstCoordinate + vertex));
    const { position, normal } = bend(vertex, posed(meshVertices.position, vertex), posed(meshVertices.normal, vertex));
    const cosine = Math.max(0, dot(transform.direction(normal), lighting.direction));
    const color =
      mesh.firstColor === undefined ? undefined : level.meshColors.color.subarray(3 * (mesh.firstColor + vertex));
    return { point: transform.point(scale(position, instance.scale)), u, v, cosine, color };
  });

  const skin = Math.max(0, Math.min(Math.trunc(instance.skin), (mesh.skinCount ?? 1) - 1));
  const shown = mesh.parts.filter(({ name = "" }) => !instance.hiddenParts?.includes(name));
  return shown.flatMap(({ material: index, firstTriangle, triangleCount }) => {
    const material = level.materials[index + skin];
    const options = finishOf(instance, material, faces.textures.rowOf(material, instance.switched));
    return Array.from({ length: triangleCount }, (_, triangle) => {
      const [a, b, c] = level.meshTriangles.vertices.subarray(3 * (firstTriangle + triangle));
      return polygonOf([corners[a], corners[b], corners[c]], material, options, lighting, faces);
    }).filter((polygon) => polygon !== null);
  });
}

/** Linear blend skinning: each of a vertex's bones moves it, and the results are mixed by their weights. */
function benderOf(instance: Instance, level: Level, { skeleton }: Mesh) {
  if (!skeleton?.boneCount) return (_vertex: number, position: Vector, normal: Vector) => ({ position, normal });
  const matrices = new Float32Array(16 * skeleton.boneCount);
  poseBones(matrices, 0, level, skeleton, instance);
  const move = (vertex: number, [x, y, z]: Vector, w: number): Vector => {
    let sum: Vector = [0, 0, 0];
    for (let i = 0, at = 4 * (skeleton.firstWeight + vertex); i < 4; i++, at++) {
      const matrix = matrices.subarray(16 * level.meshWeights.bones[at]);
      const row = (axis: number) =>
        x * matrix[axis] + y * matrix[axis + 4] + z * matrix[axis + 8] + w * matrix[axis + 12];
      sum = addScaled(sum, [row(0), row(1), row(2)], level.meshWeights.weights[at] / 255);
    }
    return sum;
  };
  return (vertex: number, position: Vector, normal: Vector) => ({
    position: move(vertex, position, 1),
    normal: normalize(move(vertex, normal, 0)),
  });
}

/** The picture that it shows to this eye, and the directions of that picture's right and up. */
function pictureOf(sprite: Sprite, instance: Instance, view: Projection) {
  const transform = new ModelTransform(instance);
  const [forward, left] = [transform.direction([1, 0, 0]), transform.direction([0, 1, 0])];
  const toEye = addScaled(view.eye, transform.point([0, 0, 0]), -1);
  const sides = sprite.poses?.[Math.max(0, Math.min(instance.pose, sprite.poses.length - 1))] ?? [sprite];
  const side = Math.round((sides.length * Math.atan2(dot(toEye, left), dot(toEye, forward))) / (2 * Math.PI));
  const axes: Record<NonNullable<Sprite["orientation"]>, [Vector, Vector]> = {
    upright: [normalize([view.right[0], view.right[1], 0]), [0, 0, 1]],
    view: [view.right, view.up],
    fixed: [scale(left, -1), transform.direction([0, 0, 1])],
  };
  return { picture: sides[side & (sides.length - 1)], axes: axes[sprite.orientation ?? "upright"] };
}

export function spritePolygons(instances: readonly Instance[], faces: Faces, view: Projection): Polygon[] {
  return instances.flatMap((instance) => {
    if (instance.shape !== Shape.Sprite) return [];
    const sprite = faces.level.sprites[instance.asset];
    const {
      picture,
      axes: [across, up],
    } = pictureOf(sprite, instance, view);
    const { left, right, bottom, top, material: index } = picture;
    const material = faces.level.materials[index];
    const [x, y, z] = instance.origin;
    const corners = (left < right ? SPRITE_CORNERS : SPRITE_CORNERS.toReversed()).map(([u, v]): Corner => {
      const point = addScaled(
        addScaled([x, y, z], up, (v ? bottom : top) * instance.scale),
        across,
        (u ? right : left) * instance.scale,
      );
      return { point, u, v, cosine: SPRITE_COSINE };
    });
    const options = finishOf(
      instance,
      material,
      faces.textures.rowOf(material, instance.switched, sprite.poses ? -1 : instance.pose),
    );
    const blend = options.blend === "opaque" ? "holes" : options.blend;
    return polygonOf(corners, material, { ...options, blend }, lightingOf(instance, faces), faces) ?? [];
  });
}

function finishOf({ opacity }: Instance, material: Material, texture: number): ShaderOptions {
  return { texture, blend: blendOf(material, opacity), opacity: material.opacity * opacity, light: UNLIT };
}

function lightingOf({ origin, glow }: Instance, { level, scene, isLit }: Faces): Lighting {
  const { ambient, directed, direction } = isLit ? lightingAt(level, origin, scene.styles) : PLAIN_LIGHTING;
  return { ambient: addScaled([glow, glow, glow], ambient, 1 - glow), directed: scale(directed, 1 - glow), direction };
}

/** Flat or Gouraud shaded. Null if the corners lie on one line. */
function polygonOf(
  corners: Corner[],
  material: Material,
  options: ShaderOptions,
  lighting: Lighting,
  faces: Faces,
): Polygon | null {
  const points = corners.map(({ point }) => point);
  const plane = planeThrough(points[2], points[1], points[0]);
  if (!plane) return null;
  const over = (read: (corner: Corner) => number) => interpolate(points, corners.map(read));
  const [width, height] = faces.level.textures.size.subarray(2 * options.texture);
  const flat = corners.length === 3 && material.shading === "flat";
  const cosine = over((corner) => (flat ? Math.max(0, dot(normalOf(plane), lighting.direction)) : corner.cosine));
  const tints = corners[0].color && [0, 1, 2].map((channel) => over(({ color = [] }) => color[channel] / 255));
  const light: Light = (dst, _s, _t, point) => {
    const share = material.diffuse * linearAt(cosine, point);
    for (let channel = 0; channel < 3; channel++) {
      const lit = material.ambient * lighting.ambient[channel] + share * lighting.directed[channel];
      dst[channel] = (material.lit ? lit : 1) * (tints ? linearAt(tints[channel], point) : 1);
    }
  };
  const [s, t] = [over(({ u }) => u * width), over(({ v }) => v * height)];
  const shader = new TexturedShader(
    faces.textures,
    material.lit || tints ? { ...options, light } : options,
    plane,
    s,
    t,
  );
  return { plane, winding: points.flat(), shader };
}
