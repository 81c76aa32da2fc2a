// The level from above, north up, round the player. Each cell that the walk reached is tinted, and the part of it
// inside its window is lit: the frustum, as the portals have narrowed it.
import type { Level } from "../../level/level.ts";
import type { Renderer } from "../../render/renderer.ts";
import { anglesToAxes, type Camera } from "../../world/camera.ts";
import { figureBounds } from "../../world/figure-bounds.ts";
import type { Scene } from "../../world/scene.ts";
import { context2d, fitCanvas, make } from "../dom.ts";
import { COLORS } from "./colors.ts";
import { cellOutlines, Outline } from "./floor-plan.ts";

export const MAP_COLORS = {
  solid: "#0b0d11",
  otherFloor: "#1c2029",
  unreached: "#3a4150",
  reached: "#2b7f7c",
  seen: "#e6a445",
};
/** Units across the map at each zoom. */
const SPANS = [2048, 4096, 8192, 1024];
/** The backdrop is drawn again when the eye has risen or sunk by this much. */
const FLOOR_UNITS = 64;
/** The backdrop's side, in maps. */
const BACKDROP_SIZE = 1.5;

function trace(context: CanvasRenderingContext2D, points: ArrayLike<number>, count: number): void {
  if (count < 3) return;
  context.moveTo(points[0], points[1]);
  for (let i = 1; i < count; i++) context.lineTo(points[2 * i], points[2 * i + 1]);
}

export class TopDownMap {
  readonly element = make("canvas", "map");
  /** With alpha, for the reason given in hud.css. */
  private readonly context = context2d(this.element);
  /** The cells that are not reached change only as the player travels, so they are drawn seldom, with a margin. */
  private readonly backdrop = context2d(make("canvas"), { alpha: false });
  private readonly backdropCentre = new Float64Array(3);
  private backdropScale = 0;
  private outlines: Float32Array[] = [];
  private level: Level | undefined;
  private zoom = 0;
  private readonly outline = new Outline();
  private readonly axes = new Float64Array(9);
  private readonly box = new Float64Array(6);

  constructor(signal: AbortSignal) {
    fitCanvas(this.element, signal);
  }

  nextZoom(): void {
    this.zoom = (this.zoom + 1) % SPANS.length;
  }

  forgetLevel(): void {
    this.level = undefined;
    this.outlines = [];
  }

  draw(scene: Scene, renderer: Renderer, camera: Camera): void {
    const { context } = this;
    const size = this.element.width;
    const scale = size / SPANS[this.zoom];
    const [x, y] = camera.origin;
    this.refreshBackdrop(scene.level, camera, scale);
    const margin = (this.backdrop.canvas.width - size) / 2;
    const left = Math.round((x - this.backdropCentre[0]) * scale + margin);
    const top = Math.round((this.backdropCentre[1] - y) * scale + margin);
    context.resetTransform();
    context.drawImage(this.backdrop.canvas, -left, -top);
    this.aim(context, scale, size / 2 + margin - left, size / 2 + margin - top);

    const pixel = Math.max(1, size / 220) / scale;
    const eye = renderer.settings.cullingCamera ?? camera;
    this.drawCells(renderer, eye);
    this.drawPortals(scene, renderer, pixel);
    this.drawFigures(scene, renderer, pixel);
    if (eye !== camera) this.drawEye(eye, COLORS.blue, pixel);
    this.drawEye(camera, COLORS.white, pixel);
  }

  /** Sets world units, with the backdrop's centre at a given pixel. */
  private aim(context: CanvasRenderingContext2D, scale: number, column: number, row: number): void {
    const [x, y] = this.backdropCentre;
    context.setTransform(scale, 0, 0, -scale, column - x * scale, row + y * scale);
  }

  private refreshBackdrop(level: Level, { origin }: Camera, scale: number): void {
    const { backdrop, backdropCentre: centre } = this;
    const reach = (BACKDROP_SIZE * SPANS[this.zoom]) / 2;
    const strayed =
      Math.max(Math.abs(origin[0] - centre[0]), Math.abs(origin[1] - centre[1])) > reach - SPANS[this.zoom] / 2;
    if (
      level === this.level &&
      scale === this.backdropScale &&
      !strayed &&
      Math.abs(origin[2] - centre[2]) < FLOOR_UNITS
    )
      return;
    if (level !== this.level) this.outlines = cellOutlines(level);
    this.level = level;
    this.backdropScale = scale;
    centre.set(origin);

    const size = Math.ceil(BACKDROP_SIZE * this.element.width);
    backdrop.canvas.width = backdrop.canvas.height = size;
    backdrop.fillStyle = MAP_COLORS.solid;
    backdrop.fillRect(0, 0, size, size);
    this.aim(backdrop, scale, size / 2, size / 2);
    const { bounds } = level.cells;
    for (const onThisFloor of [false, true]) {
      backdrop.beginPath();
      this.outlines.forEach((points, cell) => {
        const beyond = (axis: number) =>
          Math.max(bounds[6 * cell + axis] - centre[axis], centre[axis] - bounds[6 * cell + 3 + axis]);
        if (beyond(0) < reach && beyond(1) < reach && beyond(2) <= 0 === onThisFloor)
          trace(backdrop, points, points.length / 2);
      });
      backdrop.fillStyle = onThisFloor ? MAP_COLORS.unreached : MAP_COLORS.otherFloor;
      backdrop.fill();
    }
  }

