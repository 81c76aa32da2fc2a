import { nth } from "../core/memory";
import { world } from "./records";

export function defineModel(index: i32, firstFace: i32, faceCount: i32): void {
  const model = nth(world.models, index);
  model.firstFace = nth(world.faces, firstFace);
  model.faceCount = faceCount;
}

export function defineMeshPart(index: i32, material: i32, triangles: usize, triangleCount: i32): void {
  const part = nth(world.meshParts, index);
  part.material = nth(world.materials, material);
  part.triangles = triangles;
  part.triangleCount = triangleCount;
}

export function defineMesh(
  index: i32,
  positions: usize,
  normals: usize,
  coordinates: usize,
  vertexCount: i32,
  poseCount: i32,
  firstPart: i32,
  partCount: i32,
): void {
  const mesh = nth(world.meshes, index);
  mesh.positions = positions;
  mesh.normals = normals;
  mesh.coordinates = coordinates;
  mesh.vertexCount = vertexCount;
  mesh.poseCount = poseCount;
  mesh.firstPart = nth(world.meshParts, firstPart);
  mesh.partCount = partCount;
}

export function defineSprite(index: i32, material: i32, left: f32, right: f32, bottom: f32, top: f32): void {
  const sprite = nth(world.sprites, index);
  sprite.material = nth(world.materials, material);
  sprite.left = left;
  sprite.right = right;
  sprite.bottom = bottom;
  sprite.top = top;
}
