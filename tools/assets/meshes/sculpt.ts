// A mesh is a program that joins a few kinds of solid. Running it with other joint angles makes the same vertices
// in other places, which is a pose. Axes and units are the engine's: x forwards, z up.
import { mat3, mat4, quat, vec3 } from "gl-matrix";
import { steps } from "../numbers.ts";
import type { SubstanceName } from "./substances.ts";

export type Triple = [number, number, number];

export interface Part {
  readonly positions: Triple[];
  readonly normals: Triple[];
  readonly coordinates: [number, number][];
  readonly triangles: number[];
}

/** Each pose by name; the first is `rest`. */
export type Poses = Readonly<Record<string, (sculpt: Sculpt) => void>>;

/** Anticlockwise from above. */
const BLOCK_CORNERS = [
  [1, -1],
  [1, 1],
  [-1, 1],
  [-1, -1],
];

const vector = (): Triple => [0, 0, 0];

export class Sculpt {
  constructor(
    readonly parts = new Map<SubstanceName, Part>(),
    private readonly matrix: mat4 = mat4.create(),
  ) {}

  at(x: number, y: number, z: number): Sculpt {
    return new Sculpt(this.parts, mat4.translate(mat4.create(), this.matrix, [x, y, z]));
  }

  /** In degrees. A positive pitch tips z towards x. */
  turned(pitch: number, yaw = 0, roll = 0): Sculpt {
    const turn = mat4.fromQuat(mat4.create(), quat.fromEuler(quat.create(), roll, pitch, yaw));
    return new Sculpt(this.parts, mat4.multiply(turn, this.matrix, turn));
  }

  scaled(x: number, y = x, z = x): Sculpt {
    return new Sculpt(this.parts, mat4.scale(mat4.create(), this.matrix, [x, y, z]));
  }

  /** Turns an outline, given as radius, z, radius, z... from the bottom up, round the z axis. */
  lathe(substance: SubstanceName, sides: number, ...outline: number[]): this {
    const rows = steps(0, outline.length - 2, 2).map((index) =>
      steps(0, sides).map((side): Triple => {
        const angle = (2 * Math.PI * (side + 0.5)) / sides;
        return [outline[index] * Math.cos(angle), outline[index] * Math.sin(angle), outline[index + 1]];
      }),
    );
    return this.sheet(substance, rows, true);
  }

  ball(substance: SubstanceName, radius: number, sides = 8): this {
    const count = Math.ceil(sides / 2);
    const angles = steps(0, count).map((index) => (Math.PI * index) / count);
    return this.lathe(
      substance,
      sides,
      ...angles.flatMap((angle) => [radius * Math.sin(angle), -radius * Math.cos(angle)]),
    );
  }

  /** A flat-sided block from z = `bottom` to `top`, whose upper end is `taper` times the size of its lower. */
  block(substance: SubstanceName, x: number, y: number, bottom: number, top: number, taper = 1): this {
    const level = (size: number, z: number) => BLOCK_CORNERS.map(([i, j]): Triple => [i * x * size, j * y * size, z]);
    const [low, high] = [level(1, bottom), level(taper, top)];
    const quad = (a: Triple, b: Triple, c: Triple, d: Triple) =>
      this.sheet(substance, [
        [a, b],
        [d, c],
      ]);
    for (const side of [0, 1, 2, 3]) quad(low[side], low[(side + 1) % 4], high[(side + 1) % 4], high[side]);
    quad(high[0], high[1], high[2], high[3]);
    return quad(low[3], low[2], low[1], low[0]);
  }

  /** A round bar along `path`, from 0 to 1, which must never run straight up. */
  tube(
    substance: SubstanceName,
    radius: number,
    sides: number,
    segments: number,
    path: (along: number) => Triple,
  ): this {
    const rows = steps(0, segments).map((index) => {
      const center = path(index / segments);
      const ahead = vec3.subtract(vector(), path(index / segments + 0.001), center);
      const left = vec3.normalize(vector(), vec3.cross(vector(), [0, 0, 1], ahead));
      const up = vec3.normalize(vector(), vec3.cross(vector(), ahead, left));
      return steps(0, sides).map((side) => {
        const angle = (2 * Math.PI * side) / sides;
        const point = vec3.scaleAndAdd(vector(), center, left, radius * Math.cos(angle));
        return vec3.scaleAndAdd(point, point, up, radius * Math.sin(angle)) as Triple;
      });
    });
    return this.sheet(substance, rows, true);
  }

  /** A hoop round the z axis. */
  ring(substance: SubstanceName, radius: number, thickness: number, segments = 12, sides = 4): this {
    const turn = 2 * Math.PI;
    return this.tube(substance, thickness, sides, segments, (along) => [
      radius * Math.cos(turn * along),
      radius * Math.sin(turn * along),
      0,
    ]);
  }

  /** A smooth grid of points: seen from outside, rows run to the right and follow each other upwards. */
  private sheet(substance: SubstanceName, rows: Triple[][], closed = false): this {
    const part = this.parts.get(substance) ?? { positions: [], normals: [], coordinates: [], triangles: [] };
    this.parts.set(substance, part);
    const normalMatrix = mat3.normalFromMat4(mat3.create(), this.matrix) as mat3;
    const [height, width] = [rows.length - 1, rows[0].length - 1];
    const isPoint = (row: Triple[]) => vec3.distance(row[0], row[1]) < 1e-6;
    for (const [j, row] of rows.entries()) {
      for (const [i, point] of row.entries()) {
        // A pole has no width, so the row beside it tells which way is across.
        const wide = isPoint(row) ? rows[j === 0 ? 1 : j - 1] : row;
        const [before, after] = closed
          ? [(i + width - 1) % width, (i + 1) % width]
          : [Math.max(0, i - 1), Math.min(width, i + 1)];
        const across = vec3.subtract(vector(), wide[after], wide[before]);
        const along = vec3.subtract(vector(), rows[Math.min(height, j + 1)][i], rows[Math.max(0, j - 1)][i]);
        const normal = vec3.transformMat3(vector(), vec3.cross(vector(), across, along), normalMatrix);
        const own = part.positions.push(vec3.transformMat4(vector(), point, this.matrix) as Triple) - 1;
        part.normals.push(vec3.normalize(normal, normal) as Triple);
        // Just inside the skin, so that filtering does not reach round to its other end.
        part.coordinates.push([i / width, 0.99 - (0.98 * j) / height]);
        if (i === width || j === height) continue;
        if (!isPoint(row)) part.triangles.push(own, own + 1, own + width + 2);
        if (!isPoint(rows[j + 1])) part.triangles.push(own, own + width + 2, own + width + 1);
      }
    }
    return this;
  }
}
