// Sorts a map's entities: the world takes the brushes of groups and detail, and each other brush entity is a model.
import type { Reporter } from "../../formats/diagnostics.ts";
import { type MapEntity, type MapSource, nameLine } from "../../formats/map/source.ts";
import { parseDecimal, quote } from "../../formats/text.ts";
import { type Bounds, boundsOf } from "../../geometry/bounds.ts";
import type { Vector } from "../../geometry/vector.ts";
import { moveWinding } from "../../geometry/winding.ts";
import { Contents, type LevelEntity } from "../../level/level.ts";
import { NONE } from "../../level/tables.ts";
import { beginStage } from "../progress.ts";
import { type Brush, BrushBuilder, hullsOf } from "./brushes.ts";
import type { GeometryKernel } from "./kernel.ts";
import {
  classOf,
  formatNumbers,
  GEOMETRY_CLASSES,
  GEOMETRY_KEYS,
  integerKey,
  isLinked,
  joinsWorld,
  parseOrigin,
} from "./keys.ts";
import type { MaterialSource } from "./material-source.ts";

export interface Model {
  readonly entity: LevelEntity;
  /** Relative to the entity's `origin`. */
  readonly brushes: readonly Brush[];
  /** Those of them that are collided with. As in Quake, a model has no liquid or sky: all but clip is solid. */
  readonly colliders: readonly Brush[];
  /** All of `brushes`, where the map has them. */
  readonly placed: readonly Brush[];
}

/** A point entity that the outside fill starts from. */
export interface Occupant {
  readonly entity: MapEntity;
  readonly origin: Vector;
}

export interface SortedEntities {
  /** Every brush, by its number. */
  readonly made: readonly Brush[];
  readonly world: Brush[];
  /** From model 1 on. */
  readonly models: Model[];
  readonly occupants: Occupant[];
  readonly entities: LevelEntity[];
  /** Linked portals and monitors, each with its place in the source's entities and in these. */
  readonly linked: { readonly index: number; readonly row: number; readonly brushes: readonly Brush[] }[];
}

export function sortEntities(
  source: MapSource,
  materials: MaterialSource,
  kernel: GeometryKernel,
  report: Reporter,
): SortedEntities {
  const builder = new BrushBuilder(source, materials, kernel, report, beginStage(report, "brushes"));
  const sorted: SortedEntities = { made: builder.made, world: [], models: [], occupants: [], entities: [], linked: [] };
  source.entities.forEach((entity, index) => {
    warnOfKeys(entity, source.file, report);
    const keys = Object.fromEntries(entity.keys);
    const { line } = entity;
    // It stays as a point, since a door names it as a target.
    if (GEOMETRY_CLASSES.get(keys.classname)?.brushes === "ignored") {
      sorted.entities.push({ keys, model: NONE, line });
      return;
    }
    if (index === 0) sorted.entities.push({ keys, model: 0, line });
    if (entity.brushes.length > 0 && integerKey(entity, "_omitbrushes")) return;

    const { brushes, origin } = builder.build(index);
    if (index === 0 || joinsWorld(entity)) {
      for (const brush of brushes) sorted.world.push(brush);
      if (!isLinked(entity)) return;
      sorted.linked.push({ index, row: sorted.entities.length, brushes });
      sorted.entities.push({ keys, model: NONE, line });
    } else if (entity.brushes.length === 0) {
      sorted.entities.push({ keys, model: NONE, line });
      const origin = parseOrigin(keys.origin);
      if (origin && startsFill(entity, origin)) sorted.occupants.push({ entity, origin });
    } else if (brushes.length === 0) {
      report.warn(
        { file: source.file, line },
        `this ${classOf(entity)} has no usable brush and is left out; give it one`,
      );
    } else {
      if (origin) keys.origin = formatNumbers(origin);
      const written = { keys, model: sorted.models.length + 1, line };
      sorted.entities.push(written);
      const offset = parseOrigin(keys.origin);
      const placed = offset
        ? brushes.map((brush) => ({ ...brush, address: kernel.exports.moveBrush(brush.address, ...offset) }))
        : brushes;
      sorted.models.push({ entity: written, brushes, colliders: collidersOf(entity, brushes, kernel), placed });
    }
  });
  return sorted;
}

/** As in ericw-tools, an entity at the very origin does not count: editors put there what has no real place. */
function startsFill(entity: MapEntity, origin: Vector): boolean {
  if (integerKey(entity, "_nofill") || integerKey(entity, "_lightgrid_hint")) return false;
  return origin.some(Boolean) || classOf(entity).startsWith("info_player_");
}

function collidersOf(entity: MapEntity, brushes: readonly Brush[], { exports }: GeometryKernel): Brush[] {
  if (!hullsOf(entity).stopsPlayer) return [];
  return brushes
    .filter(({ kind }) => kind !== "illusionary")
    .map((brush) => {
      if (brush.contents === Contents.Clip || brush.contents === Contents.Solid) return brush;
      return { ...brush, address: exports.withContents(brush.address, Contents.Solid), contents: Contents.Solid };
    });
}

/** Whether it may close a portal while it is shut. */
export function isDoor({ entity }: Model): boolean {
  return ["func_door", "func_door_secret", "func_ceiling"].includes(entity.keys.classname);
}

/** Keys of ericw-tools that do less here, and values that are no numbers. */
function warnOfKeys(entity: MapEntity, file: string, report: Reporter): void {
  for (const [key, text] of entity.keys) {
    if (!NUMERIC_KEYS.has(key) || text === "") continue;
    const warn = (fault: string) => report.warn({ file, line: entity.keyLines.get(key) }, `"${key}" ${fault}`);
    if (Number.isNaN(parseDecimal(text))) warn(`should be a number, not ${quote(text)}; mend it`);
    else if (key === "_lmscale" && Number(text) !== 1) warn("has no effect; use _world_units_per_luxel");
    else if (key === "_hulls" && Number(text) !== 0 && joinsWorld(entity)) {
      warn("has no effect on the world; make these brushes a func_wall");
    } else if (key === "_hulls" && !hullsOf(entity).stopsPlayer) {
      warn("lets the player through, and here monsters and shots then pass too; add 2 to stop them all");
    }
  }
}

const NUMERIC_KEYS = new Set(Object.keys({ ...GEOMETRY_KEYS.brush, ...GEOMETRY_KEYS.point }));

/** The player's box round its origin, as editors draw it. */
const PLAYER: Bounds = [-16, -16, -24, 16, 16, 32];

export function warnOfStuckStarts(
  occupants: readonly Occupant[],
  colliders: readonly Brush[],
  kernel: GeometryKernel,
  source: MapSource,
  report: Reporter,
): void {
  const list = kernel.storeList(colliders.map(({ address }) => address));
  for (const { entity, origin } of occupants) {
    if (classOf(entity) !== "info_player_start") continue;
    const box = boundsOf(moveWinding(PLAYER, origin));
    const stuckIn = kernel.exports.findOverlapping(list, kernel.storeNumbers(box));
    if (stuckIn === NONE) continue;
    report.warn(
      { file: source.file, line: entity.line },
      `the player start is stuck in the brush on ${nameLine(source, colliders[stuckIn].line)}; ` +
        "move it to where it has 16 units of room to each side, 24 below and 32 above",
    );
  }
}
