/** What the renderer counted while it drew the last frame. Visits and tests are summed over mirrors' views too. */
export class RenderStats {
  nodes = 0;
  nodesVisited = 0;
  cells = 0;
  cellsVisited = 0;
  portals = 0;
  portalsTested = 0;
  portalsPassed = 0;
  views = 0;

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
  /** Tiles of the surface cache that were found ready, and that were built. */
  cacheHits = 0;
  cacheMisses = 0;
  threads = 0;

  portalTexturesDrawn = 0;
  portalTexturesMade = 0;
  /** The faces that were drawn into the images now shown, and so not drawn in this frame. */
  portalTextureFacesSaved = 0;
  portalTextureBytes = 0;

  /** Milliseconds for the whole frame, then by stage, summed over the threads. */
  frameMs = 0;
  visibilityMs = 0;
  spansMs = 0;
  surfacesMs = 0;
  entitiesMs = 0;
}