  private drawCells(renderer: Renderer, eye: Camera): void {
    const { context, outline } = this;
    const { cells, cellCount } = renderer.visibility;
    context.beginPath();
    for (let i = 0; i < cellCount; i++) trace(context, this.outlines[cells[i]], this.outlines[cells[i]].length / 2);
    context.fillStyle = MAP_COLORS.reached;
    context.fill();

    anglesToAxes(this.axes, eye.angles);
    context.beginPath();
    for (let i = 0; i < cellCount; i++) {
      outline.set(this.outlines[cells[i]]);
      this.clipToWindow(renderer, eye, 4 * i);
      trace(context, outline.points, outline.count);
    }
    context.fillStyle = MAP_COLORS.seen;
    context.fill();
  }

  /** From above, a window is the wedge between the leftmost and the rightmost of the rays through its corners. */
  private clipToWindow({ visibility, width, height }: Renderer, eye: Camera, at: number): void {
    const { axes } = this;
    const focal = width / 2 / Math.tan((eye.fieldOfView * Math.PI) / 360);
    const aheadX = Math.cos((eye.angles[1] * Math.PI) / 180);
    const aheadY = Math.sin((eye.angles[1] * Math.PI) / 180);
    let leftmost = Number.POSITIVE_INFINITY;
    let rightmost = Number.NEGATIVE_INFINITY;
    for (let corner = 0; corner < 4; corner++) {
      const right = (visibility.cellWindows[at + 2 * (corner & 1)] - width / 2) / focal;
      const up = (height / 2 - visibility.cellWindows[at + 1 + (corner & 2)]) / focal;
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

  private drawPortals({ level, closedPortals }: Scene, { visibility }: Renderer, pixel: number): void {
    const { context } = this;
    context.lineWidth = pixel;
    context.beginPath();
    for (let i = 0; i < visibility.portalCount; i++) this.tracePortal(level, visibility.portals[i]);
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

  /** An upright portal is the line between its two farthest corners. Level ones would only hide the cells. */
  private tracePortal({ portals, planes, corners, vertices }: Level, portal: number): void {
    const at = 4 * portals.plane[portal];
    if (Math.abs(planes.equation[at + 2]) > 0.7) return;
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

  /** Those that were drawn, over smaller marks for the others on this floor. */
  private drawFigures(scene: Scene, { visibility }: Renderer, pixel: number): void {
    const { context, box, backdropCentre } = this;
    for (let i = -scene.figures.length; i < visibility.figureCount; i++) {
      const figure = scene.figures[i < 0 ? ~i : visibility.figures[i]];
      if (figure?.seenIn !== "all" || !scene.links.isLinked(figure)) continue;
      figureBounds(box, scene.level, figure);
      if (i < 0 && Math.abs((box[2] + box[5]) / 2 - backdropCentre[2]) > 3 * FLOOR_UNITS) continue;
      const radius = i < 0 ? pixel : 2 * pixel;
      context.fillStyle = i < 0 ? COLORS.grey : COLORS.violet;
      context.fillRect((box[0] + box[3]) / 2 - radius, (box[1] + box[4]) / 2 - radius, 2 * radius, 2 * radius);
    }
  }

  private drawEye({ origin, angles }: Camera, color: string, pixel: number): void {
    const { context } = this;
    context.save();
    context.translate(origin[0], origin[1]);
    context.rotate((angles[1] * Math.PI) / 180);
    context.scale(pixel, pixel);
    context.beginPath();
    trace(context, EYE_SHAPE, EYE_SHAPE.length / 2);
    context.closePath();
    context.lineWidth = 2;
    context.strokeStyle = MAP_COLORS.solid;
    context.stroke();
    context.fillStyle = color;
    context.fill();
    context.restore();
  }
}

const EYE_SHAPE = [6, 0, -5, 4.5, -2.5, 0, -5, -4.5];
