// The host describes the level through these calls, once, and then never needs to know how records are laid out.
// Tables are defined in this file's order. A row of -1 is none.

import {
  cross,
  distanceTo,
  dot,
  getW,
  greater,
  lesser,
  minus,
  normalized,
  plus,
  scaled,
  splat,
  withW,
} from "../../../geometry/kernels/vector";
import { allocate, allocateRecords, exists, none, nth } from "../core/memory";
import { createPatch } from "../surfaces/patch";
import {
  Cell,
  cornerAt,
  Face,
  Image,
  listed,
  Material,
  Mesh,
  MeshPart,
  Model,
  Node,
  Placement,
  Portal,
  Rank,
  Sprite,
  Surface,
  world,
} from "./records";

/** Texture coordinates are cut off here, which keeps sums of them inside 32 bits. */
const MAX_TEXEL = <f32>(1 << 28);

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

function row<T>(table: T, index: i32): T {
  return index < 0 ? none<T>() : nth(table, index);
}

/** Turns a list of row numbers into one of addresses, in place. */
function resolveList<T>(table: T, list: usize, count: i32): void {
  for (let at = list; at < list + 4 * count; at += 4) store<T>(at, nth(table, load<i32>(at)));
}

function ballRound(corners: usize, count: i32): v128 {
  let least = cornerAt(corners, 0);
  let greatest = least;
  for (let i = 1; i < count; i++) {
    least = lesser(least, cornerAt(corners, i));
    greatest = greater(greatest, cornerAt(corners, i));
  }
  const half = scaled(minus(greatest, least), 0.5);
  return withW(plus(least, half), Mathf.sqrt(dot(half, half)));
}

export function defineSurface(index: i32, material: i32, mapping: usize): void {
  const surface = nth(world.surfaces, index);
  surface.material = nth(world.materials, material);
  surface.s = withW(v128.load(mapping), -load<f32>(mapping, 12));
  surface.t = withW(v128.load(mapping, 16), -load<f32>(mapping, 28));
  surface.placement = world.inPlace;
}

export function defineFace(index: i32, plane: usize, corners: usize, cornerCount: i32, surface: i32, cell: i32): void {
  const face = nth(world.faces, index);
  face.plane = v128.load(plane);
  face.corners = corners;
  face.cornerCount = cornerCount;
  face.surface = nth(world.surfaces, surface);
  face.cellNumber = cell;
}

/** Measures a surface by its face, and moves its coordinates to an anchor there. */
export function outlineSurface(index: i32, faceIndex: i32): void {
  const surface = nth(world.surfaces, index);
  const face = nth(world.faces, faceIndex);
  let least = splat(MAX_TEXEL);
  let greatest = splat(-MAX_TEXEL);
  for (let i = 0; i < face.cornerCount; i++) {
    const corner = cornerAt(face.corners, i);
    const texel = f32x4(distanceTo(surface.s, corner), distanceTo(surface.t, corner), 0, 0);
    least = lesser(least, texel);
    greatest = greater(greatest, texel);
  }
  least = i32x4.trunc_sat_f32x4_s(f32x4.floor(greater(splat(-MAX_TEXEL), least)));
  greatest = i32x4.max_s(least, i32x4.trunc_sat_f32x4_s(f32x4.ceil(lesser(splat(MAX_TEXEL), greatest))));
  surface.anchorS = i32x4.extract_lane(least, 0) & ~15;
  surface.anchorT = i32x4.extract_lane(least, 1) & ~15;
  surface.leastS = i32x4.extract_lane(least, 0) - surface.anchorS;
  surface.leastT = i32x4.extract_lane(least, 1) - surface.anchorT;
  surface.greatestS = i32x4.extract_lane(greatest, 0) - surface.anchorS;
  surface.greatestT = i32x4.extract_lane(greatest, 1) - surface.anchorT;
  surface.s = withW(surface.s, getW(surface.s) + <f32>surface.anchorS);
  surface.t = withW(surface.t, getW(surface.t) + <f32>surface.anchorT);
  surface.face = face;
  surface.ball = ballRound(face.corners, face.cornerCount);
  invertMapping(surface, face.plane);
}

/** Three planes meet in a point: those of s, of t and of the face. */
function invertMapping(surface: Surface, plane: v128): void {
  const inverse: f32 = 1 / dot(surface.s, cross(surface.t, plane));
  surface.alongS = scaled(cross(surface.t, plane), inverse);
  surface.alongT = scaled(cross(plane, surface.s), inverse);
  const inPlane = plus(scaled(surface.alongS, getW(surface.s)), scaled(surface.alongT, getW(surface.t)));
  surface.corner = plus(inPlane, scaled(cross(surface.s, surface.t), inverse * getW(plane)));
  surface.tangent = normalized(surface.alongS);
  const across = cross(plane, surface.tangent);
  surface.bitangent = dot(across, surface.alongT) < 0 ? across : f32x4.neg(across);
}

