// The map's cells, as if none were reached. They change only as the player travels, so they are drawn seldom, with a
// margin, and copied under each drawing of the map.
import type { Level } from "../../level/level.ts";
import { context2d, make } from "../dom.ts";
import { MAP_COLORS } from "./colors.ts";
import { cellOutlines } from "./floor-plan.ts";

/** It is drawn again when the eye has risen or sunk by this much. */
const FLOOR_UNITS = 64;
/** Its side, in maps. */
const SIDE = 1.5;

export function tracePolygon(
  context: CanvasRenderingContext2D,
  points: ArrayLike<number>,
  count = points.length / 2,
): void {
  if (count < 3) return;
  context.moveTo(points[0], points[1]);
  for (let i = 1; i < count; i++) context.lineTo(points[2 * i], points[2 * i + 1]);
}

export class MapBackdrop {
  readonly outlines: readonly Float32Array[];
  private readonly context = context2d(make("canvas"), { alpha: false });
  /** Where the eye was when it was drawn, and the pixels to a unit then. */
  private readonly center = new Float64Array(3);
  private scale = 0;

  constructor(readonly level: Level) {
    this.outlines = cellOutlines(level);
  }

  /** Covers `map` with the part round `eye`, and leaves it drawing in the level's units. */
  copyTo(map: CanvasRenderingContext2D, eye: Float64Array, scale: number): void {
    const { center } = this;
    const size = map.canvas.width;
    const strayed = Math.max(Math.abs(eye[0] - center[0]), Math.abs(eye[1] - center[1])) * scale;
    const isOnSameFloor = Math.abs(eye[2] - center[2]) < FLOOR_UNITS;
    if (scale !== this.scale || strayed > ((SIDE - 1) * size) / 2 || !isOnSameFloor)
      this.draw(eye, scale, Math.ceil(SIDE * size));

    const { canvas } = this.context;
    const margin = (canvas.width - size) / 2;
    const left = Math.round((eye[0] - center[0]) * scale + margin);
    const top = Math.round((center[1] - eye[1]) * scale + margin);
    map.resetTransform();
    map.drawImage(canvas, -left, -top);
    this.useLevelUnits(map, canvas.width / 2 - left, canvas.width / 2 - top);
  }

  /** With the centre at a given pixel. */
  private useLevelUnits(context: CanvasRenderingContext2D, column: number, row: number): void {
    const { center, scale } = this;
    context.setTransform(scale, 0, 0, -scale, column - center[0] * scale, row + center[1] * scale);
  }

  private draw(eye: Float64Array, scale: number, size: number): void {
    const { context } = this;
    this.center.set(eye);
    this.scale = scale;
    context.canvas.width = context.canvas.height = size;
    context.fillStyle = MAP_COLORS.solid;
    context.fillRect(0, 0, size, size);
    this.useLevelUnits(context, size / 2, size / 2);
    const reach = size / 2 / scale;
    for (const onThisFloor of [false, true]) {
      context.beginPath();
      this.outlines.forEach((points, cell) => {
        const isNear = this.gapTo(cell, 0) < reach && this.gapTo(cell, 1) < reach;
        if (isNear && this.gapTo(cell, 2) <= 0 === onThisFloor) tracePolygon(context, points);
      });
      context.fillStyle = onThisFloor ? MAP_COLORS.unreached : MAP_COLORS.otherFloor;
      context.fill();
    }
  }

  /** From the centre to a cell's box, along one axis; negative within it. */
  private gapTo(cell: number, axis: number): number {
    const { bounds } = this.level.cells;
    return Math.max(bounds[6 * cell + axis] - this.center[axis], this.center[axis] - bounds[6 * cell + 3 + axis]);
  }
}
