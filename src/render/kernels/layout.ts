// The constants that the kernels and their host share. This file is both TypeScript and AssemblyScript. Records that
// they share are marked `@shared` where they are declared, and the build writes the host's side of them.

export const MAX_PICTURE_SIDE = 8192;
export const MAX_THREADS = 16;
/** The side of a portal texture, in texels. */
export const PORTAL_TEXTURE_SIZE = 128;

/** Facing mirrors and portals multiply. Past this many views in a frame, one shows its own texture. */
export const MAX_SUBVIEWS = 48;

/** Cells and surfaces keep their dynamic lights as the bits of a 32-bit mask. */
export const MAX_DYNAMIC_LIGHTS = 32;

/** The most instances that cast shadows in one frame, and the units that a shadow reaches beyond its caster. */
export const MAX_CASTERS = 256;
export const SHADOW_REACH = 160;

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
  ShadowsTime,
  DecalsTime,
  ToneTime,
  BloomTime,
  StylizeTime,
  /** The host times the walk. This is the time, below 0, of the effects that run inside it. */
  VisibilityTime,
  Size,
}

/** How a texture's fourth byte and the gamma setting apply to it. */
export enum TextureRole {
  Solid,
  Holed,
  Data,
}

/** Which of a walk's lists the host asks for. */
export enum VisitedList {
  Cells,
  CellWindows,
  Portals,
  PortalWindows,
}

/** What a walk is for. */
export enum Purpose {
  /** The eye's own view. */
  Eye,
  /** A view drawn inside the eye's: a reflection or a portal texture. Its faces are not counted. */
  Subview,
  /** Draws only what the last Eye walk drew, from another camera, to show what was culled. */
  Replay,
}
