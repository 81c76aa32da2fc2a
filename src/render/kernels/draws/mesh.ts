// Triangle meshes. Light is `ambient + diffuse * cos + specular * cos(half angle) ^ shininess`, worked out once for
// each triangle (flat), at each corner (Gouraud) or at each pixel (Phong, in shading/mesh-lighting.ts).

import { exists, none } from "../../../geometry/kernels/references";
import { cross, dot, minus, mix, normalized, plus, scaled, splat, times } from "../../../geometry/kernels/vector";
import { clampInteger, power } from "../core/math";
import { allocateRecords, nth } from "../core/memory";
import { Material, Shading, textureOf } from "../level/materials";
import { Mesh, MeshPart, world } from "../level/records";
import { directionToWorld, pointToWorld } from "../level/transform";
import { clipTriangle, outcodeOf } from "../visibility/clip";
import { project } from "../visibility/projection";
import { View } from "../visibility/view";
import { createMaterialDraw, Draw, Shader } from "./draw";
import { Instance, Layer } from "./instance";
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

@unmanaged
class Vertex {
  projected: v128;
  position: v128;
  normal: v128;
  coordinates: usize;
  outcode: i32;
}

let vertices = none<Vertex>();

export function createVertices(capacity: i32): void {
  vertices = allocateRecords<Vertex>(capacity);
}

export function drawMesh(view: View, instance: Instance, layer: Layer): bool {
  const mesh = nth(world.meshes, instance.asset);
  let lighting = none<Lighting>();
  let hasOtherLayer = false;
  for (let i = 0; i < mesh.partCount; i++) {
    const part = nth(mesh.firstPart, i);
    if (layerOf(instance, part.material) !== layer) {
      hasOtherLayer = true;
      continue;
    }
    if (!exists(lighting)) {
      poseVertices(view, instance, mesh);
      lighting = findLighting(instance.origin, plus(instance.origin, f32x4(0, 0, 8, 0)), instance.glow);
    }
    drawPart(view, instance, part, lighting);
  }
  return hasOtherLayer;
}

function poseVertices(view: View, instance: Instance, mesh: Mesh): void {
  const from = 12 * mesh.vertexCount * clampInteger(instance.pose, 0, mesh.poseCount - 1);
  const to = 12 * mesh.vertexCount * clampInteger(instance.nextPose, 0, mesh.poseCount - 1);
  const blend = splat(instance.blend);
  for (let i = 0; i < mesh.vertexCount; i++) {
    const vertex = nth(vertices, i);
    const positions = mesh.positions + 12 * i;
    const normals = mesh.normals + 12 * i;
    const position = mix(v128.load(positions + from), v128.load(positions + to), blend);
    vertex.position = pointToWorld(instance, scaled(position, instance.scale));
    vertex.normal = directionToWorld(instance, mix(v128.load(normals + from), v128.load(normals + to), blend));
    vertex.projected = project(view, vertex.position);
    vertex.outcode = outcodeOf(vertex.projected);
    vertex.coordinates = mesh.coordinates + 8 * i;
  }
}

function drawPart(view: View, instance: Instance, part: MeshPart, lighting: Lighting): void {
  const material = part.material;
  const texture = textureOf(material, instance.isSwitched);
  for (let at = part.triangles, end = at + 12 * part.triangleCount; at < end; at += 12) {
    const a = nth(vertices, load<i32>(at));
    const b = nth(vertices, load<i32>(at, 4));
    const c = nth(vertices, load<i32>(at, 8));
    if (a.outcode & b.outcode & c.outcode) continue;
    if (isClockwise(a.projected, b.projected, c.projected) !== view.isFlipped) continue;
    const polygon = clipTriangle(a.projected, b.projected, c.projected, a.outcode | b.outcode | c.outcode);
    const spans = spansOf(view, polygon, view.isFlipped);
    if (!exists(spans)) continue;

    const draw = createMaterialDraw(Shader.Gouraud, material, spans);
    draw.texture = texture;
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
  view: View,
  lighting: Lighting,
  a: Vertex,
  b: Vertex,
  c: Vertex,
): void {
  const material = dst.material;
  if (!material.lit) {
    setVarying(dst, triangle, splat(1), splat(1), splat(1));
  } else if (material.shading === Shading.Phong || exists(material.environment)) {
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
    const atA = lightAt(material, lighting, a.normal, minus(view.eye, a.position));
    const atB = lightAt(material, lighting, b.normal, minus(view.eye, b.position));
    setVarying(dst, triangle, atA, atB, lightAt(material, lighting, c.normal, minus(view.eye, c.position)));
  } else {
    const normal = normalized(cross(minus(b.position, a.position), minus(c.position, a.position)));
    const centre = scaled(plus(a.position, plus(b.position, c.position)), <f32>1 / 3);
    const light = lightAt(material, lighting, normal, minus(view.eye, centre));
    setVarying(dst, triangle, light, light, light);
  }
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
