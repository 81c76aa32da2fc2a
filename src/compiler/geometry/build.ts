// From the brushes of a map to a tree with cells, portals and faces. docs/compiler.md describes the stages.
import type { Reporter } from "../../formats/diagnostics.ts";
import type { MapSource } from "../../formats/map/source.ts";
import { boundsOfAll } from "../../geometry/bounds.ts";
import { axialPlane } from "../../geometry/plane.ts";
import { Contents, type LevelEntity } from "../../level/level.ts";
import { makeTable, type Tables } from "../../level/tables.ts";
import type { Brush } from "./brushes.ts";
import { findCells } from "./cells.ts";
import { fillLeaves } from "./contents.ts";
import { Doors } from "./doors.ts";
import { type Cast, type Model, sortEntities } from "./entities.ts";
import { facesOf } from "./faces.ts";
import { removeHidden } from "./hidden.ts";
import { mergePolygons } from "./merge.ts";
import { type TreeOptions, withDefaults } from "./options.ts";
import type { MaterialSource, ResolvedMaterial } from "./paint.ts";
import { PlaneSet } from "./planes.ts";
import { connectLeaves } from "./portals.ts";
import { beginStage } from "./progress.ts";
import { pruneTree } from "./prune.ts";
import { splitterFor } from "./splitter.ts";
import { warnOfStuckStarts } from "./starts.ts";
import { measureTree, type TreeShape } from "./stats.ts";
import { surveyMap } from "./survey.ts";
import { TableWriter } from "./table-writer.ts";
import { buildTree, type Tree } from "./tree.ts";
import { Volumes } from "./volumes.ts";
import { writeWorld } from "./write-world.ts";

export type { MaterialSource, ResolvedMaterial, TreeOptions };

export interface TreeStats extends TreeShape {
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
  readonly stats: TreeStats;
  /** For each surface, the index in `MapSource.entities` of the entity that it came from. */
  readonly surfaceEntities: Int32Array;
  /** For each surface, the last number of its side. */
  readonly surfaceValues: Int32Array;
}

export function buildGeometry(
  source: MapSource,
  materials: MaterialSource,
  options: TreeOptions,
  report: Reporter,
): Geometry {
  const planes = new PlaneSet();
  const cast = sortEntities(source, materials, planes, report);
  const { world, models, entities } = cast;
  const colliders = world.filter(hasCollision);
  warnOfStuckStarts(cast.occupants, colliders, source.file, report);
  const { tree, graph, leakTrail } = buildWorld(cast, planes, options, source.file, report);

  beginStage(report, "tables");
  const writer = new TableWriter();
  const worldTables = writeWorld(writer, tree, graph, colliders);
  for (const model of models) writeModel(writer, model);
  const trail = makeTable("leakTrail", { position: leakTrail?.flat() ?? [] });
  const tables = { ...worldTables, ...writer.finish(), leakTrail: trail };
  const brushes = models.reduce((count, model) => count + model.brushes.length, world.length);
  return {
    tables,
    entities,
    stats: { brushes, ...measureTree(tables), splits: tree.splits, leaked: leakTrail !== null },
    surfaceEntities: Int32Array.from(writer.surfaceEntities),
    surfaceValues: Int32Array.from(writer.surfaceValues),
  };
}

function buildWorld(cast: Cast, planes: PlaneSet, options: TreeOptions, file: string, report: Reporter) {
  const volumes = new Volumes(cast.world);
  const doors = new Doors(cast.models);

  const skin = removeHidden(cast.world, beginStage(report, "hidden"));
  const survey = surveyMap(skin.solid, volumes, cast.occupants, planes, file, report);
  const polygons = mergePolygons(survey.keepInside(skin.solid.concat(skin.other, doors.findPlugs(volumes, planes))));

  const tree = buildTree(polygons, splitterFor(withDefaults(options), planes), beginStage(report, "tree"));

  beginStage(report, "portals");
  const leafGraph = connectLeaves(tree, volumes.space);
  fillLeaves(tree, leafGraph, survey, volumes);

  beginStage(report, "faces");
  for (const node of tree.walk()) node.polygons = facesOf(node.polygons);
  const graph = findCells(tree, leafGraph);
  for (const portal of graph.portals) portal.doors = doors.filling(portal, volumes);
  pruneTree(tree, leafGraph.portals);
  ensureNode(tree, planes);
  return { tree, graph, leakTrail: survey.leakTrail };
}

function hasCollision({ role }: Brush): boolean {
  return role === "solid" || role === "screen" || role === "clip";
}

/** A level has at least one node, even if its map has no brush. */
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
