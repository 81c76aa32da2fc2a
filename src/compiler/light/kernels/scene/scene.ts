// What is being lit. The host copies each array into memory and says where it is: see ../../pack. The build writes the
// host's side of each record that is marked as shared.

import { dot, getW, withW } from "../../../../geometry/kernels/vector";
import { List, Ranges, Records } from "../core/arrays";
import { plusScaled } from "../core/lanes";
import { Quad } from "../rays/quads";

/** The model that is no entity. */
export const WORLD = 0;

@shared
@unmanaged
export class Material {
  /** The share of each colour that it gives back. */
  reflectance: v128;
  quadKind: i32;
  flags: i32;
  /** Below 1 it is glass, which tints light by this much. */
  opacity: f32;
  width: i32;
  height: i32;
  /** In the scene's `texels`, if rays look at its texture. */
  firstTexel: i32;
}

/** The texture on a triangle of a mesh that has holes. */
@shared
@unmanaged
export class Cutout {
  /** Texel coordinates. */
  s: v128;
  t: v128;
  material: i32;
}

/** What a brush entity, or the world, says about its faces. `BrushSettings` in ../../rig explains the fields. */
@shared
@unmanaged
export class Rules {
  /** As the map gives it, and as `_autominlight` then raises it. */
  givenMinlight: v128;
  minlight: v128;
  autoMinlightPoint: v128;
  autoMinlight: i32;
  isMottled: bool;
  maxlight: f32;
  saturation: f32;
  /** Equal where light is received by the same rules. */
  kind: i32;
  shadows: i32;
  shadowsLiquids: bool;
  shadowStyle: i32;
  lightAlpha: f32;
  /** Of the lights that it stops, and of those that it receives. */
  channels: i32;
  litChannels: i32;
  takesDirt: bool;
  /** It is the opening of a linked portal, and so makes no corner for dirt to gather in. */
  isOpening: bool;
  bounces: bool;
  /** 1, 2, or 0 to leave it to the material. */
  litSides: i32;
  /** Of the sharpest joints that are smoothed. */
  convexCosine: f32;
  concaveCosine: f32;
  phongGroup: f32;
}

/** A brush of an entity that casts shadows, in world space. */
@shared
@unmanaged
export class Brush {
  mins: v128;
  maxs: v128;
  firstPlane: i32;
  planeCount: i32;
}

@shared
@unmanaged
export class Light {
  /** A point and 1, or the direction of a sun and 0: a sun is a point at infinity, so one formula serves both. */
  position: v128;
  /** Red, green, blue, then their sum times the share that bounces. */
  color: v128;
  /** Where a spotlight points. */
  aim: v128;
  /** The axes of the texture that it projects. Across and down are in texels for each unit of slope. */
  projectorForward: v128;
  projectorAcross: v128;
  projectorDown: v128;
  /** If it `isThroughPortal`: the openings that it goes in by and comes out of. See ../../rig/portal-lights.ts. */
  entranceNormal: v128;
  entranceFoot: v128;
  exitNormal: v128;
  exitFoot: v128;
  exitHalfWidth: f32;
  exitHeight: f32;
  /** The material of the texture that it projects, or NOWHERE. */
  projected: i32;
  intensity: f32;
  falloff: i32;
  distanceScale: f32;
  /** The scaled distance within which an inverse light grows no brighter. */
  nearest: f32;
  /** Units beyond which it gives nothing. */
  range: f32;
  angleScale: f32;
  /** Cosines; -1 for a light that is no spotlight. */
  outerCone: f32;
  innerCone: f32;
  dirtScale: f32;
  dirtGain: f32;
  /** Its dirt fades in between these distances. */
  dirtOffRadius: f32;
  dirtOnRadius: f32;
  /** It lights faces from behind too. */
  bleeds: bool;
  layer: i32;
  channels: i32;
  shadowChannels: i32;
  skyMaterial: i32;
  /** Whether its shadows have edges worth supersampling. */
  isSharp: bool;
  lightsSurfaces: bool;
  lightsGrid: bool;
  isThroughPortal: bool;

  get isSun(): bool {
    return getW(this.position) === 0;
  }

