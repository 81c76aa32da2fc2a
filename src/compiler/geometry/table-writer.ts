// Collects the rows that the world and the brush entities have in common: planes, windings, faces and brushes.
import { addPoints, type Bounds, isEmpty } from "../../geometry/bounds.ts";
import { bulge } from "../../geometry/hull.ts";
import type { Plane } from "../../geometry/plane.ts";
import { WELD } from "../../geometry/tolerances.ts";
import type { Vector } from "../../geometry/vector.ts";
import type { Winding } from "../../geometry/winding.ts";
import { type Contents, MAX_CORNERS } from "../../level/level.ts";
import { makeTable, NONE } from "../../level/tables.ts";
import { findBevels } from "./bevels.ts";
import type { Brush } from "./brushes.ts";
import type { PlaneSet, SharedPlane } from "./planes.ts";
import type { Polygon } from "./polygon.ts";
import { weld } from "./weld.ts";

/** The first row and the number of rows. */
export type Range = readonly [number, number];

export interface WrittenFaces {
  /** Polygon i became the faces from row `starts[i]` up to `starts[i + 1]`: nearly always one. */
  readonly starts: number[];
  readonly range: Range;
}

export class TableWriter {
  readonly surfaceEntities: number[] = [];
  readonly surfaceValues: number[] = [];
  private readonly planeRows = new Map<number, number>();
  private readonly equation: number[] = [];
  private readonly position: number[] = [];
  private readonly vertex: number[] = [];
  private readonly faces = { plane: [] as number[], corners: [] as number[], surface: [] as number[] };
  private readonly surfaces = { material: [] as number[], mapping: [] as number[] };
  private readonly brushes = { contents: [] as number[], sides: [] as number[], bounds: [] as number[] };
  private readonly sides = { plane: [] as number[], material: [] as number[] };
  private readonly models = { faces: [] as number[], brushes: [] as number[], bounds: [] as number[] };

  constructor(private readonly planes: PlaneSet) {}

  addPlane(plane: SharedPlane): number {
    let row = this.planeRows.get(plane.number >> 1);
    if (row === undefined) {
      row = this.equation.length / 4;
      this.planeRows.set(plane.number >> 1, row);
      const even = plane.number & 1 ? plane.reverse : plane;
      for (const { x, y, z, distance } of [even, even.reverse]) this.equation.push(x, y, z, distance);
    }
    return row + (plane.number & 1);
  }

  /** Writes a winding with vertices of its own, and returns its corners. */
  addWinding(winding: Winding): Range {
    const first = this.vertex.length;
    for (let at = 0; at < winding.length; at += 3) {
      this.vertex.push(this.position.length / 3);
      this.position.push(winding[at], winding[at + 1], winding[at + 2]);
    }
    return [first, winding.length / 3];
  }

  /** Welds painted polygons to each other and writes them in order. */
  addFaces(polygons: readonly Polygon[]): WrittenFaces {
    const { faces, surfaces } = this;
    const { vertices, rings } = weld(polygons.map(({ winding }) => winding));
    const starts = [faces.plane.length];
    const firstVertex = this.position.length / 3;
    polygons.forEach(({ plane, paint }, index) => {
      if (!paint) throw new Error("a face has no paint");
      for (const ring of limitCorners(rings[index], vertices, plane)) {
        faces.surface.push(faces.plane.length);
        faces.plane.push(this.addPlane(plane));
        faces.corners.push(this.vertex.length, ring.length);
        for (const vertex of ring) this.vertex.push(firstVertex + vertex);
        surfaces.material.push(paint.material);
        surfaces.mapping.push(...paint.mapping);
        this.surfaceEntities.push(paint.entity);
        this.surfaceValues.push(paint.value);
      }
      starts.push(faces.plane.length);
    });
    for (const vertex of vertices) this.position.push(vertex[0], vertex[1], vertex[2]);
    return { starts, range: [starts[0], faces.plane.length - starts[0]] };
  }

  /** Writes brushes with their bevels. `contents`, if given, replaces their own. */
  addBrushes(brushes: readonly Brush[], contents?: Contents): Range {
    const { sides } = this;
    const first = this.brushes.contents.length;
    for (const brush of brushes) {
      const firstSide = sides.plane.length;
      for (const { plane, paint } of brush.sides) {
        sides.plane.push(this.addPlane(plane));
        sides.material.push(paint?.material ?? NONE);
      }
      for (const bevel of findBevels(brush.sides, brush.bounds)) {
        sides.plane.push(this.addPlane(this.planes.exactly(bevel)));
        sides.material.push(NONE);
      }
      this.brushes.contents.push(contents ?? brush.contents);
      this.brushes.sides.push(firstSide, sides.plane.length - firstSide);
      pushBounds(this.brushes.bounds, brush.bounds);
    }
    return [first, brushes.length];
  }

  /** Returns the model's row. */
  addModel(faces: Range, brushes: Range, bounds: Bounds): number {
    this.models.faces.push(...faces);
    this.models.brushes.push(...brushes);
    pushBounds(this.models.bounds, bounds);
    return this.models.faces.length / 2 - 1;
  }

  /** Grows `bounds` to hold the faces from row `first` up to `end`, as welding has left them. */
  encloseFaces(bounds: Bounds, first: number, end: number): void {
    const { position, vertex, faces } = this;
    for (let face = first; face < end; face++) {
      const start = faces.corners[2 * face];
      for (let corner = start; corner < start + faces.corners[2 * face + 1]; corner++) {
        const at = 3 * vertex[corner];
        addPoints(bounds, [position[at], position[at + 1], position[at + 2]]);
      }
    }
  }

  finish() {
    return {
      planes: makeTable("planes", { equation: this.equation }),
      vertices: makeTable("vertices", { position: this.position }),
      corners: makeTable("corners", { vertex: this.vertex }),
      faces: makeTable("faces", this.faces),
      surfaces: makeTable("surfaces", { ...this.surfaces, plane: this.faces.plane }),
      models: makeTable("models", this.models),
      brushes: makeTable("brushes", this.brushes),
      sides: makeTable("sides", this.sides),
    };
  }
}

/** Bounds that hold nothing are written as a point at the origin. */
export function pushBounds(column: number[], bounds: Bounds): void {
  for (const value of bounds) column.push(isEmpty(bounds) ? 0 : value);
}

/** Halves a ring that has too many corners, along a chord through its inside, until none has. */
function limitCorners(whole: readonly number[], vertices: readonly Vector[], plane: Plane): (readonly number[])[] {
  if (whole.length <= MAX_CORNERS) return whole.length > 0 ? [whole] : [];
  const rings: (readonly number[])[] = [];
  const pending = [whole];
  for (let ring = pending.pop(); ring; ring = pending.pop()) {
    if (ring.length <= MAX_CORNERS) {
      rings.push(ring);
      continue;
    }
    const count = ring.length;
    const twice = ring.concat(ring);
    const half = count >> 1;
    // Most of these corners are T-junctions in a row, and a chord along the row would cut off nothing.
    const depthOf = (from: number, to: number) => {
      const depths = twice
        .slice(from, to)
        .map((at) => bulge(vertices[twice[from]], vertices[at], vertices[twice[to]], plane));
      return depths.reduce((a, b) => Math.max(a, b));
    };
    const isChord = (from: number) => Math.min(depthOf(from, from + half), depthOf(from + half, from + count)) > WELD;
    const start = Math.max(
      0,
      ring.findIndex((_, from) => isChord(from)),
    );
    pending.push(twice.slice(start, start + half + 1), twice.slice(start + half, start + count + 1));
  }
  return rings;
}
