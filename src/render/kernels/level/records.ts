// The level as the kernels hold it: records that point at each other. Some fields are marks that a frame leaves. A mark
// is valid while its stamp (`markedIn`, `reachedIn`...) is the current one, so none has to be cleared.

import { Mark } from "../effects/marks";
import { Material } from "./materials";

/** Texels of four bytes, or luxels of four 16-bit numbers. A texture is MIP_LEVELS images in a row. */
@unmanaged
export class Image {
  data: usize;
  /** Bytes from one row to the next. */
  pitch: i32;
  width: i32;
  height: i32;
  hasGlowOrHoles: bool;
  /** Of a texture, for the tone curve: the colour of its brighter texels. */
  highlights: u32;
}

/** An image of a surface whose square tiles are filled in when a span first needs them. */
@unmanaged
export class TiledImage extends Image {
  /** Where its first texel is, in its own texels from the surface's anchor. */
  left: i32;
  top: i32;
  tileShift: i32;
  tilesMissing: i32;
  /** For each row of tiles, 64 bits that say which are ready. */
  readyBits: usize;
  /** Whether any row of tiles was built with shadows or decals. */
  hasMarks: bool;
}

/** A rigid transform from model space to the world: (x, y, z) goes to `origin + x * forward + y * left + z * up`. */
@unmanaged
export class Transform {
  origin: v128;
  forward: v128;
  left: v128;
  up: v128;
}

/** Texture coordinates s and t count from the anchor, a texel near the surface, to keep floats exact. */
@unmanaged
export class Surface {
  /** s and t as planes: `distanceTo(s, point)` is the point's s. */
  s: v128;
  t: v128;
  material: Material;
  /** Its extents in texture space. */
  maxS: i32;
  maxT: i32;
  minS: i32;
  minT: i32;
  /** The anchor in the texture's own coordinates, a multiple of 64. */
  anchorS: i32;
  anchorT: i32;
  /** The frame in which `texture`, `lights` and `signature` were last brought up to date. */
  checkedIn: i32;
  texture: Image;
  /** A bit for each dynamic light that is near enough to matter. */
  lights: i32;
  /** A hash of all that its cached images were built from. */
  signature: i32;
  styles: u32;
  /** This frame's shadows and decals, and a bit for each mip level that it has reserved in the cache. */
  marks: Mark;
  mipsInUse: i32;
  /** The opening or monitor that it belongs to, if any. */
  linkedPortal: LinkedPortal;
  /** By mip level: its image in the surface cache, and that image's position in the cache's ring buffer. */
  cached0: TiledImage;
  cached1: TiledImage;
  cached2: TiledImage;
  cached3: TiledImage;
  cached4: TiledImage;
  place0: u64;
  place1: u64;
  place2: u64;
  place3: u64;
  place4: u64;

  /** The baked layers, or 0 for a surface at its own colours. */
  baked: usize;
  bakedDirections: usize;
  /** A byte for each baked luxel, or 0: see `luxelGains` in src/level/tables.ts. */
  bakedGains: usize;
  /** Three planes that give a smoothed normal's x, y and z at a point, or 0 where the surface is flat. */
  smoothNormals: usize;
  luxelShift: i32;
  /** The anchor, in texels from the first luxel. */
  luxelS: i32;
  luxelT: i32;
  /** This frame's lightmap, and the direction of that light in tangent space. */
  luxels: TiledImage;
  directions: Image;
  transform: Transform;
  /** The face that gives it its extents. */
  face: Face;
  /** The point at (s, t) is `corner + s * alongS + t * alongT`. */
  corner: v128;
  alongS: v128;
  alongT: v128;
  tangent: v128;
  bitangent: v128;
  /** Its bounding sphere: the centre, then the radius. */
  sphere: v128;
}

@unmanaged
export class Face {
  plane: v128;
  /** The union of the windows of the cells in front of it. */
  window: v128;
  corners: usize;
  cornerCount: i32;
  surface: Surface;
  /**
   * None for a brush model's face, and for a loose one: a face of the world that lies on no node, as displaced
   * triangles do.
   */
  node: Node;
  /** The walk that last came to a cell in front of it. */
  markedIn: i32;
  nextMarked: Face;
  /** The Eye walk in which it last owned a pixel. */
  drawnIn: i32;
  /** One of the cells in front of it, for colouring by cell. */
  cellNumber: i32;
  /** Those that may be outlined: see effects/outlines.ts. */
  edges: usize;
  edgeCount: i32;
}

export enum Rank {
  AboveCells,
  CellRoot,
  InsideCell,
}