  /** The vector to a point light, or the unit vector towards a sun. */
  vectorFrom(point: v128): v128 {
    return plusScaled(this.position, point, -getW(this.position));
  }

  /** How much the height over a plane grows along `vectorFrom` a point of that plane. */
  heightOver(plane: v128): f32 {
    return dot(plane, this.position) - getW(plane) * getW(this.position);
  }
}

@shared
@unmanaged
export class Settings {
  minlight: v128;
  gridOrigin: v128;
  gridSpacing: f32;
  gridWidth: i32;
  gridDepth: i32;
  gridHeight: i32;
  /** Stored steps for each unit of light: the map's `_range`. */
  exposure: f32;
  gamma: f32;
  maxlight: f32;
  /** Whether luxels may go up to twice what a byte holds, for the tone curve. */
  hasGains: bool;
  addsMinlight: bool;
  /** 0 where nothing has dirt. */
  dirtDepth: f32;
  dirtRadians: f32;
  dirtGain: f32;
  minlightDirtScale: f32;
  /** As it is wherever it is switched on. */
  dirtScale: f32;
  bounces: i32;
  bounceScale: f32;
  bouncesStyles: bool;
  /** Units within which bounced light grows no brighter as its source comes closer. */
  bounceNearest: f32;
  /** Units across the widest square over which the edge of a shadow is smoothed. */
  maxFilterWidth: f32;
}

@shared
@unmanaged
export class Scene {
  // Columns of the level's tables, which src/level/tables.ts describes.
  planeEquations: List<f64>;
  vertexPositions: List<f32>;
  cornerVertices: List<i32>;
  nodePlanes: List<i32>;
  nodeChildren: List<i32>;
  nodeCells: List<i32>;
  leafContents: List<u8>;
  leafCells: List<i32>;
  cellPortalRanges: Ranges;
  cellPortals: List<i32>;
  cellFaceRanges: Ranges;
  cellFaces: List<i32>;
  portalPlanes: List<i32>;
  portalCells: List<i32>;
  portalCorners: Ranges;
  facePlanes: List<i32>;
  faceCorners: Ranges;
  faceSurfaces: List<i32>;
  surfaceMaterials: List<i32>;
  surfaceMappings: List<v128>;
  modelFaces: Ranges;
  lightmapOrigins: List<i32>;
  lightmapSizes: List<i32>;
  lightmapShifts: List<u8>;

  modelOrigins: List<v128>;
  materials: Records<Material>;
  texels: List<i32>;
  cutouts: Records<Cutout>;
  rules: Records<Rules>;
  surfaceRules: List<i32>;
  brushes: Records<Brush>;
  brushPlanes: List<v128>;
  /** Of meshes, and of entities that have no faces. */
  shadowOnlyQuads: Records<Quad>;
  lights: Records<Light>;
  settings: Settings;
  /**
   * Only in a partial bake: see ../../edits/partial-bake.ts. For each surface that is left out, where its patches begin
   * in `keptEmission`, and NOWHERE for the others.
   */
  keptPatches: List<i32>;
  keptEmission: List<v128>;

  vertexCount: i32;
  nodeCount: i32;
  cellCount: i32;
  portalCount: i32;
  faceCount: i32;
  surfaceCount: i32;
  modelCount: i32;
  rulesCount: i32;
  brushCount: i32;
  shadowOnlyQuadCount: i32;
  lightCount: i32;
  /** False where light can go where no portal does. */
  followsPortals: bool;
  /** The lights may be edited after the bake, so each job keeps all that it needs to light its samples again. */
  isEditable: bool;
}

export const scene = changetype<Scene>(memory.data(offsetof<Scene>(), 16));

export function planeAt(row: i32): v128 {
  const equation = scene.planeEquations.from(4 * row);
  return f32x4(<f32>equation[0], <f32>equation[1], <f32>equation[2], <f32>equation[3]);
}

/** Of a row of the level's `corners`. */
export function positionAt(corner: i32): v128 {
  return withW(v128.load(changetype<usize>(scene.vertexPositions.from(3 * scene.cornerVertices[corner]))), 0);
}
