// Sorts a map's entities: the world takes the brushes of groups and detail, and each other brush entity is a model.
import type { Reporter } from "../../formats/diagnostics.ts";
import type { MapEntity, MapSource } from "../../formats/map/source.ts";
import { type Bounds, boundsOf, touches } from "../../geometry/bounds.ts";
import { PAST_SLIVERS } from "../../geometry/epsilons.ts";
import { type Plane, planesOfBox } from "../../geometry/plane.ts";
import type { Vector } from "../../geometry/vector.ts";
import { BACK, classify, joinPoints, moveWinding, windingOnPlane } from "../../geometry/winding.ts";
import type { LevelEntity } from "../../level/level.ts";
import { NONE } from "../../level/tables.ts";
import { beginStage } from "../progress.ts";
import { findBevels } from "./bevels.ts";
import { type Brush, BrushBuilder, moveBrush } from "./brushes.ts";
import { classOf, joinsWorld } from "./contents.ts";
import type { PlaneSet } from "./planes.ts";
import type { MaterialSource } from "./texinfo.ts";

export interface Model {
  readonly entity: LevelEntity;
  /** Relative to the entity's `origin`. */
  readonly brushes: readonly Brush[];
  /** The same brushes, where the map has them. */
  readonly placed: readonly Brush[];
}

/** A point entity that has an origin. */
export interface Occupant {
  readonly entity: MapEntity;
  readonly origin: Vector;
}

export interface SortedEntities {
  readonly world: Brush[];
  /** From model 1 on. */
  readonly models: Model[];
  readonly occupants: Occupant[];
  readonly entities: LevelEntity[];
}

export function sortEntities(
  source: MapSource,
  materials: MaterialSource,
  planes: PlaneSet,
  report: Reporter,
): SortedEntities {
  const builder = new BrushBuilder(source, materials, planes, report, beginStage(report, "brushes"));
  const sorted: SortedEntities = { world: [], models: [], occupants: [], entities: [] };
  source.entities.forEach((entity, index) => {
    const { brushes, origin } = builder.build(index);
    const keys = Object.fromEntries(entity.keys);
    const { line } = entity;
    if (index === 0 || joinsWorld(entity)) {
      for (const brush of brushes) sorted.world.push(brush);
      if (index === 0) sorted.entities.push({ keys, model: 0, line });
    } else if (entity.brushes.length === 0) {
      sorted.entities.push({ keys, model: NONE, line });
      const origin = parseOrigin(keys.origin);
      if (origin) sorted.occupants.push({ entity, origin });
    } else if (brushes.length === 0) {
      report.warn(
        { file: source.file, line },
        `this ${classOf(entity)} has no usable brush and is left out; give it one`,
      );
    } else {
      if (origin) keys.origin = origin.map((value) => Number(value.toFixed(6))).join(" ");
      const written = { keys, model: sorted.models.length + 1, line };
      sorted.entities.push(written);
      const offset = parseOrigin(keys.origin);
      const placed = offset ? brushes.map((brush) => moveBrush(brush, offset, planes)) : brushes;
      sorted.models.push({ entity: written, brushes, placed });
    }
  });
  return sorted;
}

export function parseOrigin(text: string | undefined): Vector | null {
  const [x, y, z] = (text ?? "").trim().split(/\s+/).map(Number);
  return [x, y, z].every(Number.isFinite) ? [x, y, z] : null;
}

/** The player's box round its origin, as editors draw it. */
const PLAYER: Bounds = [-16, -16, -24, 16, 16, 32];

export function warnOfStuckStarts(
  occupants: readonly Occupant[],
  colliders: readonly Brush[],
  file: string,
  report: Reporter,
): void {
  for (const { entity, origin } of occupants) {
    if (classOf(entity) !== "info_player_start") continue;
    const box = boundsOf(moveWinding(PLAYER, origin));
    const brush = colliders.find((brush) => overlaps(brush, box));
    if (!brush) continue;
    report.warn(
      { file, line: entity.line },
      `the player start is stuck in the brush on line ${brush.line}; ` +
        "move it to where it has 16 units of room to each side, 24 below and 32 above",
    );
  }
}

/** Two convex shapes overlap unless a side of one, or a bevel, parts them. */
function overlaps(brush: Brush, box: Bounds): boolean {
  if (!touches(brush.bounds, box, -PAST_SLIVERS)) return false;
  const corners = joinPoints(planesOfBox(box).map((plane) => windingOnPlane(plane, box)));
  const planes: Plane[] = [...brush.sides.map(({ plane }) => plane), ...findBevels(brush.sides, brush.bounds)];
  return planes.every((plane) => classify(corners, plane, PAST_SLIVERS) & BACK);
}
