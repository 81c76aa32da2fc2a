// The renderer's kernels, in AssemblyScript. These exports are all that the host can call.
//
//   core/        memory, the frame's input, arithmetic     visibility/  the walk: BSP tree, portals, coverage, mirrors
//   level/       the level as records                      draws/       what to shade, and in which spans
//   surfaces/    the surface cache and lightmaps           shading/     spans into pixels, a band at a time
//   effects/     shadows, decals, tone, bloom, outlines
//
// Begin with visibility/walk.ts, then shading/span-scalar.ts, then shading/band.ts.

import { forgetLightGrid } from "./draws/light-grid";
import { createVertices } from "./draws/pose";
import { createShadowMaps } from "./effects/shadows";
import { createDynamicLights } from "./surfaces/dynamic-lights";
import { createClipper } from "./visibility/clip";
import { createPortalTextures } from "./visibility/portal-textures";
import { createScanner } from "./visibility/rasterize";
import { createVisited } from "./visibility/visited";
import { createWalker } from "./visibility/walk";

export { countersAddress } from "./core/frame";
export { inputAddress, styleAddress } from "./core/input";
export { allocate, releaseFrom } from "./core/memory";
export {
  carryOfferedInstance,
  finishView,
  isOfferedRoundEye,
  offeredInstanceAddress,
  offerInstance,
  reserveBones,
  reserveHiddenParts,
} from "./draws/instance";
export { defineGridStyles, defineLightGrid } from "./draws/light-grid";
export { decalAddress, placeDecal } from "./effects/decals";
export { refreshMarkedTiles } from "./effects/marks";
export { defineFaceOutline, definePartOutline } from "./effects/outlines";
export { receiverBoundsAddress } from "./effects/receivers";
export { castShadow, offerCaster } from "./effects/shadows";
export {
  beginCameraView,
  beginFrame,
  createPicture,
  depthsAddress,
  pixelsAddress,
  setPictureSize,
} from "./framebuffer";
export { defineFace, defineLightmap, defineSmoothNormals, defineSurface, measureSurface } from "./level/faces";
export { createLinkedPortals, linkedPortalAddress, linkSurface } from "./level/linked-portals";
export { materialAddress } from "./level/materials";
export { createTables, defineModel, defineShapes } from "./level/tables";
export { createTexture, loadTexture } from "./level/textures";
export { defineCell, defineLeaf, defineNode, definePortal, finishTree } from "./level/tree";
export { createWorkspace, dismissWorker, heartbeatOf, serve, shadePicture, stopWorkers } from "./shading/threads";
export { invalidateSurfaces } from "./surfaces/cache";
export { lightAddress } from "./surfaces/dynamic-lights";
export { linkedPortalOf, unsealOpenings } from "./visibility/linked-portals";
export { beginPortalTexture, endPortalTexture } from "./visibility/portal-textures";
export { firstSubviewOf, nextSubviewAfter, queueOpenings } from "./visibility/subviews";
export { visitedAddress, visitedCount } from "./visibility/visited";
export { walkView } from "./visibility/walk";

/** The main thread's working memory, sized for a level. */
export function createWorkingMemory(nodes: i32, cells: i32, portals: i32, meshVertices: i32): void {
  createClipper();
  createScanner();
  createWalker(nodes);
  createVisited(cells, portals);
  createDynamicLights(cells);
  createPortalTextures();
  createVertices(meshVertices);
  createShadowMaps();
  forgetLightGrid();
}
