// The stages that turn a map's brushes into tables, in the order that ../build.ts calls them. Each leaves its result
// here for the next.
import { none } from "../../../geometry/kernels/references";
import { Brush } from "./brush";
import { BrushQueries, newBrushQueries } from "./brush-queries";
import { buildTree } from "./build-tree";
import { CellGraph, findCells } from "./cells";
import { boundsOfAll } from "./core/bounds";
import { List, newList } from "./core/list";
import { lasting, scratch } from "./core/memory";
import { CsgResult, csgBrushes } from "./csg";
import { closePortals, findPlugs } from "./doors";
import { Flood, newFlood } from "./flood";
import { fillLeaves, pruneTree } from "./leaves";
import { facesOf, mergePolygons } from "./merge";
import { Polygon } from "./polygon";
import { connectLeaves, LeafGraph, Purpose } from "./portals";
import { Splitter } from "./split-heuristic";
import { writeModel } from "./table-writer";
import { Tree } from "./tree";
import { writeWorld } from "./write-world";

let queries = none<BrushQueries>();
let csg = none<CsgResult>();
let flood = none<Flood>();
let tree = none<Tree>();
let leafGraph = none<LeafGraph>();
let cellGraph = none<CellGraph>();

export function removeHiddenSides(world: List<Brush>): void {
  scratch.clear();
  queries = newBrushQueries(world);
  csg = csgBrushes(world);
}

/** The host then spreads it from the entities. */
export function prepareFlood(splitter: Splitter): Flood {
  scratch.clear();
  flood = newFlood(csg.solid, queries, splitter);
  return flood;
}

/** Returns how many times a polygon was split. */
export function buildWorldTree(splitter: Splitter): i32 {
  scratch.clear();
  const inside = newList<Polygon>(scratch);
  flood.keepInside(inside, csg.solid);
  flood.keepInside(inside, csg.other);
  flood.keepInside(inside, findPlugs(queries));
  tree = buildTree(lasting, mergePolygons(inside), splitter, true);
  return tree.splits;
}

export function fillWorldLeaves(): void {
  scratch.clear();
  leafGraph = connectLeaves(tree, queries.space, Purpose.Cells);
  fillLeaves(tree, leafGraph, flood);
}

export function findFacesAndCells(): void {
  scratch.clear();
  const nodes = tree.walk();
  for (let index = 0; index < nodes.length; index++) nodes[index].polygons = facesOf(nodes[index].polygons);
  cellGraph = findCells(tree, leafGraph);
  closePortals(cellGraph.portals, queries);
  pruneTree(tree, leafGraph.portals);
}

export function writeWorldTables(colliders: List<Brush>): void {
  scratch.clear();
  writeWorld(tree, cellGraph, colliders);
}

/** A brush entity has no tree: it is drawn with a depth test, and its few brushes are swept one by one. */
export function writeBrushEntity(brushes: List<Brush>, colliders: List<Brush>): void {
  scratch.clear();
  const surface = csgBrushes(brushes);
  surface.solid.pushAll(surface.other);
  writeModel(facesOf(surface.solid), colliders, boundsOfAll(brushes));
}
