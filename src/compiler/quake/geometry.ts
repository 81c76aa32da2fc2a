// Takes over a Quake level's tree as it is, with its faces, and finds again what the file leaves out: cells and portals.
import type { Reporter } from "../../formats/diagnostics.ts";
import type { Bsp, BspModel } from "../../formats/quake/bsp.ts";
import type { BspFace } from "../../formats/quake/faces.ts";
import type { Hull, LeafContents } from "../../formats/quake/hulls.ts";
import { addPoints, type Bounds, boundsOf, expand } from "../../geometry/bounds.ts";
import { alignment, axialPlane } from "../../geometry/plane.ts";
import { Contents, type LevelEntity } from "../../level/level.ts";
import { isOpaque } from "../../level/material.ts";
import { makeTable } from "../../level/tables.ts";
import { BrushQueries } from "../geometry/brush-queries.ts";
import type { GeometryTables, TreeStats } from "../geometry/build.ts";
import { findCells } from "../geometry/cells.ts";
import { PlaneSet, type SharedPlane } from "../geometry/planes.ts";
import { makePolygon, type Polygon } from "../geometry/polygon.ts";
import { connectLeaves } from "../geometry/portals.ts";
import { measureTree } from "../geometry/stats.ts";
import { TableWriter } from "../geometry/table-writer.ts";
import type { ResolvedMaterial } from "../geometry/texinfo.ts";
import { isOpen, Tree, type TreeNode } from "../geometry/tree.ts";
import { writeWorld } from "../geometry/write-world.ts";
import { brushesOf, drawBackClip } from "./collision.ts";
import { findDoors, partAtPlugs } from "./doors.ts";

const CONTENTS: Record<LeafContents, Contents> = {
  empty: Contents.Empty,
  solid: Contents.Solid,
  water: Contents.Water,
  slime: Contents.Slime,
  lava: Contents.Lava,
  sky: Contents.Sky,
};
/** Units round a model that hold its hull for the player, and round a world that is open to the void. */
const HULL_MARGIN = 64;
const VOID_MARGIN = 1024;
const PLAIN_TEXINFO = { entity: 0, settings: "", twoSided: false, isSky: false, isCurved: false };

/** The material for a face of a model, or undefined if it is not drawn. */
export type MaterialOf = (face: BspFace, model: number) => ResolvedMaterial | undefined;

export interface BspGeometry {
  readonly tables: GeometryTables;
  readonly stats: TreeStats;
  /** For each surface. */
  readonly faces: readonly BspFace[];
}

export function adoptGeometry(
  bsp: Bsp,
  entities: readonly LevelEntity[],
  materialOf: MaterialOf,
  report: Reporter,
): BspGeometry {
  const planes = new PlaneSet();
  const collector = new FaceCollector(materialOf);
  const [world, ...models] = bsp.models;
  const { tree, aboveCells } = adoptTree(world.tree, planes, collector);
  const extent = collector.faces.reduce((bounds, { winding }) => addPoints(bounds, winding), boundsOf(world.bounds));

  report.progress("collision", 0);
  const collisionOf = ({ tree, playerHull }: BspModel, bounds: Bounds) =>
    brushesOf(tree, playerHull, expand(bounds, HULL_MARGIN), planes);
  const brushes = collisionOf(world, extent);
  const bodies = models.map((model, index) => {
    const bounds = boundsOf(model.bounds);
    const faces = model.faces.flatMap((face) => collector.polygonOf(face, index + 1, planes.exactly(face.plane)) ?? []);
    const opaqueFaces = faces.filter((face) => collector.opaque.has(face));
    return { bounds, faces, opaqueFaces, brushes: collisionOf(model, bounds) };
  });

  report.progress("portals", 0);
  const queries = new BrushQueries(brushes.filter(({ contents }) => contents === Contents.Solid));
  const doors = findDoors(entities, bodies);
  markCells(tree, aboveCells, partAtPlugs(tree, doors.findPlugs(queries, planes)));
  const graph = findCells(tree, connectLeaves(tree, expand(extent, VOID_MARGIN)));
  for (const portal of graph.portals) portal.doors = doors.filling(portal, queries);

  report.progress("tables", 0);
  const writer = new TableWriter();
  const worldTables = writeWorld(writer, tree, graph, brushes);
  for (const body of bodies) {
    writer.addModel(writer.addFaces(body.faces).range, writer.addBrushes(body.brushes), body.bounds);
  }
  const written = writer.finish();
  const tables = { ...worldTables, ...written, ...drawBackClip(written), leakTrail: makeTable("leakTrail") };
  const stats = { brushes: tables.brushes.count, ...measureTree(tables), splits: 0, leaked: false };
  return { tables, stats, faces: writer.texinfos.map(({ value }) => collector.faces[value]) };
}

/** Makes polygons of the faces that are drawn. The `value` of each one's texinfo is its face's place in `faces`. */
class FaceCollector {
  readonly faces: BspFace[] = [];
  readonly opaque = new Set<Polygon>();

  constructor(private readonly materialOf: MaterialOf) {}

  polygonOf(face: BspFace, model: number, plane: SharedPlane): Polygon | undefined {
    const resolved = this.materialOf(face, model);
    if (!resolved) return undefined;
    const value = this.faces.push(face) - 1;
    const texinfo = { ...PLAIN_TEXINFO, material: resolved.index, mapping: face.mapping, value };
    const polygon = makePolygon(plane, face.winding, texinfo, false);
    if (isOpaque(resolved.material)) this.opaque.add(polygon);
    return polygon;
  }
}

/** A cell is the greatest subtree whose open leaves are all of one cluster, or failing that, a leaf. */
function adoptTree(root: Hull, planes: PlaneSet, collector: FaceCollector): { tree: Tree; aboveCells: Set<TreeNode> } {
  const tree = new Tree();
  const aboveCells = new Set<TreeNode>();
  /** Returns the cluster of all that is open below: undefined for none, and NaN for several. */
  const copy = (hull: Hull, node: TreeNode): number | undefined => {
    if ("contents" in hull) {
      node.contents = CONTENTS[hull.contents];
      if (!isOpen(node)) return undefined;
      return hull.cluster < 0 ? -node.number - 1 : hull.cluster;
    }
    const plane = planes.exactly(hull.plane);
    tree.divide(node, plane);
    node.polygons = hull.faces.flatMap((face) => {
      return collector.polygonOf(face, 0, alignment(face.plane, plane) > 0 ? plane : plane.reverse) ?? [];
    });
    const [front, back] = [copy(hull.front, node.front), copy(hull.back, node.back)];
    const cluster = front === undefined ? back : back === undefined || back === front ? front : Number.NaN;
    // Only a node with open space on both sides starts a cell, so that the walls round a lone leaf stay above it.
    if (Number.isNaN(cluster) || front === undefined || back === undefined) aboveCells.add(node);
    return cluster;
  };
  copy("plane" in root ? root : { plane: axialPlane(2, 1, 0), front: root, back: root, faces: [] }, tree.root);
  return { tree, aboveCells };
}

/** No cell may hold one of the `partings`. */
function markCells(tree: Tree, aboveCells: Set<TreeNode>, partings: readonly TreeNode[]): void {
  for (const parting of partings) {
    for (let node: TreeNode | null = parting; node; node = node.parent) aboveCells.add(node);
  }
  for (const node of tree.walk()) node.cell = node.parent?.cell ?? (aboveCells.has(node) ? null : node.number);
}
