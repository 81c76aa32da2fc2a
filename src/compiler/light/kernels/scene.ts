// What is being lit. The caller copies each array into memory and says where it is.
import { Measurements } from "./measurements";
import {
  Block,
  Chart,
  Corner,
  Fence,
  Job,
  Lattice,
  Light,
  Lightmap,
  Quad,
  recordAt,
  Settings,
  Sheet,
  sizeOf,
} from "./records";
import { dot, wOf } from "./vector";

@unmanaged
export class Scene {
  quads: usize;
  fences: usize;
  solidTexels: usize;
  nodes: usize;
  blocks: usize;
  blockPlanes: usize;
  lights: usize;
  /** The level's portals in order, then its sky. */
  openings: usize;
  /** The level's `cells.portals`, `cellPortals.portal`, `corners.vertex` and `vertices.position`. */
  cellPortalRanges: usize;
  cellPortals: usize;
  vertexOfCorner: usize;
  vertices: usize;
  sheets: usize;
  charts: usize;
  corners: usize;
  reliefs: usize;
  jobs: usize;
  settings: usize;
  quadCount: i32;
  blockCount: i32;
  lightCount: i32;
  openingCount: i32;
  cellCount: i32;
  modelCount: i32;
  vertexCount: i32;
  chartCount: i32;
  cornerCount: i32;
  patchCount: i32;
  jobCount: i32;
  /** 0 where light can go where no portal does. */
  followsPortals: i32;
  /** The top of the tree, written as a node's child. */
  root: i32;
}

export const scene = changetype<Scene>(memory.data(offsetof<Scene>(), 16));

/** Colours take four bytes each while they are worked on, and three in the end. */
@unmanaged
export class Output {
  lightmaps: usize;
  luxels: usize;
  luxelCount: i32;
  directions: usize;
  directionCount: i32;
  /** The columns of the level's `gridPoints`. */
  ambient: usize;
  directed: usize;
  direction: usize;
  open: usize;
}

export const output = changetype<Output>(memory.data(offsetof<Output>(), 16));

export function settings(): Settings {
  return changetype<Settings>(scene.settings);
}

export function jobAt(index: i32): Job {
  return recordAt<Job>(scene.jobs, index);
}

export function measurementsOf(job: i32): Measurements {
  return changetype<Measurements>(jobAt(job).measurements);
}

export function sheetAt(index: i32): Sheet {
  return recordAt<Sheet>(scene.sheets, index);
}

export function lightmapAt(chart: i32): Lightmap {
  return recordAt<Lightmap>(output.lightmaps, chart);
}

export function countOf(lattice: Lattice): i32 {
  return lattice.width * lattice.height;
}

export function lightAt(index: i32): Light {
  return recordAt<Light>(scene.lights, index);
}

export function blockAt(index: i32): Block {
  return recordAt<Block>(scene.blocks, index);
}

export function chartAt(index: i32): Chart {
  return changetype<Chart>(scene.charts + <usize>index * (sizeOf<Chart>() + 2 * sizeOf<Lattice>()));
}

export function luxelsOf(chart: Chart): Lattice {
  return recordAt<Lattice>(changetype<usize>(chart) + sizeOf<Chart>(), 0);
}

export function probesOf(chart: Chart): Lattice {
  return recordAt<Lattice>(changetype<usize>(chart) + sizeOf<Chart>(), 1);
}

export function cornerOf(chart: Chart, index: i32): Corner {
  return recordAt<Corner>(scene.corners, chart.firstCorner + index);
}

function wrap(coordinate: f32, size: i32): i32 {
  const remainder = <i32>floor(coordinate) % size;
  return remainder < 0 ? remainder + size : remainder;
}

export function isHole(quad: Quad, point: v128): bool {
  const fence = recordAt<Fence>(scene.fences, quad.detail);
  const column = wrap(dot(fence.s, point) + wOf(fence.s), fence.width);
  const row = wrap(dot(fence.t, point) + wOf(fence.t), fence.height);
  return load<u8>(scene.solidTexels + <usize>(fence.firstTexel + row * fence.width + column)) === 0;
}
