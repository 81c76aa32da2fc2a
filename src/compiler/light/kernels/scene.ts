// What is being lit. The caller copies each array into memory and says where it is.
import { Measurements } from "./measurements";
import { Block, Chart, Corner, Job, Lattice, Light, Quad, recordAt, Settings, Sheet, sizeOf } from "./records";
import { dot, integerAt, wOf } from "./vector";

@unmanaged
export class Scene {
  /** Columns of the level's tables. */
  planeEquations: usize;
  vertexPositions: usize;
  cornerVertices: usize;
  nodePlanes: usize;
  nodeChildren: usize;
  nodeCells: usize;
  leafContents: usize;
  leafCells: usize;
  cellPortalRanges: usize;
  cellPortals: usize;
  cellFaceRanges: usize;
  cellFaces: usize;
  portalPlanes: usize;
  portalCells: usize;
  portalCorners: usize;
  facePlanes: usize;
  faceCorners: usize;
  faceSurfaces: usize;
  surfaceMaterials: usize;
  surfaceMappings: usize;
  modelFaces: usize;
  lightmapOrigins: usize;
  lightmapSizes: usize;
  lightmapShifts: usize;
  /** Records. The quads that are given are added to. */
  modelOrigins: usize;
  materials: usize;
  solidTexels: usize;
  rules: usize;
  surfaceRules: usize;
  blocks: usize;
  blockPlanes: usize;
  quads: usize;
  lights: usize;
  settings: usize;
  vertexCount: i32;
  nodeCount: i32;
  cellCount: i32;
  portalCount: i32;
  faceCount: i32;
  surfaceCount: i32;
  modelCount: i32;
  blockCount: i32;
  quadCount: i32;
  lightCount: i32;
  /** 0 where light can go where no portal does. */
  followsPortals: i32;

  /** The rest is worked out here. There is a chart for each surface, and `order` lists those that are lit. */
  charts: usize;
  order: usize;
  chartCount: i32;
  corners: usize;
  cornerCount: i32;
  patchCount: i32;
  sheets: usize;
  jobs: usize;
  jobCount: i32;
}

export const scene = changetype<Scene>(memory.data(offsetof<Scene>(), 16));

/** Colours take four bytes each while they are worked on, and three in the end. */
@unmanaged
export class Output {
  /** Columns of the level's `lightmaps`. */
  styles: usize;
  luxelRanges: usize;
  directionRanges: usize;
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

export function countOf(lattice: Lattice): i32 {
  return lattice.width * lattice.height;
}

export function lightAt(index: i32): Light {
  return recordAt<Light>(scene.lights, index);
}

export function blockAt(index: i32): Block {
  return recordAt<Block>(scene.blocks, index);
}

export function chartBytes(): usize {
  return sizeOf<Chart>() + 2 * sizeOf<Lattice>();
}

export function chartOfSurface(surface: i32): Chart {
  return changetype<Chart>(scene.charts + <usize>surface * chartBytes());
}

/** In the order of the sheets. */
export function chartAt(index: i32): Chart {
  return chartOfSurface(integerAt(scene.order, index));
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
  const chart = chartOfSurface(quad.surface);
  const fence = chart.material;
  const column = wrap(dot(chart.s, point) + wOf(chart.s), fence.width);
  const row = wrap(dot(chart.t, point) + wOf(chart.t), fence.height);
  return load<u8>(scene.solidTexels + <usize>(fence.firstTexel + row * fence.width + column)) === 0;
}
