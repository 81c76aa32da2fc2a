// The level from above, north up, round the player. Each cell that the walk reached is tinted, and the part of it
// inside its window is lit: the frustum, as the portals have narrowed it. What is seen through a linked portal is
// shown where it really is, joined to the opening by a broken line.
import type { Level } from "../../level/level.ts";
import type { Renderer } from "../../render/renderer.ts";
import type { Visits } from "../../render/visibility.ts";
import { anglesToAxes, Camera, RADIANS } from "../../world/camera.ts";
import { instanceBounds } from "../../world/instance-bounds.ts";
import type { LinkedPortal } from "../../world/linked-portal.ts";
import type { Instance, Scene } from "../../world/scene.ts";
import { context2d, fitCanvas, make } from "../dom.ts";
import { COLORS, MAP_COLORS } from "./colors.ts";
import { ConvexPolygon } from "./floor-plan.ts";
import { eyeOfLinkedView } from "./linked-eye.ts";
import { MapBackdrop, tracePolygon } from "./map-backdrop.ts";
import { swatch } from "./rows.ts";

/** Units across the map at each zoom. */
const WIDTHS = [2048, 4096, 8192, 1024];
/** Marks grow with a map that has more pixels across than this. */
const USUAL_PIXELS = 220;
/** A culled instance is marked only if it is within so many units of the eye's height. */
const INSTANCE_HEIGHT_UNITS = 192;
/** A portal whose normal rises more than this is horizontal rather than upright. */
const HORIZONTAL_NORMAL_Z = 0.7;
const EYE_SHAPE = [6, 0, -5, 4.5, -2.5, 0, -5, -4.5];

const linkedViewsOf = ({ visibility }: Renderer) => visibility.linkedViews.slice(0, visibility.linkedViewCount);

export function mapLegend(): HTMLElement {
  return make(
    "div",
    "legend",
    swatch(MAP_COLORS.seen, "in view"),
    swatch(MAP_COLORS.reached, "reached"),
    swatch(MAP_COLORS.unreached, "culled"),
    swatch(COLORS.white, "portal"),
    swatch(COLORS.pink, "linked"),
    swatch(COLORS.red, "shut"),
    swatch(COLORS.violet, "entity"),
  );
}

export class TopDownMap {
  readonly element = make("canvas", "map");
  /** With alpha, for the reason given in hud.css. */
  private readonly context = context2d(this.element);
  private backdrop: MapBackdrop | undefined;
  unitsAcross = WIDTHS[0];
  private readonly outline = new ConvexPolygon();
  private readonly axes = new Float64Array(9);
  private readonly linkedEye = new Camera();
  private readonly box = new Float64Array(6);

  constructor(signal: AbortSignal) {
    fitCanvas(this.element, signal);
  }

  nextZoom(): void {
    this.unitsAcross = WIDTHS[(WIDTHS.indexOf(this.unitsAcross) + 1) % WIDTHS.length];
  }

  forgetLevel(): void {
    this.backdrop = undefined;
  }

  draw(scene: Scene, renderer: Renderer, camera: Camera): void {
    const size = this.element.width;
    const scale = size / this.unitsAcross;
    if (this.backdrop?.level !== scene.level) this.backdrop = new MapBackdrop(scene.level);
    this.backdrop.copyTo(this.context, camera.origin, scale);

    const pixel = Math.max(1, size / USUAL_PIXELS) / scale;
    const eye = renderer.settings.cullingCamera ?? camera;
    this.drawCells(this.backdrop.outlines, renderer, eye);
    this.drawPortals(scene, renderer, pixel);
    for (const portal of scene.linkedPortals) this.drawOpening(portal, pixel);
    for (const { portal } of linkedViewsOf(renderer)) this.drawLink(scene.linkedPortals[portal], pixel);
    this.drawInstances(scene, renderer, camera, pixel);
    if (eye !== camera) this.drawEye(eye, COLORS.blue, pixel);
    this.drawEye(camera, COLORS.white, pixel);
  }

  private drawCells(outlines: readonly Float32Array[], renderer: Renderer, eye: Camera): void {
    const { context, outline } = this;
    const { visibility } = renderer;
    const linkedViews = linkedViewsOf(renderer);
    context.beginPath();
    for (const { cells, cellCount } of [visibility, ...linkedViews]) {
      for (let i = 0; i < cellCount; i++) tracePolygon(context, outlines[cells[i]]);
    }
    context.fillStyle = MAP_COLORS.reached;
    context.fill();

    const traceSeen = (visits: Visits, from: Camera) => {
      anglesToAxes(this.axes, from.angles);
      for (let i = 0; i < visits.cellCount; i++) {
        outline.set(outlines[visits.cells[i]]);
        this.clipToWindow(renderer, visits, from, 4 * i);
        tracePolygon(context, outline.points, outline.count);
      }
    };
    context.beginPath();
    traceSeen(visibility, eye);
    for (const view of linkedViews)
      if (view.passage) traceSeen(view, eyeOfLinkedView(this.linkedEye, eye, view.passage));
    context.fillStyle = MAP_COLORS.seen;
    context.fill();
  }

