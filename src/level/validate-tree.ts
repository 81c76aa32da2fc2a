// The renderer and the sweep climb and descend the tree with no checks, and take a cell to be one whole subtree.
import { check } from "./fault.ts";
import type { Level } from "./level.ts";
import { NONE } from "./tables.ts";

/** Loading climbs the tree from both cells of each portal. This is about a second of that. */
const MAX_CLIMB = 2 ** 29;

export function checkTree(level: Level): void {
  const depths = depthsOf(level);
  checkCells(level);
  checkPortals(level, depths);
}

/** By `leaves.count + child`. Each node and leaf but the root must be the child of one earlier node. */
function depthsOf({ nodes, leaves }: Level): Int32Array {
  const depths = new Int32Array(leaves.count + nodes.count);
  nodes.children.forEach((child, i) => {
    const node = i >> 1;
    const isBelow = child < 0 ? ~child < leaves.count : child > node && child < nodes.count;
    check(isBelow && depths[leaves.count + child] === 0, "nodes.children is not a tree", node);
    depths[leaves.count + child] = depths[leaves.count + node] + 1;
  });
  // The children are all different, so if they are as many as the places, every place has a parent.
  check(nodes.count > 0 && leaves.count === nodes.count + 1, "it has nodes or leaves outside its tree");
  return depths;
}

function checkCells({ nodes, leaves, cells }: Level): void {
  const cellOf = (child: number) => (child < 0 ? leaves.cell[~child] : nodes.cell[child]);
  const fits = (child: number, above: number) => {
    const cell = cellOf(child);
    return above === NONE
      ? cell === NONE || cells.root[cell] === child
      : cell === above || (child < 0 && cell === NONE);
  };
  cells.root.forEach((root, cell) => {
    check(cellOf(root) === cell, "cells.root is not in its cell", cell);
  });
  check(fits(0, NONE), "nodes.cell is not one subtree for each cell", 0);
  nodes.children.forEach((child, i) => {
    check(fits(child, nodes.cell[i >> 1]), "nodes.cell is not one subtree for each cell", i >> 1);
  });
}

function checkPortals({ portals, cells, cellPortals, leaves }: Level, depths: Int32Array): void {
  let climb = 0;
  portals.cells.forEach((cell, i) => {
    check(cell !== portals.cells[i ^ 1], "portals.cells joins a cell to itself", i >> 1);
    climb += depths[leaves.count + cells.root[cell]];
  });
  check(climb <= MAX_CLIMB, "its tree is too deep for so many portals");
  for (let cell = 0; cell < cells.count; cell++) {
    const first = cells.portals[2 * cell];
    for (let i = first; i < first + cells.portals[2 * cell + 1]; i++) {
      const at = 2 * cellPortals.portal[i];
      check(
        portals.cells[at] === cell || portals.cells[at + 1] === cell,
        "cells.portals has another cell's portal",
        cell,
      );
    }
  }
}
