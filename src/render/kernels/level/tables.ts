import { allocateRecords, nth } from "../core/memory";
import { Material } from "./materials";
import { Cell, Face, Mesh, MeshPart, Model, Node, Portal, Sprite, Surface, Transform, world } from "./records";

export function createTables(
  nodes: i32,
  cells: i32,
  portals: i32,
  faces: i32,
  surfaces: i32,
  materials: i32,
  models: i32,
  meshes: i32,
  meshParts: i32,
  sprites: i32,
): void {
  world.nodes = allocateRecords<Node>(nodes);
  world.cells = allocateRecords<Cell>(cells);
  world.portals = allocateRecords<Portal>(portals);
  world.faces = allocateRecords<Face>(faces);
  world.surfaces = allocateRecords<Surface>(surfaces);
  world.materials = allocateRecords<Material>(materials);
  world.models = allocateRecords<Model>(models);
  world.meshes = allocateRecords<Mesh>(meshes);
  world.meshParts = allocateRecords<MeshPart>(meshParts);
  world.sprites = allocateRecords<Sprite>(sprites);
  world.identity = allocateRecords<Transform>(1);
  world.identity.forward = f32x4(1, 0, 0, 0);
  world.identity.left = f32x4(0, 1, 0, 0);
  world.identity.up = f32x4(0, 0, 1, 0);
}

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