  /** From above, a window is the wedge between the leftmost and the rightmost of the rays through its corners. */
  private clipToWindow({ width, height }: Renderer, { cellWindows }: Visits, eye: Camera, at: number): void {
    const { axes } = this;
    const focal = width / 2 / Math.tan((eye.fieldOfView * RADIANS) / 2);
    const aheadX = Math.cos(eye.angles[1] * RADIANS);
    const aheadY = Math.sin(eye.angles[1] * RADIANS);
    let leftmost = Number.POSITIVE_INFINITY;
    let rightmost = Number.NEGATIVE_INFINITY;
    for (let corner = 0; corner < 4; corner++) {
      const right = (cellWindows[at + 2 * (corner & 1)] - width / 2) / focal;
      const up = (height / 2 - cellWindows[at + 1 + (corner & 2)]) / focal;
      const x = axes[0] + right * axes[3] + up * axes[6];
      const y = axes[1] + right * axes[4] + up * axes[7];
      const ahead = x * aheadX + y * aheadY;
      // A window that holds the ground under the eye, or the sky over it, has no sides.
      if (ahead <= 0) return;
      leftmost = Math.min(leftmost, (x * aheadY - y * aheadX) / ahead);
      rightmost = Math.max(rightmost, (x * aheadY - y * aheadX) / ahead);
    }
    for (let sign = -1; sign <= 1; sign += 2) {
      const slope = sign > 0 ? leftmost : rightmost;
      const a = sign * (aheadY - slope * aheadX);
      const b = sign * (-aheadX - slope * aheadY);
      this.outline.clip(a, b, a * eye.origin[0] + b * eye.origin[1]);
    }
  }

  private drawPortals({ level, closedPortals }: Scene, renderer: Renderer, pixel: number): void {
    const { context } = this;
    context.lineWidth = pixel;
    context.beginPath();
    for (const { portals, portalCount } of [renderer.visibility, ...linkedViewsOf(renderer)]) {
      for (let i = 0; i < portalCount; i++) this.tracePortal(level, portals[i]);
    }
    context.strokeStyle = "#ffffff70";
    context.stroke();
    context.lineWidth = 2 * pixel;
    context.beginPath();
    for (let portal = closedPortals.indexOf(1); portal >= 0; portal = closedPortals.indexOf(1, portal + 1)) {
      this.tracePortal(level, portal);
    }
    context.strokeStyle = COLORS.red;
    context.stroke();
  }

  private drawOpening({ center, across, halfWidth, isOpen }: LinkedPortal, pixel: number): void {
    const { context } = this;
    context.beginPath();
    context.moveTo(center[0] - halfWidth * across[0], center[1] - halfWidth * across[1]);
    context.lineTo(center[0] + halfWidth * across[0], center[1] + halfWidth * across[1]);
    context.lineWidth = 2 * pixel;
    context.strokeStyle = isOpen ? COLORS.pink : COLORS.red;
    context.stroke();
  }

  /** To the partner, or to a monitor's camera. */
  private drawLink({ center, partner, camera }: LinkedPortal, pixel: number): void {
    const { context } = this;
    const [x, y] = partner?.center ?? camera?.origin ?? center;
    context.beginPath();
    context.moveTo(center[0], center[1]);
    context.lineTo(x, y);
    context.lineWidth = pixel;
    context.strokeStyle = COLORS.pink;
    context.setLineDash([3 * pixel, 3 * pixel]);
    context.stroke();
    context.setLineDash([]);
  }

  /** From above, an upright portal is a line. A horizontal one is left out, since it would only hide the cells. */
  private tracePortal({ portals, planes, corners, vertices }: Level, portal: number): void {
    const at = 4 * portals.plane[portal];
    if (Math.abs(planes.equation[at + 2]) > HORIZONTAL_NORMAL_Z) return;
    const { position } = vertices;
    const first = portals.corners[2 * portal];
    let from = 3 * corners.vertex[first];
    let to = from;
    const alongX = planes.equation[at + 1];
    const alongY = -planes.equation[at];
    for (let corner = first + 1; corner < first + portals.corners[2 * portal + 1]; corner++) {
      const vertex = 3 * corners.vertex[corner];
      if ((position[vertex] - position[from]) * alongX + (position[vertex + 1] - position[from + 1]) * alongY < 0)
        from = vertex;
      if ((position[vertex] - position[to]) * alongX + (position[vertex + 1] - position[to + 1]) * alongY > 0)
        to = vertex;
    }
    this.context.moveTo(position[from], position[from + 1]);
    this.context.lineTo(position[to], position[to + 1]);
  }

  /** Each instance on this floor gets a small mark, and each that was drawn gets a larger one over it. */
  private drawInstances(scene: Scene, { visibility }: Renderer, { origin }: Camera, pixel: number): void {
    const { context, box } = this;
    const locate = (instance: Instance | null | undefined) => {
      if (instance?.seenIn !== "all" || !scene.links.isLinked(instance)) return false;
      instanceBounds(box, scene.level, instance);
      return true;
    };
    const mark = (radius: number) =>
      context.fillRect((box[0] + box[3]) / 2 - radius, (box[1] + box[4]) / 2 - radius, 2 * radius, 2 * radius);
    context.fillStyle = COLORS.grey;
    for (const instance of scene.instances) {
      if (locate(instance) && Math.abs((box[2] + box[5]) / 2 - origin[2]) <= INSTANCE_HEIGHT_UNITS) mark(pixel);
    }
    context.fillStyle = COLORS.violet;
    for (let i = 0; i < visibility.instanceCount; i++)
      if (locate(scene.instances[visibility.instances[i]])) mark(2 * pixel);
  }

  private drawEye({ origin, angles }: Camera, color: string, pixel: number): void {
    const { context } = this;
    context.save();
    context.translate(origin[0], origin[1]);
    context.rotate(angles[1] * RADIANS);
    context.scale(pixel, pixel);
    context.beginPath();
    tracePolygon(context, EYE_SHAPE);
    context.closePath();
    context.lineWidth = 2;
    context.strokeStyle = MAP_COLORS.solid;
    context.stroke();
    context.fillStyle = color;
    context.fill();
    context.restore();
  }
}