/** A node or a leaf. A leaf has no children. */
@unmanaged
export class Node {
  plane: v128;
  front: Node;
  back: Node;
  parent: Node;
  rank: Rank;
  /** The walk in which a cell below it was last reached, and the faces and portals that walk left on it. */
  reachedIn: i32;
  firstMarked: Face;
  firstTextured: Portal;
  cell: Cell;
  firstFace: Face;
  faceCount: i32;
  /** The count of its own faces and all those below it. */
  facesBelow: i32;
  blocksLight: bool;
  /** The AABB of the faces and the cells below it. */
  mins: v128;
  maxs: v128;
}

@unmanaged
export class Cell {
  /** Where it can be seen, in the walk that last reached its root. */
  window: v128;
  root: Node;
  /** The addresses of its portals. */
  portals: usize;
  portalCount: i32;
  /** The addresses of the faces it does not hold in its own subtree: its walls and its loose faces. */
  faces: usize;
  faceCount: i32;
  /** A bit for each dynamic light that comes to it through open portals, as of frame `litIn`. */
  lights: i32;
  litIn: i32;
}

@unmanaged
export class Portal {
  plane: v128;
  front: Cell;
  back: Cell;
  corners: usize;
  cornerCount: i32;
  /** The address of the host's flag that a door has closed it. */
  closed: usize;
  /** The node that parts its cells. */
  node: Node;
  nextTextured: Portal;
  /** The newest of its portal textures, or 0. */
  image: usize;
  sphere: v128;
}

/**
 * See src/world/linked-portal.ts. Its transform takes a point's offset from `centre` to the partner's side. That of a
 * monitor is its camera.
 */
@shared
@unmanaged
export class LinkedPortal extends Transform {
  plane: v128;
  mins: v128;
  maxs: v128;
  centre: v128;
  /** A monitor's: the steps across and up its screen that go with a slope of 1 in the camera's view. */
  screenRight: v128;
  screenUp: v128;
  /** None for a monitor. */
  partner: LinkedPortal;
  /** The scale about its centre that puts its whole outline just inside its partner's. */
  shrinkage: f32;
  isOpen: bool;
}

@unmanaged
export class Model {
  firstFace: Face;
  faceCount: i32;
}

@shared
@unmanaged
export class MeshPart {
  material: Material;
  /** Three 32-bit vertex numbers each. */
  triangles: usize;
  triangleCount: i32;
  /** The vertices that those use. */
  firstVertex: i32;
  endVertex: i32;
  /** Negative for a part that may not be drawn as a batch. */
  texelDensity: f32;
  /** Those that may be outlined: see effects/outlines.ts. */
  edges: usize;
  edgeCount: i32;
}

@shared
@unmanaged
export class Mesh {
  /** Three floats for each vertex of each pose. */
  positions: usize;
  normals: usize;
  /** For each vertex: two floats; three bytes, or else this is 0; four 32-bit numbers; and four bytes. */
  coordinates: usize;
  colors: usize;
  boneNumbers: usize;
  weights: usize;
  boneCount: i32;
  vertexCount: i32;
  triangleCount: i32;
  poseCount: i32;
  skinCount: i32;
  hasOutline: bool;
  firstPart: MeshPart;
  partCount: i32;
  /** Its next level of detail, if it has one, and the units by which that is off. */
  coarser: Mesh;
  coarserError: f32;
}

/** See `SpritePicture` in src/level/level.ts. */
@shared
@unmanaged
export class Picture {
  material: Material;
  left: f32;
  right: f32;
  bottom: f32;
  top: f32;
}

export enum Orientation {
  Upright,
  View,
  Fixed,
}

@shared
@unmanaged
export class Sprite {
  /** `sideCount` for each pose. With no poses it has one picture, and an instance's pose picks its material's frame. */
  pictures: Picture;
  poseCount: i32;
  sideCount: i32;
  orientation: Orientation;
}

/** The first record of each table. */
@unmanaged
class World {
  /** The transform of everything that does not move. */
  identity: Transform;
  /** The root comes first and the leaves last. */
  nodes: Node;
  cells: Cell;
  portals: Portal;
  linkedPortals: LinkedPortal;
  linkedPortalCount: i32;
  faces: Face;
  surfaces: Surface;
  materials: Material;
  models: Model;
  meshes: Mesh;
  sprites: Sprite;
  faceCount: i32;
}

export const world = changetype<World>(memory.data(offsetof<World>(), 16));

export function cornerAt(corners: usize, index: i32): v128 {
  return v128.load(corners + 16 * index);
}

/** An entry of a list of addresses. */
export function listed<T>(list: usize, index: i32): T {
  return changetype<T>(load<usize>(list + 4 * index));
}
