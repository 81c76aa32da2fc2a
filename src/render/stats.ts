import type { Level } from "../level/level.ts";
import { Counter, PORTAL_TEXTURE_SIZE } from "./kernels/layout.ts";

/** What the renderer counted while it drew the last frame. Visits and tests are summed over subviews too. */
export class RenderStats {
  nodes = 0;
  nodesVisited = 0;
  cells = 0;
  cellsVisited = 0;
  portals = 0;
  portalsTested = 0;
  portalsPassed = 0;
  views = 0;
  /** Those of the views that are through a linked portal or on a monitor. */
  linkedViews = 0;

  /** The world's faces in the eye's own view. The five counts that follow add up to this one. */
  faces = 0;
  facesRemovedByPortals = 0;
  facesRemovedByFrustum = 0;
  facesRemovedAsBackFaces = 0;
  facesRemovedAsCovered = 0;
  facesDrawn = 0;
  /** Faces that reached span generation: those drawn, and those that proved to own no pixel. */
  facesScanned = 0;

  entitiesLinked = 0;
  entitiesCulled = 0;
  entitiesDrawn = 0;

  spans = 0;
  /** Opaque pixels shaded, over the pixels in the picture. */
  overdraw = 0;
  /** Pixels that entities, fences and translucent faces put to the depth test. */
  depthTestedPixels = 0;
  /** Look-ups in the surface cache (one for up to eight spans) that found their texels ready, and that built some. */
  cacheHits = 0;
  cacheMisses = 0;
  threads = 0;

  portalTexturesDrawn = 0;
  portalTexturesMade = 0;
  /** The faces that were drawn into the images now shown, and so not drawn in this frame. */
  portalTextureFacesSaved = 0;
  portalTextureBytes = 0;

  /** Milliseconds for the whole frame, then by stage, summed over the threads. All are 0 without `timeStages`. */
  frameMs = 0;
  visibilityMs = 0;
  /** The part of `visibilityMs` that went on the linked views. */
  linkedViewsMs = 0;
  /** What only the main thread can do: the walk, the set-up of instances and shadow maps. */
  serialMs = 0;
  spansMs = 0;
  surfacesMs = 0;
  entitiesMs = 0;
  /** The effects. Tiles of the surface cache that are built under a shadow or a decal count here. */
  shadowsMs = 0;
  decalsMs = 0;
  toneMs = 0;
  bloomMs = 0;
  /** Banded tones, cool-to-warm shading and outlines. */
  stylizeMs = 0;
}

export function readCounters(dst: RenderStats, counters: Int32Array, level: Level, pixelCount: number): void {
  dst.nodes = level.nodes.count;
  dst.cells = level.cells.count;
  dst.portals = level.portals.count;
  dst.faces = level.models.faces[1];
  dst.nodesVisited = counters[Counter.NodesVisited];
  dst.cellsVisited = counters[Counter.CellsVisited];
  dst.portalsTested = counters[Counter.PortalsTested];
  dst.portalsPassed = counters[Counter.PortalsPassed];
  dst.views = counters[Counter.Views];
  dst.facesRemovedByPortals = counters[Counter.FacesRemovedByPortals];
  dst.facesRemovedByFrustum = counters[Counter.FacesRemovedByFrustum];
  dst.facesRemovedAsBackFaces = counters[Counter.FacesRemovedAsBackFaces];
  dst.facesRemovedAsCovered = counters[Counter.FacesRemovedAsCovered];
  dst.facesDrawn = counters[Counter.FacesDrawn];
  dst.facesScanned = counters[Counter.FacesScanned];
  dst.spans = counters[Counter.Spans];
  dst.depthTestedPixels = counters[Counter.DepthTestedPixels];
  dst.cacheHits = counters[Counter.CacheHits];
  dst.cacheMisses = counters[Counter.CacheMisses];
  dst.portalTexturesDrawn = counters[Counter.PortalTexturesDrawn];
  dst.portalTexturesMade = counters[Counter.PortalTexturesMade];
  dst.portalTextureFacesSaved = counters[Counter.PortalTextureFacesSaved];
  dst.portalTextureBytes = counters[Counter.PortalTexturesHeld] * 4 * PORTAL_TEXTURE_SIZE * PORTAL_TEXTURE_SIZE;
  dst.overdraw = counters[Counter.OpaquePixels] / pixelCount;
  dst.spansMs = Math.max(0, counters[Counter.SpansTime]) / 1000;
  dst.surfacesMs = Math.max(0, counters[Counter.SurfacesTime]) / 1000;
  dst.entitiesMs = Math.max(0, counters[Counter.EntitiesTime]) / 1000;
  dst.visibilityMs = Math.max(0, dst.visibilityMs + counters[Counter.VisibilityTime] / 1000);
  dst.shadowsMs = counters[Counter.ShadowsTime] / 1000;
  dst.decalsMs = counters[Counter.DecalsTime] / 1000;
  dst.toneMs = counters[Counter.ToneTime] / 1000;
  dst.bloomMs = counters[Counter.BloomTime] / 1000;
  dst.stylizeMs = counters[Counter.StylizeTime] / 1000;
}
