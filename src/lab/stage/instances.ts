// Brush entities, meshes and sprites, as polygons where they stand now.
import { normalOf, planeThrough } from "../../geometry/plane.ts";
import { addScaled, dot, normalize, scale, type Vector } from "../../geometry/vector.ts";
import type { Material } from "../../level/material.ts";
import { type Instance, Shape } from "../../world/scene.ts";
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
}

/** None for a sprite, whose polygon depends on the view. */
export function instancePolygons(instance: Instance, faces: Faces): Polygon[] {
  if (instance.shape === Shape.Model) return faces.ofModel(instance.asset, instance);
  return instance.shape === Shape.Mesh ? meshPolygons(instance, faces) : [];
}

function meshPolygons(instance: Instance, faces: Faces): Polygon[] {
  const { level } = faces;
  const mesh = level.meshes[instance.asset];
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
  const corners = Array.from({ length: mesh.vertexCount }, (_, vertex): Corner => {
    const [u, v] = level.meshCoordinates.uv.subarray(2 * (mesh.firstCoordinate + vertex));
    const cosine = Math.max(0, dot(transform.direction(posed(level.meshVertices.normal, vertex)), lighting.direction));
    return { point: transform.point(scale(posed(level.meshVertices.position, vertex), instance.scale)), u, v, cosine };
  });

  return mesh.parts.flatMap(({ material: index, firstTriangle, triangleCount }) => {
    const material = level.materials[index];
    const options = finishOf(instance, material, faces.textures.rowOf(material, instance.switched));
    return Array.from({ length: triangleCount }, (_, triangle) => {
      const [a, b, c] = level.meshTriangles.vertices.subarray(3 * (firstTriangle + triangle));
      return polygonOf([corners[a], corners[b], corners[c]], material, options, lighting, faces);
    }).filter((polygon) => polygon !== null);
  });
}

export function spritePolygons(instances: readonly Instance[], faces: Faces, view: Projection): Polygon[] {
  const across = normalize([view.right[0], view.right[1], 0]);
  return instances.flatMap((instance) => {
    if (instance.shape !== Shape.Sprite) return [];
    const { left, right, bottom, top, material: index } = faces.level.sprites[instance.asset];
    const material = faces.level.materials[index];
    const [x, y, z] = instance.origin;
    const corners = SPRITE_CORNERS.map(([u, v]): Corner => {
      const point = addScaled(
        [x, y, z + (v ? bottom : top) * instance.scale],
        across,
        (u ? right : left) * instance.scale,
      );
      return { point, u, v, cosine: SPRITE_COSINE };
    });
    const options = finishOf(instance, material, faces.textures.rowOf(material, instance.switched, instance.pose));
    const blend = options.blend === "opaque" ? "holes" : options.blend;
    return polygonOf(corners, material, { ...options, blend }, lightingOf(instance, faces), faces) ?? [];
  });
}

function finishOf({ opacity }: Instance, material: Material, texture: number): ShaderOptions {
  return { texture, blend: blendOf(material, opacity), opacity: material.opacity * opacity, light: UNLIT };
}

function lightingOf({ origin, glow }: Instance, { level, isLit }: Faces): Lighting {
  const { ambient, directed, direction } = isLit ? lightingAt(level, origin) : PLAIN_LIGHTING;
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
  const light: Light = (dst, _s, _t, point) => {
    const share = material.diffuse * linearAt(cosine, point);
    for (let channel = 0; channel < 3; channel++) {
      dst[channel] = material.ambient * lighting.ambient[channel] + share * lighting.directed[channel];
    }
  };
  const [s, t] = [over(({ u }) => u * width), over(({ v }) => v * height)];
  const shader = new TexturedShader(faces.textures, material.lit ? { ...options, light } : options, plane, s, t);
  return { plane, winding: points.flat(), shader };
}
