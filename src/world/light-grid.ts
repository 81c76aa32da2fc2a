// The baked light at a point. It follows src/render/kernels/draws/light-grid.ts, so that a model which another renderer
// draws is lit as ours are.
import { addScaled, length, scale, type Vector } from "../geometry/vector.ts";
import { LIGHT_ONE } from "../level/constants.ts";
import { stylesByPoint } from "../level/grid-styles.ts";
import type { Level } from "../level/level.ts";
import type { Table } from "../level/tables.ts";

/** A normal n receives `ambient + directed * max(0, dot(n, direction))`, where 1 shows a texture at its own colours. */
export interface Lighting {
  readonly ambient: Vector;
  readonly directed: Vector;
  /** A unit vector towards the light. */
  readonly direction: Vector;
}

const ZERO: Vector = [0, 0, 0];
const UP: Vector = [0, 0, 1];
/** Keeps a say for the open grid points where the nearest one is in a wall. */
const MIN_WEIGHT = 1e-4;

/** Some of it is directed, so that a mesh still shows its shape. */
function standIn(ambient: number, directed: number): Lighting {
  return {
    ambient: [ambient, ambient, ambient],
    directed: [directed, directed, directed],
    direction: unit([2, 1, 4]),
  };
}

function unit(direction: Vector): Vector {
  return length(direction) > 0 ? scale(direction, 1 / length(direction)) : UP;
}

export function bytesAt(column: Uint8Array, row: number): Vector {
  return [column[3 * row], column[3 * row + 1], column[3 * row + 2]];
}

export function directionAt(column: Uint8Array, row: number): Vector {
  return [(column[3 * row] - 128) / 127, (column[3 * row + 1] - 128) / 127, (column[3 * row + 2] - 128) / 127];
}

export class LightGrid {
  private readonly styles: ReturnType<typeof stylesByPoint>;

  constructor(private readonly level: Level) {
    this.styles = stylesByPoint(level.gridStyles, level.gridPoints.count);
  }

  /** `strengths` is by light style, and 1 where it has none. A point on a floor may be among grid points in walls only. */
  at(point: ArrayLike<number>, strengths: Readonly<Record<number, number | undefined>>): Lighting {
    if (this.level.lightGrid.count === 0) return standIn(0.65, 0.6);
    const raised = [point[0], point[1], point[2] + 8];
    return this.sample(point, strengths) ?? this.sample(raised, strengths) ?? standIn(0.3, 0.3);
  }

  /** Blends the eight grid points round a point, leaving out those in walls. Null if all are. */
  private sample(point: ArrayLike<number>, strengths: Readonly<Record<number, number | undefined>>): Lighting | null {
    const { lightGrid, gridPoints, gridStyles } = this.level;
    const { origin, spacing, size } = lightGrid;
    const place = [0, 1, 2].map((axis) =>
      Math.min(Math.max((point[axis] - origin[axis]) / spacing[axis], 0), size[axis] - 1),
    );
    let [ambient, directed, direction, total] = [ZERO, ZERO, ZERO, 0];
    const add = (table: Table<"gridPoints" | "gridStyles">, row: number, weight: number) => {
      const color = scale(bytesAt(table.directed, row), weight);
      ambient = addScaled(ambient, bytesAt(table.ambient, row), weight);
      directed = addScaled(directed, color, 1);
      direction = addScaled(direction, directionAt(table.direction, row), color[0] + color[1] + color[2]);
    };
    for (let corner = 0; corner < 8; corner++) {
      let [index, share] = [0, 1];
      for (let axis = 2; axis >= 0; axis--) {
        const [step, whole] = [(corner >> axis) & 1, Math.floor(place[axis])];
        index = index * size[axis] + Math.min(whole + step, size[axis] - 1);
        share *= step ? place[axis] - whole : 1 - (place[axis] - whole);
      }
      if (!gridPoints.open[index]) continue;
      const weight = share + MIN_WEIGHT;
      total += weight;
      add(gridPoints, index, weight);
      for (const row of this.styles.rows.subarray(this.styles.firsts[index], this.styles.firsts[index + 1]))
        add(gridStyles, row, weight * (strengths[gridStyles.style[row]] ?? 1));
    }
    if (total === 0) return null;
    const factor = 1 / (total * LIGHT_ONE);
    return { ambient: scale(ambient, factor), directed: scale(directed, factor), direction: unit(direction) };
  }
}
