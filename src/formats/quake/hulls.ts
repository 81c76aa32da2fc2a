// The trees of a Quake level. Nodes make the one that is drawn; clipnodes make those that boxes move in.
import type { Plane } from "../../geometry/plane.ts";
import type { Chunk } from "../binary.ts";
import type { BspFace } from "./faces.ts";
import { indexAt, type Lumps, recordAt, type Widths } from "./records.ts";

export type LeafContents = "empty" | "solid" | "water" | "slime" | "lava" | "sky";

export interface HullNode {
  readonly plane: Plane;
  readonly front: Hull;
  readonly back: Hull;
  readonly faces: readonly BspFace[];
}

export interface HullLeaf {
  readonly contents: LeafContents;
  /** Where its visibility is stored, or -1. Leaves that only detail parts have the same. */
  readonly cluster: number;
}

export type Hull = HullNode | HullLeaf;

/** From -1 down. Those that follow are water that flows, or never leave a compiler. */
const LEAF_CONTENTS: readonly LeafContents[] = ["empty", "solid", "water", "slime", "lava", "sky", "solid", "solid"];
const MIN_CONTENTS = -15;
/** Real trees stay under 200, and finding portals takes time in the depth. */
const MAX_DEPTH = 1000;

export class HullReader {
  /** Trees may share nodes, and a few that each name the next twice would unfold into billions. */
  private nodesLeft: number;
  private readonly nodeBytes: number;
  private readonly clipNodeBytes: number;

  constructor(
    private readonly lumps: Lumps,
    private readonly widths: Widths,
    private readonly planes: readonly Plane[],
  ) {
    this.nodeBytes = 4 + 4 * widths.index + 6 * widths.bound;
    this.clipNodeBytes = 4 + 2 * widths.index;
    this.nodesLeft = 2 * (lumps.nodes.length / this.nodeBytes + lumps.clipnodes.length / this.clipNodeBytes);
  }

  tree(root: number, facesOn: (first: number, count: number) => BspFace[]): Hull {
    const { widths } = this;
    const { nodes, leaves } = this.lumps;
    const readLeaf = (child: number): HullLeaf => {
      // All solid leaves are one, whatever its record says.
      if (child === -1) return { contents: "solid", cluster: -1 };
      const at = recordAt(leaves, 12 + 2 * widths.index + 6 * widths.bound, ~child);
      return { contents: contentsOf(leaves.int32(at), leaves), cluster: leaves.int32(at + 4) };
    };
    const range = this.nodeBytes - 2 * widths.index;
    const readFaces = (at: number) =>
      facesOn(indexAt(nodes, at + range, widths), indexAt(nodes, at + range + widths.index, widths));
    return this.unfold(nodes, this.nodeBytes, root, readLeaf, readFaces);
  }

  /** Empty in a level that was compiled without them. */
  clipTree(root: number): Hull {
    const { clipnodes } = this.lumps;
    const readLeaf = (child: number): HullLeaf => ({ contents: contentsOf(child, clipnodes), cluster: -1 });
    return this.unfold(clipnodes, this.clipNodeBytes, clipnodes.length === 0 ? -1 : root, readLeaf, () => []);
  }

  private unfold(
    lump: Chunk,
    size: number,
    root: number,
    readLeaf: (child: number) => HullLeaf,
    readFaces: (at: number) => BspFace[],
  ): Hull {
    const { widths } = this;
    const path = new Set<number>();
    const childAt = (at: number) => {
      // Large BSP29 levels let nodes have the numbers that would be negative, as far as they need them.
      const child = indexAt(lump, at, widths);
      return widths.index === 2 && child >= 0x8000 && child >= lump.length / size ? child - 0x10000 : child;
    };
    const visit = (node: number): Hull => {
      if (node < 0) return readLeaf(node);
      if (path.has(node)) throw lump.damaged(`has a tree that loops back to node ${node}`);
      if (path.size === MAX_DEPTH) throw lump.damaged(`has a tree that is more than ${MAX_DEPTH} deep`);
      if (--this.nodesLeft < 0) throw lump.damaged("has trees that use its nodes over and over");
      const at = recordAt(lump, size, node);
      const plane = lump.refer(this.planes, lump.int32(at), "plane");
      path.add(node);
      const [front, back] = [visit(childAt(at + 4)), visit(childAt(at + 4 + widths.index))];
      path.delete(node);
      return { plane, front, back, faces: readFaces(at) };
    };
    return visit(root);
  }
}

function contentsOf(contents: number, lump: Chunk): LeafContents {
  if (contents >= 0 || contents < MIN_CONTENTS)
    throw lump.damaged(`has a leaf that holds ${contents}, which means nothing`);
  return LEAF_CONTENTS[~contents] ?? "water";
}
