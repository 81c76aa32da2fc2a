// A chart is a surface in world space: its face, moved to its entity's origin, and the settings that it is lit with.

import { exists } from "../../../../geometry/kernels/references";
import {
  cross,
  dot,
  getW,
  greater,
  lesser,
  minus,
  plus,
  scaled,
  splat,
  withW,
} from "../../../../geometry/kernels/vector";
import {
  MATERIAL_DIRECTED,
  MATERIAL_LIQUID,
  NOWHERE,
  QUAD_GLASS,
  QUAD_SKY,
  QUAD_SWITCHED,
  SHADOWS_ALL,
} from "../constants";
import { List, newRecords, Records, zeroedRecords } from "../core/arrays";
import { HUGE } from "../core/lanes";
import { Lattice } from "./lattice";
import { Material, planeAt, positionAt, Rules, scene, WORLD } from "./scene";

/** Bits of the flags of a chart, and of a sheet. A curved one has normals other than its plane's. */
export const CURVED = 1;
export const TWO_SIDED = 2;
export const DIRTY = 4;
export const DIRECTED = 8;
/** For the sheet that stands for the points of the light grid, which have no normal. */
export const IN_AIR = 16;

@unmanaged
export class Corner {
  position: v128;
  /** The plane's, unless it is smoothed. */
  normal: v128;
}

@unmanaged
export class Chart {
  plane: v128;
  center: v128;
  mins: v128;
  maxs: v128;
  /** Texel coordinates. */
  s: v128;
  t: v128;
  material: Material;
  rules: Rules;
  surface: i32;
  /** In the level's `planes`. */
  planeRow: i32;
  model: i32;
  flags: i32;
  /** What it is to a ray, as one of the QUAD constants. Glass tints light by `lightAlpha`. */
  quadKind: i32;
  lightAlpha: f32;
  /** Bits of the SHADOWS constants. */
  shadows: i32;
  corners: Records<Corner>;
  /** The row in the level's `vertices` of each corner. */
  vertices: List<i32>;
  cornerCount: i32;
  /** In square units. */
  area: f32;
  /** The faces of its displacement. */
  firstTriangle: i32;
  endTriangle: i32;
  luxels: Lattice;
  probes: Lattice;
  firstPatch: i32;

  get isDisplaced(): bool {
    return this.endTriangle > this.firstTriangle;
  }

  /** All of it is inside walls. This is known once its job is accepted. */
  get isInSolid(): bool {
    return this.luxels.samples[0] === NOWHERE;
  }

  /** A partial bake leaves it with the light that it had. */
  get isKept(): bool {
    return exists(scene.keptPatches) && scene.keptPatches[this.surface] !== NOWHERE;
  }

  after(corner: i32): i32 {
    return corner + 1 === this.cornerCount ? 0 : corner + 1;
  }

  before(corner: i32): i32 {
    return (corner === 0 ? this.cornerCount : corner) - 1;
  }
}

/** Makes a coordinate apply to points that have been moved. */
function moveCoordinate(coordinate: v128, by: v128): v128 {
  return withW(coordinate, getW(coordinate) - dot(coordinate, by));
}

function flagsOf(material: Material, rules: Rules): i32 {
  const isLiquid = (material.flags & MATERIAL_LIQUID) !== 0;
  const isTwoSided = rules.litSides === 0 ? isLiquid : rules.litSides === 2;
  return (
    (isTwoSided ? TWO_SIDED : 0) |
    (rules.takesDirt && !isLiquid ? DIRTY : 0) |
    ((material.flags & MATERIAL_DIRECTED) !== 0 ? DIRECTED : 0)
  );
}

/** Decides what a chart does to the rays that meet it. */
function setShadows(chart: Chart, material: Material, rules: Rules): void {
  const isSky = material.quadKind === QUAD_SKY;
  chart.lightAlpha = isSky ? 1 : rules.lightAlpha >= 0 ? rules.lightAlpha : material.opacity;
  const isClear = chart.lightAlpha === 0 || ((material.flags & MATERIAL_LIQUID) !== 0 && !rules.shadowsLiquids);
  // Suns need the sky, whatever its brush says.
  chart.shadows = isSky && chart.model === WORLD ? SHADOWS_ALL : isClear ? 0 : rules.shadows;
  chart.quadKind = rules.shadowStyle > 0 ? QUAD_SWITCHED : chart.lightAlpha < 1 ? QUAD_GLASS : material.quadKind;
}

function makeChart(chart: Chart, face: i32, model: i32, corners: Records<Corner>): void {
  const surface = scene.faceSurfaces[face];
  const origin = scene.modelOrigins[model];
  const plane = planeAt(scene.facePlanes[face]);
  chart.plane = withW(plane, getW(plane) + dot(plane, origin));
  chart.s = moveCoordinate(scene.surfaceMappings[2 * surface], origin);
  chart.t = moveCoordinate(scene.surfaceMappings[2 * surface + 1], origin);
  chart.material = scene.materials[scene.surfaceMaterials[surface]];
  chart.rules = scene.rules[scene.surfaceRules[surface]];
  chart.surface = surface;
  chart.planeRow = scene.facePlanes[face];
  chart.model = model;
  chart.flags = flagsOf(chart.material, chart.rules);
  setShadows(chart, chart.material, chart.rules);

  const first = scene.faceCorners.first(face);
  chart.corners = corners;
  chart.vertices = scene.cornerVertices.from(first);
  chart.cornerCount = scene.faceCorners.count(face);
  chart.mins = splat(HUGE);
  chart.maxs = splat(-HUGE);
  let sum = splat(0);
  for (let i = 0; i < chart.cornerCount; i++) {
    corners[i].position = plus(positionAt(first + i), origin);
    corners[i].normal = plane;
    sum = plus(sum, corners[i].position);
    chart.mins = lesser(chart.mins, corners[i].position);
    chart.maxs = greater(chart.maxs, corners[i].position);
  }
  chart.center = scaled(sum, 1 / <f32>chart.cornerCount);
  for (let i = 0; i < chart.cornerCount; i++) {
    const from = minus(corners[i].position, chart.center);
    chart.area += 0.5 * dot(plane, cross(from, minus(corners[chart.after(i)].position, chart.center)));
  }
}

function addTriangle(chart: Chart, face: i32): void {
  if (!chart.isDisplaced) chart.firstTriangle = face;
  chart.endTriangle = face + 1;
  chart.flags |= CURVED;
}

/** The first face of a surface is its own. Any others are its displacement, and come one after another. */
export function makeCharts(cornerCount: i32): Records<Chart> {
  let corners = newRecords<Corner>(cornerCount);
  const charts = zeroedRecords<Chart>(scene.surfaceCount);
  for (let model = 0; model < scene.modelCount; model++) {
    for (let face = scene.modelFaces.first(model); face < scene.modelFaces.end(model); face++) {
      const chart = charts[scene.faceSurfaces[face]];
      if (chart.cornerCount > 0) addTriangle(chart, face);
      else {
        makeChart(chart, face, model, corners);
        corners = corners.from(chart.cornerCount);
      }
    }
  }
  return charts;
}

export function countCorners(): i32 {
  let count = 0;
  for (let face = 0; face < scene.faceCount; face++) count += scene.faceCorners.count(face);
  return count;
}
