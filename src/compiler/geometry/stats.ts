import type { Tables } from "../../level/tables.ts";

export interface TreeShape {
  readonly worldNodes: number;
  readonly worldLeaves: number;
  readonly worldFaces: number;
  /** The number of nodes above a leaf, over all leaves, solid ones too. */
  readonly maxDepth: number;
  readonly meanDepth: number;
  readonly cells: number;
  readonly portals: number;
}

export function measureTree(tables: Pick<Tables, "nodes" | "leaves" | "models" | "cells" | "portals">): TreeShape {
  const { nodes, leaves } = tables;
  const depths = new Int32Array(nodes.count);
  let maxDepth = 0;
  let total = 0;
  nodes.children.forEach((child, at) => {
    const depth = depths[at >> 1] + 1;
    if (child >= 0) depths[child] = depth;
    else total += depth;
    maxDepth = Math.max(maxDepth, depth);
  });
  return {
    worldNodes: nodes.count,
    worldLeaves: leaves.count,
    worldFaces: tables.models.faces[1],
    maxDepth,
    meanDepth: total / leaves.count,
    cells: tables.cells.count,
    portals: tables.portals.count,
  };
}