export function defineLightmap(
  index: i32,
  originS: i32,
  originT: i32,
  width: i32,
  height: i32,
  shift: i32,
  styles: u32,
  luxels: usize,
  directions: usize,
): void {
  const surface = nth(world.surfaces, index);
  surface.baked = luxels;
  surface.bakedDirections = directions;
  surface.styles = styles;
  surface.luxelShift = shift;
  surface.luxelS = surface.anchorS - (originS << shift);
  surface.luxelT = surface.anchorT - (originT << shift);
  surface.luxels = createPatch(width, height, 8);
  if (!exists(surface.material.normalMap) && surface.material.specular <= 0) return;
  surface.directions = allocateRecords<Image>(1);
  memory.copy(changetype<usize>(surface.directions), changetype<usize>(surface.luxels), offsetof<Image>());
  surface.directions.data = allocate(8 * width * height);
}

export function defineLeaf(index: i32, cell: i32, blocksLight: bool): void {
  const leaf = nth(world.nodes, index);
  leaf.cell = row(world.cells, cell);
  leaf.rank = cell < 0 ? Rank.AboveCells : Rank.InsideCell;
  leaf.blocksLight = blocksLight;
  leaf.least = splat(Infinity);
  leaf.greatest = splat(-Infinity);
}

export function defineNode(index: i32, plane: usize, front: i32, back: i32, cell: i32, first: i32, count: i32): void {
  defineLeaf(index, cell, false);
  const node = nth(world.nodes, index);
  node.plane = v128.load(plane);
  node.front = nth(world.nodes, front);
  node.back = nth(world.nodes, back);
  node.front.parent = node;
  node.back.parent = node;
  node.firstFace = nth(world.faces, first);
  node.faceCount = count;
  for (let i = 0; i < count; i++) {
    const face = nth(node.firstFace, i);
    face.node = node;
    for (let corner = 0; corner < face.cornerCount; corner++) {
      node.least = lesser(node.least, cornerAt(face.corners, corner));
      node.greatest = greater(node.greatest, cornerAt(face.corners, corner));
    }
  }
}

/** `portals` and `faces` are lists of rows that become the cell's own. */
export function defineCell(
  index: i32,
  root: i32,
  bounds: usize,
  portals: usize,
  portalCount: i32,
  faces: usize,
  faceCount: i32,
): void {
  const cell = nth(world.cells, index);
  cell.root = nth(world.nodes, root);
  cell.root.rank = Rank.CellRoot;
  cell.root.least = lesser(cell.root.least, v128.load(bounds));
  cell.root.greatest = greater(cell.root.greatest, v128.load(bounds, 12));
  resolveList(world.portals, portals, portalCount);
  resolveList(world.faces, faces, faceCount);
  cell.portals = portals;
  cell.portalCount = portalCount;
  cell.faces = faces;
  for (let i = 0; i < faceCount; i++) {
    const face = listed<Face>(faces, i);
    if (!exists(face.node) || !exists(face.node.cell)) store<Face>(faces + 4 * cell.faceCount++, face);
  }
}

export function definePortal(
  index: i32,
  plane: usize,
  corners: usize,
  cornerCount: i32,
  front: i32,
  back: i32,
  closed: usize,
): void {
  const portal = nth(world.portals, index);
  portal.plane = v128.load(plane);
  portal.corners = corners;
  portal.cornerCount = cornerCount;
  portal.front = nth(world.cells, front);
  portal.back = nth(world.cells, back);
  portal.closed = closed;
  portal.ball = ballRound(corners, cornerCount);
  // A parent comes before its children, so climbing from the later of two nodes ends at their common ancestor.
  let a = portal.front.root;
  let b = portal.back.root;
  while (a !== b) {
    if (changetype<usize>(a) > changetype<usize>(b)) a = a.parent;
    else b = b.parent;
  }
  portal.node = a;
}

/** Gathers bounds and face counts up the tree. */
export function finishTree(nodeCount: i32, worldFaces: i32): void {
  world.faceCount = worldFaces;
  for (let i = nodeCount - 1; i >= 0; i--) {
    const node = nth(world.nodes, i);
    node.facesBelow = node.faceCount + node.front.facesBelow + node.back.facesBelow;
    node.least = lesser(node.least, lesser(node.front.least, node.back.least));
    node.greatest = greater(node.greatest, greater(node.front.greatest, node.back.greatest));
  }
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
