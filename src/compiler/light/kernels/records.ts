// The kernels' records. Each starts on a multiple of 16 bytes. The caller writes some of them, field for field.

/** A convex piece of a face that stops light. A triangle repeats its last corner. */
@unmanaged
export class Quad {
  plane: v128;
  /** The coordinates of the four corners, anticlockwise from the front. */
  x: v128;
  y: v128;
  z: v128;
  kind: i32;
  /** It stops the lights whose shadow channels share a bit with these. */
  channels: i32;
  /** The one model that it shadows, or ANY. */
  shadowed: i32;
  /** That it is part of, or NOWHERE. */
  surface: i32;
}

@unmanaged
export class Material {
  /** The share of each colour that it gives back. */
  reflectance: v128;
  quadKind: i32;
  flags: i32;
  width: i32;
  height: i32;
  /** For a fence, its first byte in the scene's `solidTexels`. */
  firstTexel: i32;
}

/** What a brush entity, or the world, says about its faces. */
@unmanaged
export class Rules {
  minlight: v128;
  /** Equal where light is received by the same rules. */
  kind: i32;
  shadows: i32;
  /** Of the lights that it stops, and of those that it receives. */
  channels: i32;
  litChannels: i32;
  takesDirt: i32;
  /** 1, or 0 if it gives no light back. */
  bounces: f32;
  /** That it is lit from: 1, 2, or 0 to leave it to the material. */
  sides: i32;
  /** Of the sharpest joints that are smoothed. */
  convexCosine: f32;
  concaveCosine: f32;
  phongGroup: f32;
}

/** A child below 0 is `~(2 * (cell + 1) + buried)`. */
@unmanaged
export class TreeNode {
  plane: v128;
  front: i32;
  back: i32;
  /** The cell that holds the node, or NOWHERE above the cells. */
  cell: i32;
}

@unmanaged
export class Light {
  /** A point and 1, or the direction of a sun and 0. */
  position: v128;
  /** Red, green, blue, then their sum times the share that bounces. */
  color: v128;
  /** Where a spotlight points. */
  aim: v128;
  intensity: f32;
  falloff: i32;
  distanceScale: f32;
  range: f32;
  angleScale: f32;
  /** Cosines; -1 for a light that is no spotlight. */
  outerCone: f32;
  innerCone: f32;
  dirtScale: f32;
  dirtGain: f32;
  layer: i32;
  channels: i32;
  shadowChannels: i32;
  skyMaterial: i32;
  /** Not 0 where its shadows have edges worth smoothing. */
  sharp: i32;
  lightsSurfaces: i32;
  lightsGrid: i32;
}

/** Point (i, j) is `origin + i * across + j * down`. */
@unmanaged
export class Lattice {
  origin: v128;
  across: v128;
  down: v128;
  /** From a point of the world to i and to j, each as an axis and an offset. */
  u: v128;
  v: v128;
  width: i32;
  height: i32;
  /** Units by which a point may lie further from the face than its neighbours' spacing explains, and still be used. */
  slack: f32;
}

/** A point of a face and its smoothed normal. */
@unmanaged
export class Corner {
  position: v128;
  normal: v128;
}

/** A surface as it stands in the world. Its two lattices follow it: the luxels, then the probes. */
@unmanaged
export class Chart {
  plane: v128;
  centre: v128;
  /** Texel coordinates, each as an axis and an offset. */
  s: v128;
  t: v128;
  material: Material;
  rules: Rules;
  surface: i32;
  face: i32;
  model: i32;
  /** As a sheet's. */
  flags: i32;
  firstCorner: i32;
  cornerCount: i32;
  /** In the level's `corners`. */
  firstLevelCorner: i32;
  /** The faces of its displacement. */
  firstTriangle: i32;
  triangleCount: i32;
  firstPatch: i32;
  /** Once its job is accepted: where the samples of its luxels are listed, and the probes of its probe lattice. */
  samples: usize;
  probes: usize;
}

/** Coplanar charts that are lit alike, and so can share samples. */
@unmanaged
export class Sheet {
  plane: v128;
  firstChart: i32;
  chartCount: i32;
  model: i32;
  channels: i32;
  flags: i32;
  /** Units across the square over which the edges of shadows are smoothed, or 0. */
  spread: f32;
}

/** A box of the world that holds a shadow-casting brush, and the brush's planes. */
@unmanaged
export class Block {
  low: v128;
  high: v128;
  firstPlane: i32;
  planeCount: i32;
}

/** A run of sheets or, if it has none, a block of the light grid that spans the grid's height. */
@unmanaged
export class Job {
  firstSheet: i32;
  sheetCount: i32;
  firstChart: i32;
  endChart: i32;
  left: i32;
  front: i32;
  width: i32;
  depth: i32;
  /** Once it is accepted. */
  measurements: usize;
}

@unmanaged
export class Settings {
  minlight: v128;
  gridOrigin: v128;
  gridSpacing: f32;
  gridWidth: i32;
  gridDepth: i32;
  gridHeight: i32;
  range: f32;
  gamma: f32;
  brightest: f32;
  /** 0 where nothing has dirt. */
  dirtDepth: f32;
  dirtRadians: f32;
  dirtGain: f32;
  minlightDirtScale: f32;
  bounceDirtScale: f32;
  bounces: i32;
  bounceScale: f32;
  firstBouncedStyle: i32;
  /** Units across the widest square over which the edge of a shadow is smoothed. */
  widestSpread: f32;
}

export function sizeOf<Record>(): usize {
  return (offsetof<Record>() + 15) & ~15;
}

export function recordAt<Record>(array: usize, index: i32): Record {
  return changetype<Record>(array + <usize>index * sizeOf<Record>());
}
