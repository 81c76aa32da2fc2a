// The numbers that the kernels and their host must agree on. This file is both TypeScript and AssemblyScript.

export const MAX_PICTURE_SIDE = 8192;
export const MAX_THREADS = 16;
/** The side of a portal's cached image, in pixels. */
export const PORTAL_IMAGE_SIDE = 128;

// Fixed addresses in the first page of memory, above the module's static data. The host uses the first four.
export const INPUT_ADDRESS = 0x4000;
export const STYLES_ADDRESS = 0x4200;
export const LIGHTS_ADDRESS = 0x4600;
export const COUNTERS_ADDRESS = 0x4800;
export const FRAME_ADDRESS = 0x4a00;
export const WORLD_ADDRESS = 0x4b00;
export const FUNNEL_ADDRESS = 0x4c00;
export const SPAN_LIST_ADDRESS = 0x4c80;
export const THREADS_ADDRESS = 0x5000;
export const BAND_STATES_ADDRESS = 0x6000;
/** Where `allocate` begins. */
export const HEAP_ADDRESS = 0x10000;

/** Floats that the host writes before a frame. A vector takes four. */
export enum Input {
  Eye = 0,
  Forward = 4,
  Right = 8,
  Up = 12,
  FogColor = 16,
  Tint = 20,
  /** Pixels from the eye to the picture. */
  Focal = 24,
  Time,
  Filter,
  Paint,
  Gamma,
  FogDensity,
  Underwater,
  MirrorDepth,
  CullBackFaces,
  CullFrustum,
  CullPortals,
  CullCovered,
  KeepDepth,
  TimeStages,
  LightCount,
  PortalTextureDistance,
  Size,
}

export enum LightField {
  Origin = 0,
  Radius = 3,
  Color = 4,
  Size = 8,
}

export enum InstanceField {
  Origin = 0,
  Forward = 4,
  Right = 8,
  Up = 12,
  Least = 16,
  Greatest = 20,
  Shape = 24,
  Asset,
  Scale,
  Opacity,
  Glow,
  Pose,
  NextPose,
  Blend,
  Switched,
  InHand,
  Size = 36,
}

/** 32-bit integers that the host reads after a frame. Times are in microseconds. */
export enum Counter {
  NodesVisited,
  CellsVisited,
  PortalsTested,
  PortalsPassed,
  Views,
  FacesRemovedByPortals,
  FacesRemovedByFrustum,
  FacesRemovedAsBackFaces,
  FacesRemovedAsCovered,
  FacesDrawn,
  FacesScanned,
  PortalTexturesDrawn,
  PortalTexturesMade,
  PortalTextureFacesSaved,
  PortalTexturesHeld,
  Spans,
  OpaquePixels,
  DepthTestedPixels,
  CacheHits,
  CacheMisses,
  SpansTime,
  SurfacesTime,
  EntitiesTime,
  Size,
}

/** How a texture's fourth byte and the gamma setting apply to it. */
export enum TextureRole {
  Solid,
  Holed,
  Data,
}

/** Which of a walk's lists the host asks for. */
export enum TrailList {
  Cells,
  CellWindows,
  Portals,
  PortalWindows,
}

/** What a walk is for. */
export enum Purpose {
  /** The eye's own view. */
  Eye,
  /** A reflection or a portal's image: its faces are not counted. */
  Inset,
  /** A look at what the last Eye walk drew, from somewhere else. */
  Replay,
}

// The rest follow the order of the host's lists of the same names.
export enum Filter {
  Nearest,
  Bilinear,
  Trilinear,
}

export enum Paint {
  Shaded,
  Unlit,
  Light,
  Cells,
  Order,
  Overdraw,
  Depth,
  Mip,
}

export enum MaterialKind {
  Wall,
  Fence,
  Liquid,
  Sky,
  Mirror,
}

export enum Shading {
  Flat,
  Gouraud,
  Phong,
}

export enum SolidPattern {
  Marble,
  Wood,
  None,
}

export enum Shape {
  Model,
  Mesh,
  Sprite,
}
