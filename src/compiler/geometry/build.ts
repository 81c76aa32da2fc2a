// From the brushes of a map to a tree with cells, portals and faces. docs/compiler.md describes the stages.
import type { Reporter } from "../../formats/diagnostics.ts";
import type { MapSource } from "../../formats/map/source.ts";
import { boundsOfAll } from "../../geometry/bounds.ts";
import { axialPlane } from "../../geometry/plane.ts";
import type { LevelEntity } from "../../level/level.ts";
import { makeTable, type Tables } from "../../level/tables.ts";
import { beginStage } from "../progress.ts";
import { BrushQueries } from "./brush-queries.ts";
import type { Brush } from "./brushes.ts";
import { findCells } from "./cells.ts";
import { csgBrushes } from "./csg.ts";
import { Doors } from "./doors.ts";
import { type Model, type SortedEntities, sortEntities, warnOfStuckStarts } from "./entities.ts";
import { inputsOf, type KeptGeometry, reuseGeometry } from "./kept-geometry.ts";
import { fillLeaves, pruneTree } from "./leaves.ts";
import { linkPortals } from "./linked-portals.ts";
import { facesOf, mergePolygons } from "./merge.ts";
import { type TreeOptions, withDefaults } from "./options.ts";
import { fillOutside, type OutsideFill, prepareFlood } from "./outside.ts";
import { PlaneSet } from "./planes.ts";
import { connectLeaves } from "./portals.ts";
import { splitterFor } from "./split-heuristic.ts";
import { measureTree, type TreeShape } from "./stats.ts";
import { TableWriter } from "./table-writer.ts";
import type { MaterialSource, ResolvedMaterial, Texinfo } from "./texinfo.ts";
import { buildTree, type Tree } from "./tree.ts";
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
  | "textures"
  | "texels"
  | "lightmaps"
  | "luxels"
  | "luxelDirections"
  | "lightGrid"
  | "gridPoints"
  | "joints"
  | "bones"
  | "tracks"
  | "keyframes"
  | "gridKeyLights"
  | "gridStyles"
  | "luxelGains"
  | "smoothNormals"
  | `${"linked" | "mesh" | "sound"}${string}`
>;

export interface Geometry {
  readonly tables: GeometryTables & ReturnType<typeof linkPortals>;
  /** Without `func_group` and the `func_detail` family, which have joined the world. */
  readonly entities: LevelEntity[];
  readonly stats: TreeStats;
  /** For each surface, the index in `MapSource.entities` of the entity that it came from. */
  readonly surfaceEntities: Int32Array;
  /** For each surface, the last number of its side. */
  readonly surfaceValues: Int32Array;
  /** Whether a surface is a facet of a patch. */
  isCurved(surface: number): boolean;
  /** Whether the tree and the tables are those of the compile before. */
  readonly isReused: boolean;
}

/** All that the brushes and the outside fill decide. */
export interface Built {
  readonly tables: Omit<GeometryTables, "leakTrail">;
  /** For each surface. */
  readonly texinfos: readonly Texinfo[];
  readonly splits: number;
  readonly leakTrail: OutsideFill["leakTrail"];
}

