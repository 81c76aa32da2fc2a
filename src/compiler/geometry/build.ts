// From the brushes of a map to a tree with cells, portals and faces. docs/compiler.md describes the stages.
import type { Reporter } from "../../formats/diagnostics.ts";
import type { MapSource } from "../../formats/map/source.ts";
import { addPoints, type Bounds, boundsOfAll, expand, isEmpty } from "../../geometry/bounds.ts";
import { axialPlane } from "../../geometry/plane.ts";
import { Contents, type LevelEntity } from "../../level/level.ts";
import { makeTable, type Tables } from "../../level/tables.ts";
import type { Brush } from "./brushes.ts";
import { findCells } from "./cells.ts";
import { fillLeaves } from "./contents.ts";
import { Doors } from "./doors.ts";
import { type Model, sortEntities } from "./entities.ts";
import { facesOf } from "./faces.ts";
import { measureTree, type TreeShape } from "./figures.ts";
import { removeHidden } from "./hidden.ts";
import { reportLeak } from "./leak.ts";
import { mergePolygons } from "./merge.ts";
import { DEFAULT_TREE_OPTIONS, type TreeOptions } from "./options.ts";
import type { MaterialSource, ResolvedMaterial } from "./paint.ts";
import { PlaneSet } from "./planes.ts";
import { connectLeaves } from "./portals.ts";
import type { Advance } from "./progress.ts";
import { pruneTree } from "./prune.ts";
import { splitterFor } from "./splitter.ts";
import { warnOfStuckStarts } from "./starts.ts";
import { Survey } from "./survey.ts";
import { TableWriter } from "./table-writer.ts";
import { buildTree, type Tree } from "./tree.ts";
import { Obstacle, Volumes } from "./volumes.ts";
import { writeWorld } from "./write-world.ts";

export type { MaterialSource, ResolvedMaterial, TreeOptions };

export interface TreeFigures extends TreeShape {
  readonly brushes: number;
  /** How many times a splitter cut a polygon in two. */
  readonly splits: number;
  readonly leaked: boolean;
}

export type GeometryTables = Omit<
  Tables,
  "textures" | "texels" | "lightmaps" | "luxels" | "luxelDirections" | "lightGrid" | "gridPoints" | `mesh${string}`
>;

export interface Geometry {
  readonly tables: GeometryTables;
  /** Without `func_group` and the `func_detail` family, which have joined the world. */
  readonly entities: LevelEntity[];
  readonly figures: TreeFigures;
  /** For each surface, the index in `MapSource.entities` of the entity that it came from. */
  readonly surfaceEntities: Int32Array;
  /** For each surface, the last number of its side. */
  readonly surfaceValues: Int32Array;
}

/** How far cells reach beyond the brushes of a map that is open to the void. */
const VOID_MARGIN = 4096;

export function buildGeometry(
  source: MapSource,
  materials: MaterialSource,
  options: TreeOptions,
  report: Reporter,
): Geometry {
  const {
    balance = DEFAULT_TREE_OPTIONS.balance,
    effort = DEFAULT_TREE_OPTIONS.effort,
    strategy = DEFAULT_TREE_OPTIONS.strategy,
  } = options;
  const begin = (stage: string): Advance => {
    report.progress(stage, 0);
    return (fraction) => report.progress(stage, fraction);
  };

  begin("brushes");
  const planes = new PlaneSet();
  const { world, models, occupants, entities } = sortEntities(source, materials, planes, report);
  const colliders = world.filter(hasCollision);
  warnOfStuckStarts(occupants, colliders, source.file, report);
  const extent = extentOf(world);
  const space = expand(extent, VOID_MARGIN);
  const volumes = new Volumes(world);
  const skin = removeHidden(world, begin("hidden"));

  const survey = new Survey(skin.solid, volumes, space, planes, begin("outside"));
  const inside = occupants.filter(({ origin }) => volumes.obstacleBetween(origin, origin) === Obstacle.None);
  const leaks = survey.explore(inside.map(({ origin }) => origin));
  const trail = leaks ? reportLeak(survey, inside, extent, source.file, report) : [];
  const doors = new Doors(models);
  const polygons = mergePolygons(survey.keepInside(skin.solid.concat(skin.other, doors.findPlugs(volumes, planes))));

  const tree = buildTree(polygons, splitterFor({ balance, effort, strategy }, planes), begin("tree"));

  begin("portals");
  const leafGraph = connectLeaves(tree, space);
  fillLeaves(tree, leafGraph, survey);

  begin("faces");
  for (const node of tree.walk()) node.polygons = facesOf(node.polygons);
  const graph = findCells(tree, leafGraph);
  for (const portal of graph.portals) portal.doors = doors.filling(portal, volumes);
  pruneTree(tree, leafGraph.portals);
  ensureNode(tree, planes);

  begin("tables");
  const writer = new TableWriter(planes);
  const worldTables = writeWorld(writer, tree, graph, colliders);
  for (const model of models) writeModel(writer, model);
  const tables = { ...worldTables, ...writer.finish(), leakTrail: makeTable("leakTrail", { position: trail.flat() }) };
  const brushes = models.reduce((count, model) => count + model.brushes.length, world.length);
  const figures = { brushes, ...measureTree(tables), splits: tree.splits, leaked: trail.length > 0 };
  return {
    tables,
    entities,
    figures,
    surfaceEntities: Int32Array.from(writer.surfaceEntities),
    surfaceValues: Int32Array.from(writer.surfaceValues),
  };
}

function extentOf(brushes: readonly Brush[]): Bounds {
  const bounds = boundsOfAll(brushes);
  return isEmpty(bounds) ? addPoints(bounds, [0, 0, 0]) : bounds;
}

function hasCollision({ role }: Brush): boolean {
  return role === "solid" || role === "screen" || role === "clip";
}

function ensureNode(tree: Tree, planes: PlaneSet): void {
  const { root } = tree;
  if (root.plane) return;
  tree.divide(root, planes.exactly(axialPlane(2, 1, 0)));
  root.front.contents = root.back.contents = root.contents;
}

function writeModel(writer: TableWriter, { brushes }: Model): void {
  const skin = removeHidden(brushes);
  const faces = writer.addFaces(facesOf(skin.solid.concat(skin.other)));
  writer.addModel(faces.range, writer.addBrushes(brushes, Contents.Solid), boundsOfAll(brushes));
}
