// The overlays that are lines over the picture. The others are the renderer's own ways of painting faces.
import type { Level } from "../../level/level.ts";
import type { Renderer } from "../../render/renderer.ts";
import type { Visits } from "../../render/visibility.ts";
import { anglesToAxes, Camera, RADIANS } from "../../world/camera.ts";
import { COLORS, rgb } from "./colors.ts";
import type { Overlay } from "./debug-options.ts";
import { LineRasterizer, PLAIN_STROKE, type Stroke } from "./line-rasterizer.ts";
import { eyeOfLinkedView } from "./linked-eye.ts";

/** From the root of the tree to its deepest nodes. */
const DEPTH_RAMP = [COLORS.red, COLORS.amber, COLORS.green, COLORS.teal, COLORS.blue].map((color) => ({
  ...PLAIN_STROKE,
  color: rgb(color),
}));
/** How each kind of line is drawn. */
const STROKES = {
  portal: { color: rgb(COLORS.teal), opacity: 0.7, hiddenOpacity: 0, weight: 1 },
  boldPortal: { color: rgb(COLORS.white), opacity: 1, hiddenOpacity: 0, weight: 2 },
  linked: { color: rgb(COLORS.pink), opacity: 1, hiddenOpacity: 0, weight: 3 },
  window: { color: rgb(COLORS.amber), opacity: 0.7, hiddenOpacity: 0, weight: 1 },
  leak: { color: rgb(COLORS.red), opacity: 1, hiddenOpacity: 0.12, weight: 3 },
  frustum: { color: rgb(COLORS.blue), opacity: 1, hiddenOpacity: 0.15, weight: 2 },
} satisfies Record<string, Stroke>;
const FRUSTUM_UNITS = 160;

/** The guided tour also draws the portals alone, and the openings of linked portals alone. */
export type Lines = Overlay | "portals" | "openings";

/** For each face, its place in DEPTH_RAMP. Each colour goes to an equal share of the faces. */
function rankFacesByDepth({ nodes, faces }: Level): Uint8Array {
  const depths = new Int32Array(nodes.count);
  const faceDepths = new Int32Array(faces.count);
  for (let node = 0; node < nodes.count; node++) {
    for (const child of nodes.children.subarray(2 * node, 2 * node + 2))
      if (child > 0) depths[child] = depths[node] + 1;
    faceDepths.fill(depths[node], nodes.faces[2 * node], nodes.faces[2 * node] + nodes.faces[2 * node + 1]);
  }
  const sorted = faceDepths.filter((depth) => depth > 0).sort();
  const limits = DEPTH_RAMP.slice(1).map((_, i) => sorted[Math.floor(((i + 1) * sorted.length) / DEPTH_RAMP.length)]);
  return Uint8Array.from(faceDepths, (depth) => limits.filter((limit) => depth > limit).length);
}

export class LineOverlays {
  private readonly rasterizer: LineRasterizer;
  private faceRanks: Uint8Array | undefined;
  private readonly linkedEye = new Camera();
  private readonly axes = new Float64Array(9);
  /** The frozen camera's eye, then the four corners of its picture. */
  private readonly frustum = new Float64Array(15);

  constructor(
    private readonly level: Level,
    private readonly renderer: Renderer,
  ) {
    this.rasterizer = new LineRasterizer(renderer);
  }

  draw(overlay: Lines, camera: Camera): void {
    const frozen = this.renderer.settings.cullingCamera;
    if (overlay === "none" && !frozen) return;
    const { visibility } = this.renderer;
    // A frozen picture shows linked portals as walls.
    for (let i = 0; !frozen && i < visibility.linkedViewCount; i++) {
      const view = visibility.linkedViews[i];
      if (!view.passage) continue;
      this.rasterizer.begin(eyeOfLinkedView(this.linkedEye, camera, view.passage));
      if (overlay === "splits") this.drawSplits(view);
      if (overlay === "windows") this.drawPortals(view, STROKES.portal, true);
      if (overlay === "windows" || overlay === "openings")
        this.drawOpening(this.level.linkedPortals.partner[view.portal]);
    }
    this.rasterizer.begin(camera);
    if (overlay === "windows") this.drawPortals(visibility, STROKES.portal, frozen === null);
    if (overlay === "portals") this.drawPortals(visibility, STROKES.boldPortal, false);
    if (overlay === "splits") this.drawSplits(visibility);
    if (overlay === "leak") this.drawLeakTrail();
    if (frozen) this.drawFrustum(frozen);
  }

  private drawWinding(ranges: Int32Array, row: number): void {
    const { corners, vertices } = this.level;
    const end = ranges[2 * row] + ranges[2 * row + 1];
    for (let corner = ranges[2 * row], previous = end - 1; corner < end; previous = corner++) {
      this.rasterizer.line(vertices.position, 3 * corners.vertex[previous], 3 * corners.vertex[corner]);
    }
  }

  /** Windows are places on the culling camera's screen, so they mean nothing once the eye has left it. */
  private drawPortals({ portals, portalCount, portalWindows }: Visits, stroke: Stroke, withWindows: boolean): void {
    this.rasterizer.stroke = stroke;
    for (let i = 0; i < portalCount; i++) this.drawWinding(this.level.portals.corners, portals[i]);
    this.rasterizer.stroke = STROKES.window;
    for (let i = 0; withWindows && i < portalCount; i++) this.rasterizer.rectangle(portalWindows, 4 * i);
  }

  private drawOpening(row: number): void {
    const { linkedPortals, linkedCorners } = this.level;
    const first = linkedPortals.corners[2 * row];
    const end = first + linkedPortals.corners[2 * row + 1];
    this.rasterizer.stroke = STROKES.linked;
    for (let corner = first, previous = end - 1; corner < end; previous = corner++) {
      this.rasterizer.line(linkedCorners.position, 3 * previous, 3 * corner);
    }
  }

  private drawSplits(visibility: Visits): void {
    const { cells, cellFaces, faces } = this.level;
    this.faceRanks ??= rankFacesByDepth(this.level);
    for (let i = 0; i < visibility.cellCount; i++) {
      const first = cells.faces[2 * visibility.cells[i]];
      for (let at = first; at < first + cells.faces[2 * visibility.cells[i] + 1]; at++) {
        this.rasterizer.stroke = DEPTH_RAMP[this.faceRanks[cellFaces.face[at]]];
        this.drawWinding(faces.corners, cellFaces.face[at]);
      }
    }
  }

  private drawLeakTrail(): void {
    const { count, position } = this.level.leakTrail;
    this.rasterizer.stroke = STROKES.leak;
    for (let i = 1; i < count; i++) this.rasterizer.line(position, 3 * i - 3, 3 * i);
  }

  private drawFrustum({ origin, angles, fieldOfView }: Camera): void {
    const { axes, frustum } = this;
    const halfWidth = Math.tan((fieldOfView * RADIANS) / 2);
    const halfHeight = (halfWidth * this.renderer.height) / this.renderer.width;
    anglesToAxes(axes, angles);
    frustum.set(origin);
    for (let at = 3; at < 15; at++) {
      const axis = at % 3;
      const right = at < 9 ? halfWidth : -halfWidth;
      const up = at >= 6 && at < 12 ? halfHeight : -halfHeight;
      frustum[at] = origin[axis] + FRUSTUM_UNITS * (axes[axis] + right * axes[3 + axis] + up * axes[6 + axis]);
    }
    this.rasterizer.stroke = STROKES.frustum;
    for (let at = 3; at < 15; at += 3) {
      this.rasterizer.line(frustum, 0, at);
      this.rasterizer.line(frustum, at, (at % 12) + 3);
    }
  }
}
