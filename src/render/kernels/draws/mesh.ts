// Triangle meshes. Light is `ambient + diffuse * cos + specular * cos(half angle) ^ shininess`, worked out once for
// each triangle (flat), at each corner (Gouraud) or at each pixel (Phong, in shading/mesh-lighting.ts).

import { exists, none } from "../../../geometry/kernels/references";
import { cross, dot, getZ, minus, normalized, plus, scaled, splat, times } from "../../../geometry/kernels/vector";
import { input } from "../core/input";
import { clampInteger, power } from "../core/math";
import { hasRoom, nth } from "../core/memory";
import { outlineMesh } from "../effects/outlines";
import { tonedLighting } from "../effects/tone";
import { Material, Shading, textureOf } from "../level/materials";
import { Mesh, MeshPart, world } from "../level/records";
import { directionToWorld, pointToWorld } from "../level/transform";
import { clipTriangle, outcodeOf } from "../visibility/clip";
import { project } from "../visibility/projection";
import { RenderView } from "../visibility/view";
import { canBatch, drawBatch } from "./batch";
import { Blend, createMaterialDraw, Draw, Shader } from "./draw";
import { Instance, isHidden, Layer } from "./instance";
import { facing, findLighting, Lighting } from "./light-grid";
import {
  isClockwise,
  layerOf,
  queueInstanceDraw,
  setCoordinates,
  setUpTriangle,
  setVarying,
  spansOf,
  Triangle,
} from "./polygons";
import { posePart, tintAt, Vertex, vertexAt } from "./pose";

/** Pixels by which a level of detail may be off. That is the simplifier's estimate at its worst place, and counts colour too. */
const UNSEEN_ERROR: f32 = 2;

/** The coarsest level of detail that will do at the instance's depth. */
function detailFor(view: RenderView, instance: Instance): Mesh {
  const mesh = nth(world.meshes, instance.asset);
  // Only the finest has its edges paired for outlines.
  if (!exists(mesh.coarser) || mesh.hasOutline) return mesh;
  return detailWithin(mesh, (UNSEEN_ERROR * getZ(project(view, instance.origin))) / (input.focal * instance.scale));
}

/** The coarsest level of detail that is off by no more than so many of the mesh's units. */
export function detailWithin(finest: Mesh, allowed: f32): Mesh {
  let mesh = finest;
  while (exists(mesh.coarser) && mesh.coarserError <= allowed) mesh = mesh.coarser;
  return mesh;
}

export function drawMesh(view: RenderView, instance: Instance, layer: Layer): bool {
  const mesh = detailFor(view, instance);
  const skin = clampInteger(instance.skin, 0, mesh.skinCount - 1);
  let lighting = none<Lighting>();
  let hasOtherLayer = false;
  // Each turn takes a run of parts that have one material.
  for (let first = 0, end = 1; first < mesh.partCount; first = end++) {
    const part = nth(mesh.firstPart, first);
    while (end < mesh.partCount && nth(mesh.firstPart, end).material === part.material) end++;
    const material = nth(part.material, skin);
    if (layerOf(instance, material) !== layer) {
      hasOtherLayer = true;
      continue;
    }
    if (!hasRoom()) break;
    if (!exists(lighting))
      lighting = findLighting(instance.origin, plus(instance.origin, f32x4(0, 0, 8, 0)), instance.glow);
    const toned = tonedLighting(lighting, material);
    const mayBatch = layer === Layer.Opaque && canBatch(mesh, part, material);
    if (mayBatch && drawBatch(view, instance, mesh, first, end, material, toned)) continue;
    for (let i = first; i < end; i++) {
      if (isHidden(instance, i)) continue;
      placeVertices(view, instance, mesh, nth(mesh.firstPart, i));
      drawPart(view, instance, nth(mesh.firstPart, i), material, toned);
    }
  }
  if (layer === Layer.Opaque && mesh.hasOutline) outlineMesh(view, instance, mesh);
  return hasOtherLayer;
}

/** Poses them, takes them into the world, and projects them. */
export function placeVertices(view: RenderView, instance: Instance, mesh: Mesh, part: MeshPart): void {
  posePart(instance, mesh, part);
  for (let i = part.firstVertex; i < part.endVertex; i++) {
    const vertex = vertexAt(i);
    vertex.position = pointToWorld(instance, scaled(vertex.position, instance.scale));
    vertex.normal = directionToWorld(instance, instance.bones === 0 ? vertex.normal : normalized(vertex.normal));
    vertex.projected = project(view, vertex.position);
    vertex.isLit = false;
    vertex.outcode = outcodeOf(vertex.projected);
    vertex.coordinates = mesh.coordinates + 8 * i;
    vertex.color = mesh.colors === 0 ? 0 : mesh.colors + 3 * i;
  }
}

