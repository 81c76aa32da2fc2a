// Takes over a Quake level's tree as it is, with its faces, and finds again what the file leaves out: cells and portals.
import type { Reporter } from "../../formats/diagnostics.ts";
import type { Bsp, BspModel } from "../../formats/quake/bsp.ts";
import type { BspFace } from "../../formats/quake/faces.ts";
import type { Filling, Hull } from "../../formats/quake/hulls.ts";
import { addPoints, type Bounds, boundsOf, expand } from "../../geometry/bounds.ts";
import { alignment, axialPlane } from "../../geometry/plane.ts";
import { Contents } from "../../level/level.ts";
import { makeTable } from "../../level/tables.ts";
import type { GeometryTables, TreeFigures } from "../geometry/build.ts";
import { findCells } from "../geometry/cells.ts";
import { measureTree } from "../geometry/figures.ts";
import { PlaneSet, type SharedPlane } from "../geometry/planes.ts";
import { makePolygon, type Polygon } from "../geometry/polygon.ts";
import { connectLeaves } from "../geometry/portals.ts";
import { TableWriter } from "../geometry/table-writer.ts";
import { Tree, type TreeNode } from "../geometry/tree.ts";
import { writeWorld } from "../geometry/write-world.ts";
import { brushesOf, drawBackClip } from "./collision.ts";

const CONTENTS: Record<Filling, Contents> = {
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

/** The index of the material for a face of a model, or undefined if it is not drawn. */
export type MaterialOf = (face: BspFace, model: number) => number | undefined;

export interface BspGeometry {
  readonly tables: GeometryTables;
  readonly figures: TreeFigures;
  /** For each surface. */
  readonly faces: readonly BspFace[];
}

export function adoptGeometry(bsp: Bsp, materialOf: MaterialOf, report: Reporter): BspGeometry {
  const planes = new PlaneSet();
  const faces: BspFace[] = [];
  const polygonsOf = (given: readonly BspFace[], model: number, planeOf: (face: BspFace) => SharedPlane) =>
    given.flatMap((face): Polygon[] => {
      const material = materialOf(face, model);
      if (material === undefined) return [];
      const paint = {
        material,
        mapping: face.mapping,
        entity: 0,
        settings: "",
        twoSided: false,
        isSky: false,
        value: faces.push(face) - 1,
      };
      return [makePolygon(planeOf(face), face.winding, paint, false)];
    });
  const collisionOf = ({ tree, playerHull }: BspModel, bounds: Bounds) =>
    brushesOf(tree, playerHull, expand(bounds, HULL_MARGIN), planes);

  report.progress("portals", 0);
  const [world, ...models] = bsp.models;
  const tree = adoptTree(world.tree, planes, (given, plane) =>
    polygonsOf(given, 0, (face) => (alignment(face.plane, plane) > 0 ? plane : plane.reverse)),
  );
  const extent = faces.reduce((bounds, { winding }) => addPoints(bounds, winding), boundsOf(world.bounds));
  const graph = findCells(tree, connectLeaves(tree, expand(extent, VOID_MARGIN)));

  report.progress("collision", 0);
  const writer = new TableWriter();
  const worldTables = writeWorld(writer, tree, graph, collisionOf(world, extent));
  models.forEach((model, index) => {
    const bounds = boundsOf(model.bounds);
    const { range } = writer.addFaces(polygonsOf(model.faces, index + 1, (face) => planes.exactly(face.plane)));
    writer.addModel(range, writer.addBrushes(collisionOf(model, bounds)), bounds);
  });
  const written = writer.finish();
  const tables = { ...worldTables, ...written, ...drawBackClip(written), leakTrail: makeTable("leakTrail") };
  const figures = { brushes: tables.brushes.count, ...measureTree(tables), splits: 0, leaked: false };
  return { tables, figures, faces: writer.surfaceValues.map((index) => faces[index]) };
}

/** A cell is the greatest subtree whose open leaves are all of one cluster, or failing that, a leaf. */
function adoptTree(
  root: Hull,
  planes: PlaneSet,
  polygonsOn: (faces: readonly BspFace[], plane: SharedPlane) => Polygon[],
): Tree {
  const tree = new Tree();
  const aboveCells = new Set<TreeNode>();
  /** Returns the cluster of all that is open below: undefined for none, and NaN for several. */
  const copy = (hull: Hull, node: TreeNode): number | undefined => {
    if ("filling" in hull) {
      node.contents = CONTENTS[hull.filling];
      if (hull.filling === "solid" || hull.filling === "sky") return undefined;
      return hull.cluster < 0 ? -node.number - 1 : hull.cluster;
    }
    const plane = planes.exactly(hull.plane);
    tree.divide(node, plane);
    node.polygons = polygonsOn(hull.faces, plane);
    const [front, back] = [copy(hull.front, node.front), copy(hull.back, node.back)];
    const cluster = front === undefined ? back : back === undefined || back === front ? front : Number.NaN;
    // Only a node with open space on both sides starts a cell, so that the walls round a lone leaf stay above it.
    if (Number.isNaN(cluster) || front === undefined || back === undefined) aboveCells.add(node);
    return cluster;
  };
  copy("plane" in root ? root : { plane: axialPlane(2, 1, 0), front: root, back: root, faces: [] }, tree.root);
  for (const node of tree.walk()) node.cell = node.parent?.cell ?? (aboveCells.has(node) ? null : node.number);
  return tree;
}
