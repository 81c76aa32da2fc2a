import { allocateRecords, nth } from "../core/memory";
import { createReceivers } from "../effects/receivers";
import { Material } from "./materials";
import { Cell, Face, Mesh, Model, Node, Portal, Sprite, Surface, Transform, world } from "./records";

export function createTables(
  nodes: i32,
  cells: i32,
  portals: i32,
  faces: i32,
  surfaces: i32,
  materials: i32,
  models: i32,
): void {
  world.nodes = allocateRecords<Node>(nodes);
  world.cells = allocateRecords<Cell>(cells);
  world.portals = allocateRecords<Portal>(portals);
  world.faces = allocateRecords<Face>(faces);
  world.surfaces = allocateRecords<Surface>(surfaces);
  createReceivers(surfaces);
  world.materials = allocateRecords<Material>(materials);
  world.models = allocateRecords<Model>(models);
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

/** The host fills these two tables itself. */
export function defineShapes(meshes: Mesh, sprites: Sprite): void {
  world.meshes = meshes;
  world.sprites = sprites;
}
