// The tree that a node builder left in the WAD. The importer never reads it, so it is an independent witness.
import type { Chunk } from "../../src/formats/binary.ts";
import { InputError } from "../../src/formats/diagnostics.ts";
import type { Point } from "../../src/formats/doom/level.ts";

const IS_SUBSECTOR = 0x8000;
/** Units. Rounding leaves slivers along the nodes' lines, which run on past the corners of their sectors. */
const SLIVER = 1;

export interface Heights {
  readonly sector: number;
  readonly floor: number;
  readonly ceiling: number;
}

export class Nodes {
  constructor(
    private readonly lumps: ReadonlyMap<string, Chunk>,
    private readonly file: string,
  ) {}

  /** Doom's tree has no solid leaves, so a point counts only if it is in front of all of its subsector's segs. */
  heightsAt(point: Point): Heights | undefined {
    const [nodes, subsectors, segs, lines, sides, sectors] = [
      "NODES",
      "SSECTORS",
      "SEGS",
      "LINEDEFS",
      "SIDEDEFS",
      "SECTORS",
    ].map((name) => this.lump(name));
    let child = nodes.length === 0 ? IS_SUBSECTOR : nodes.length / 28 - 1;
    for (let depth = 0; !(child & IS_SUBSECTOR); ) {
      const [x, y, dx, dy] = [0, 2, 4, 6].map((field) => nodes.int16(28 * child + field));
      const distance = (dy * (point.x - x) - dx * (point.y - y)) / Math.hypot(dx, dy);
      if (Math.abs(distance) < SLIVER) return undefined;
      child = nodes.uint16(28 * child + (distance > 0 ? 24 : 26));
      if (++depth > nodes.length / 28) throw nodes.damaged("has a tree that loops");
    }
    const [count, first] = [0, 2].map((field) => subsectors.uint16(4 * (child - IS_SUBSECTOR) + field));
    for (let seg = first; seg < first + count; seg++) {
      const [line, isBack] = [segs.uint16(12 * seg + 6), segs.uint16(12 * seg + 8)];
      const [from, to] = [isBack, 1 - isBack].map((end) => this.vertex(lines.uint16(14 * line + 2 * end)));
      if ((to.y - from.y) * (point.x - from.x) <= (to.x - from.x) * (point.y - from.y)) return undefined;
    }
    const side = lines.uint16(14 * segs.uint16(12 * first + 6) + 10 + 2 * segs.uint16(12 * first + 8));
    const sector = sides.uint16(30 * side + 28);
    return { sector, floor: sectors.int16(26 * sector), ceiling: sectors.int16(26 * sector + 2) };
  }

  private vertex(index: number): Point {
    return { x: this.lump("VERTEXES").int16(4 * index), y: this.lump("VERTEXES").int16(4 * index + 2) };
  }

  private lump(name: string): Chunk {
    const lump = this.lumps.get(name);
    if (!lump) throw new InputError({ file: this.file }, `the level has no ${name} lump to check against`);
    return lump;
  }
}
