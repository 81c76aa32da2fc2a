import { allocateRecords } from "../core/memory";
import { Material } from "./materials";
import { Cell, Face, Mesh, MeshPart, Model, Node, Placement, Portal, Sprite, Surface, world } from "./records";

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
  world.inPlace = allocateRecords<Placement>(1);
  world.inPlace.forward = f32x4(1, 0, 0, 0);
  world.inPlace.left = f32x4(0, 1, 0, 0);
  world.inPlace.up = f32x4(0, 0, 1, 0);
}