function drawPart(view: RenderView, instance: Instance, part: MeshPart, material: Material, lighting: Lighting): void {
  const texture = textureOf(material, instance.isSwitched);
  for (let at = part.triangles, end = at + 12 * part.triangleCount; at < end; at += 12) {
    const a = vertexAt(load<i32>(at));
    const b = vertexAt(load<i32>(at, 4));
    const c = vertexAt(load<i32>(at, 8));
    if (a.outcode & b.outcode & c.outcode) continue;
    if (isClockwise(a.projected, b.projected, c.projected) !== view.isFlipped) continue;
    const polygon = clipTriangle(a.projected, b.projected, c.projected, a.outcode | b.outcode | c.outcode);
    const spans = spansOf(view, polygon, view.isFlipped);
    if (!exists(spans)) continue;

    const draw = createMaterialDraw(Shader.Gouraud, material, spans);
    draw.texture = texture;
    if (exists(material.opacityMap) && !material.additive) draw.blend = Blend.ByMap;
    const triangle = setUpTriangle(a.projected, b.projected, c.projected);
    setCoordinates(
      draw,
      triangle,
      v128.load64_zero(a.coordinates),
      v128.load64_zero(b.coordinates),
      v128.load64_zero(c.coordinates),
    );
    lightTriangle(draw, triangle, view, lighting, a, b, c);
    draw.chooseMips(polygon.nearest, polygon.farthest);
    queueInstanceDraw(instance, draw, 1);
  }
}

function lightTriangle(
  dst: Draw,
  triangle: Triangle,
  view: RenderView,
  lighting: Lighting,
  a: Vertex,
  b: Vertex,
  c: Vertex,
): void {
  const material = dst.material;
  if (!material.lit) {
    setVarying(dst, triangle, tinted(splat(1), a), tinted(splat(1), b), tinted(splat(1), c));
  } else if (material.shading === Shading.Phong || exists(material.environment) || material.coolToWarm > 0) {
    dst.shader = Shader.Phong;
    dst.lighting = lighting;
    dst.rayX = view.rayX;
    dst.rayY = view.rayY;
    dst.rayZ = view.rayZ;
    dst.axisX = world.identity.forward;
    dst.axisY = world.identity.left;
    dst.axisZ = world.identity.up;
    setVarying(dst, triangle, a.normal, b.normal, c.normal);
  } else if (material.shading === Shading.Gouraud) {
    if (!a.isLit) lightVertex(a, material, lighting, view.eye);
    if (!b.isLit) lightVertex(b, material, lighting, view.eye);
    if (!c.isLit) lightVertex(c, material, lighting, view.eye);
    setVarying(dst, triangle, a.light, b.light, c.light);
  } else {
    const normal = normalized(cross(minus(b.position, a.position), minus(c.position, a.position)));
    const centre = scaled(plus(a.position, plus(b.position, c.position)), <f32>1 / 3);
    const light = lightAt(material, lighting, normal, minus(view.eye, centre));
    setVarying(dst, triangle, tinted(light, a), tinted(light, b), tinted(light, c));
  }
}

function lightVertex(vertex: Vertex, material: Material, lighting: Lighting, eye: v128): void {
  vertex.light = tinted(lightAt(material, lighting, vertex.normal, minus(eye, vertex.position)), vertex);
  vertex.isLit = true;
}

function tinted(light: v128, vertex: Vertex): v128 {
  return vertex.color === 0 ? light : times(light, tintAt(vertex.color));
}

function lightAt(material: Material, lighting: Lighting, normal: v128, toEye: v128): v128 {
  const cosine = facing(lighting, normal);
  let share = splat(material.diffuse * cosine);
  if (material.specular > 0 && cosine > 0) {
    const halfway = normalized(plus(lighting.direction, normalized(toEye)));
    share = plus(share, scaled(power(splat(dot(normal, halfway)), material.shininess), material.specular));
  }
  return plus(scaled(lighting.ambient, material.ambient), times(lighting.directed, share));
}
