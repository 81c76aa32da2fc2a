// Collects the rows that the world and the brush entities have in common: planes, windings, faces and brushes.
import { type Bounds, isEmpty } from "../../geometry/bounds.ts";
import type { Plane } from "../../geometry/plane.ts";
import type { Winding } from "../../geometry/winding.ts";
import { makeTable, NONE } from "../../level/tables.ts";
import { findBevels } from "./bevels.ts";
import type { Brush } from "./brushes.ts";
import type { SharedPlane } from "./planes.ts";
import type { Polygon } from "./polygon.ts";
import { limitCorners, weld } from "./t-junctions.ts";
import type { Texinfo } from "./texinfo.ts";

/** The first row and the number of rows. */
export type Range = readonly [number, number];

export interface WrittenFaces {
  /** Polygon i became the faces from row `starts[i]` up to `starts[i + 1]`: nearly always one. */
  readonly starts: number[];
  readonly range: Range;
}

export class TableWriter {
  /** For each surface. */
  readonly texinfos: Texinfo[] = [];
  private readonly planeRows = new Map<number, number>();
  private readonly equation: number[] = [];
  private readonly position: number[] = [];
  private readonly vertex: number[] = [];
  private readonly faces = { plane: [] as number[], corners: [] as number[], surface: [] as number[] };
  private readonly surfaces = { material: [] as number[], mapping: [] as number[] };
  private readonly brushes = { contents: [] as number[], sides: [] as number[], bounds: [] as number[] };
  private readonly sides = { plane: [] as number[], material: [] as number[] };
  private readonly models = { faces: [] as number[], brushes: [] as number[], bounds: [] as number[] };

  addPlane(plane: SharedPlane): number {
    let row = this.planeRows.get(plane.number >> 1);
    if (row === undefined) {
      row = this.addPair(plane.number & 1 ? plane.reverse : plane);
      this.planeRows.set(plane.number >> 1, row);
    }
    return row + (plane.number & 1);
  }

  /** Writes a plane and its reverse, and returns the row of the first. */
  private addPair({ x, y, z, distance }: Plane): number {
    return this.equation.push(x, y, z, distance, 0 - x, 0 - y, 0 - z, 0 - distance) / 4 - 2;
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

  /** Welds textured polygons to each other and writes them in order. */
  addFaces(polygons: readonly Polygon[]): WrittenFaces {
    const { faces, surfaces } = this;
    const { vertices, rings } = weld(polygons.map(({ winding }) => winding));
    const starts = [faces.plane.length];
    const firstVertex = this.position.length / 3;
    polygons.forEach(({ plane, texinfo }, index) => {
      if (!texinfo) throw new Error("a face has no texinfo");
      for (const ring of limitCorners(rings[index], vertices, plane)) {
        faces.surface.push(faces.plane.length);
        faces.plane.push(this.addPlane(plane));
        faces.corners.push(this.vertex.length, ring.length);
        for (let corner = 0; corner < ring.length; corner++) this.vertex.push(firstVertex + ring[corner]);
        surfaces.material.push(texinfo.material);
        for (let at = 0; at < texinfo.mapping.length; at++) surfaces.mapping.push(texinfo.mapping[at]);
        this.texinfos.push(texinfo);
      }
      starts.push(faces.plane.length);
    });
    for (const vertex of vertices) this.position.push(vertex[0], vertex[1], vertex[2]);
    return { starts, range: [starts[0], faces.plane.length - starts[0]] };
  }

  /** Writes brushes with their bevels. */
  addBrushes(brushes: readonly Brush[]): Range {
    const first = this.brushes.contents.length;
    for (const brush of brushes) this.addBrush(brush);
    return [first, brushes.length];
  }

  private addBrush({ sides, bounds, contents }: Brush): void {
    const first = this.sides.plane.length;
    for (const { plane, texinfo } of sides) this.addSide(this.addPlane(plane), texinfo?.material ?? NONE);
    for (const bevel of findBevels(sides, bounds)) this.addSide(this.addPair(bevel), NONE);
    this.brushes.contents.push(contents);
    this.brushes.sides.push(first, this.sides.plane.length - first);
    pushBounds(this.brushes.bounds, bounds);
  }

  private addSide(plane: number, material: number): void {
    this.sides.plane.push(plane);
    this.sides.material.push(material);
  }

  /** Returns the model's row. */
  addModel(faces: Range, brushes: Range, bounds: Bounds): number {
    this.models.faces.push(...faces);
    this.models.brushes.push(...brushes);
    pushBounds(this.models.bounds, bounds);
    return this.models.faces.length / 2 - 1;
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

/** Bounds that hold nothing are written as a point at the origin. Adding zero turns -0 into 0. */
export function pushBounds(column: number[], bounds: Bounds): void {
  if (isEmpty(bounds)) column.push(0, 0, 0, 0, 0, 0);
  else column.push(bounds[0] + 0, bounds[1] + 0, bounds[2] + 0, bounds[3] + 0, bounds[4] + 0, bounds[5] + 0);
}