export function buildGeometry(
  source: MapSource,
  materials: MaterialSource,
  options: TreeOptions & { readonly cache?: { geometry?: KeptGeometry } },
  report: Reporter,
): Geometry {
  const { cache } = options;
  const planes = new PlaneSet();
  const sorted = sortEntities(source, materials, planes, report);
  const { world, models, entities } = sorted;
  const colliders = world.filter(hasCollision);
  warnOfStuckStarts(sorted.occupants, colliders, source, report);

  const job = { sorted, planes, options: withDefaults(options), file: source.file, report };
  const inputs = cache && inputsOf(sorted, planes, job.options);
  const reused = inputs && cache.geometry && reuseGeometry(cache.geometry, inputs, sorted, source.file, report);
  const keep = inputs && ((kept: Omit<KeptGeometry, "inputs">) => (cache.geometry = { inputs, ...kept }));
  const { texinfos, splits, leakTrail, ...built } = reused ?? buildAnew(job, colliders, keep);

  const tables = { ...built.tables, leakTrail: makeTable("leakTrail", { position: leakTrail?.flat() ?? [] }) };
  const brushes = models.reduce((count, model) => count + model.brushes.length, world.length);
  return {
    tables: { ...tables, ...linkPortals(source, sorted, colliders, tables, texinfos, report) },
    entities,
    stats: { brushes, ...measureTree(tables), splits, leaked: leakTrail !== null },
    surfaceEntities: Int32Array.from(texinfos, ({ entity }) => entity),
    surfaceValues: Int32Array.from(texinfos, ({ value }) => value),
    isCurved: (surface) => texinfos[surface].isCurved,
    isReused: reused !== undefined,
  };
}

interface Job {
  readonly sorted: SortedEntities;
  readonly planes: PlaneSet;
  readonly options: Required<TreeOptions>;
  readonly file: string;
  readonly report: Reporter;
}

function buildAnew(job: Job, colliders: Brush[], keep?: (kept: Omit<KeptGeometry, "inputs">) => void): Built {
  const { tree, graph, leakTrail, filled } = buildWorld(job, keep !== undefined);
  beginStage(job.report, "tables");
  const writer = new TableWriter();
  const worldTables = writeWorld(writer, tree, graph, colliders);
  for (const model of job.sorted.models) writeModel(writer, model);
  const tables = { ...worldTables, ...writer.finish() };
  const built = { tables, texinfos: writer.texinfos, splits: tree.splits, leakTrail };
  if (filled) keep?.({ ...filled, built });
  return built;
}

function buildWorld({ sorted, planes, options, file, report }: Job, keepsFlood: boolean) {
  const queries = new BrushQueries(sorted.world);
  const doors = new Doors(sorted.models);

  const csg = csgBrushes(sorted.world, beginStage(report, "hidden"));
  // The flood's portals take much memory, so unless they are kept, nothing holds them after the fill.
  const fillOnce = () => {
    const flood = prepareFlood(csg.solid, queries, planes, report);
    const fill = fillOutside(flood, sorted.occupants, file, report);
    return { fill, filled: keepsFlood ? { flood, obstacles: fill.obstacles } : undefined };
  };
  const { fill, filled } = fillOnce();
  const polygons = mergePolygons(fill.keepInside(csg.solid.concat(csg.other, doors.findPlugs(queries, planes))));

  const tree = buildTree(polygons, splitterFor(options, planes), beginStage(report, "tree"));

  beginStage(report, "portals");
  const leafGraph = connectLeaves(tree, queries.space);
  fillLeaves(tree, leafGraph, fill, queries);

  beginStage(report, "faces");
  for (const node of tree.walk()) node.polygons = facesOf(node.polygons);
  const graph = findCells(tree, leafGraph);
  for (const portal of graph.portals) portal.doors = doors.filling(portal, queries);
  pruneTree(tree, leafGraph.portals);
  ensureNode(tree, planes);
  return { tree, graph, leakTrail: fill.leakTrail, filled };
}

function hasCollision({ kind }: Brush): boolean {
  return kind === "solid" || kind === "fence" || kind === "clip";
}

/** A level has at least one node, even if its map has no brush. */
function ensureNode(tree: Tree, planes: PlaneSet): void {
  const { root } = tree;
  if (root.plane) return;
  tree.divide(root, planes.exactly(axialPlane(2, 1, 0)));
  root.front.contents = root.back.contents = root.contents;
}

function writeModel(writer: TableWriter, { brushes, colliders }: Model): void {
  const csg = csgBrushes(brushes);
  const faces = writer.addFaces(facesOf(csg.solid.concat(csg.other)));
  writer.addModel(faces.range, writer.addBrushes(colliders), boundsOfAll(brushes));
}
