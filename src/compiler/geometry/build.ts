// From the brushes of a map to a tree with cells, portals and faces. docs/compiler.md describes the stages.
import type { Reporter } from "../../formats/diagnostics.ts";
import type { MapSource } from "../../formats/map/source.ts";
import type { Vector } from "../../geometry/vector.ts";
import type { LevelEntity } from "../../level/level.ts";
import { makeTable, type Tables } from "../../level/tables.ts";
import { beginStage } from "../progress.ts";
import type { Brush } from "./brushes.ts";
import { isDoor, type SortedEntities, sortEntities, warnOfStuckStarts } from "./entities.ts";
import { inputsOf, type KeptGeometry, reuseGeometry } from "./kept-geometry.ts";
import { GeometryKernel, type Written, withinMemory } from "./kernel.ts";
import { linkPortals } from "./linked-portals.ts";
import type { MaterialSource, ResolvedMaterial } from "./material-source.ts";
import { DEFAULT_TREE_OPTIONS, type TreeOptions, withDefaults } from "./options.ts";
import { Flood, fillOutside } from "./outside.ts";
import { splitterFor } from "./splitter.ts";
import { measureTree, type TreeShape } from "./stats.ts";

export type { MaterialSource, ResolvedMaterial, TreeOptions };

export interface TreeStats extends TreeShape {
  readonly brushes: number;
  /** How many times a splitter cut a polygon in two. */
  readonly splits: number;
  readonly leaked: boolean;
}

export type GeometryTables = Written["tables"] & Pick<Tables, "leakTrail">;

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
export interface Built extends Written {
  readonly shape: TreeShape;
  readonly splits: number;
  /** Null in a sealed map. */
  readonly leakTrail: readonly Vector[] | null;
}

export function buildGeometry(
  source: MapSource,
  materials: MaterialSource,
  options: TreeOptions & { readonly cache?: { geometry?: KeptGeometry } },
  report: Reporter,
): Geometry {
  const kernel = new GeometryKernel();
  try {
    return withinMemory(source.file, () => buildWith(kernel, source, materials, options, report));
  } finally {
    if (options.cache?.geometry?.flood.kernel !== kernel) kernel.close();
  }
}

function buildWith(
  kernel: GeometryKernel,
  ...[source, materials, given, report]: Parameters<typeof buildGeometry>
): Geometry {
  const { cache } = given;
  const options = withDefaults(given);
  const sorted = sortEntities(source, materials, kernel, report);
  const { world, models, entities, made } = sorted;
  const colliders = world.filter(hasCollision);
  warnOfStuckStarts(sorted.occupants, colliders, kernel, source, report);

  const inputs = cache && inputsOf(kernel, sorted, options);
  const reused = inputs && cache.geometry && reuseGeometry(cache.geometry, inputs, sorted, source.file, report);
  let built = reused;
  if (!built) {
    const anew = runStages(kernel, sorted, colliders, options, source.file, report);
    built = anew.built;
    cache?.geometry?.flood.kernel.close();
    if (inputs) cache.geometry = { inputs, ...anew, obstacles: anew.flood.obstacles() };
  }

  const { tables, surfaceBrushes, surfaceValues, shape, splits, leakTrail } = built;
  const surfaceEntities = surfaceBrushes.map((brush) => made[brush].entity);
  const brushes = models.reduce((count, model) => count + model.brushes.length, world.length);
  return {
    tables: {
      ...tables,
      leakTrail: makeTable("leakTrail", { position: leakTrail?.flat() ?? [] }),
      ...linkPortals({ source, linked: sorted.linked, colliders, kernel, tables, surfaceEntities }, report),
    },
    entities,
    stats: { brushes, ...shape, splits, leaked: leakTrail !== null },
    surfaceEntities,
    surfaceValues,
    isCurved: (surface) => made[surfaceBrushes[surface]].isFacet,
    isReused: reused !== undefined,
  };
}

/** kernels/stages.ts has the other side of these calls. */
function runStages(
  kernel: GeometryKernel,
  { world, models, occupants }: SortedEntities,
  colliders: readonly Brush[],
  options: Required<TreeOptions>,
  file: string,
  report: Reporter,
): { built: Built; flood: Flood } {
  const { exports } = kernel;
  const listOf = (brushes: readonly Brush[]) => kernel.storeList(brushes.map(({ address }) => address));

  kernel.advance = beginStage(report, "hidden");
  exports.removeHiddenSides(listOf(world));

  kernel.advance = beginStage(report, "outside");
  const flood = new Flood(kernel, exports.prepareFlood(splitterFor(kernel, { ...DEFAULT_TREE_OPTIONS, effort: 0 })));
  const leakTrail = fillOutside(flood, occupants, file, report);

  kernel.advance = beginStage(report, "tree");
  for (const { entity, placed } of models.filter(isDoor)) exports.addDoor(entity.model, listOf(placed));
  const splits = exports.buildWorldTree(splitterFor(kernel, options));
  kernel.advance = undefined;

  beginStage(report, "portals");
  exports.fillWorldLeaves();

  beginStage(report, "faces");
  exports.findFacesAndCells();

  beginStage(report, "tables");
  exports.writeWorldTables(listOf(colliders));
  for (const model of models) exports.writeBrushEntity(listOf(model.brushes), listOf(model.colliders));
  const written = kernel.takeTables();
  return { built: { ...written, shape: measureTree(written.tables), splits, leakTrail }, flood };
}

function hasCollision({ kind }: Brush): boolean {
  return kind === "solid" || kind === "fence" || kind === "clip";
}
