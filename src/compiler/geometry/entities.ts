// Sorts a map's entities: the world takes the brushes of groups and detail, and each other brush entity is a model.
import type { Reporter } from "../../formats/diagnostics.ts";
import type { MapEntity, MapSource } from "../../formats/map/source.ts";
import type { Vector } from "../../geometry/vector.ts";
import type { LevelEntity } from "../../level/level.ts";
import { NONE } from "../../level/tables.ts";
import { type Brush, BrushBuilder, moveBrush } from "./brushes.ts";
import type { MaterialSource } from "./paint.ts";
import type { PlaneSet } from "./planes.ts";
import { beginStage } from "./progress.ts";
import { classOf, joinsWorld } from "./roles.ts";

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

export interface Cast {
  readonly world: Brush[];
  /** From model 1 on. */
  readonly models: Model[];
  readonly occupants: Occupant[];
  readonly entities: LevelEntity[];
}

export function sortEntities(source: MapSource, materials: MaterialSource, planes: PlaneSet, report: Reporter): Cast {
  const builder = new BrushBuilder(source, materials, planes, report, beginStage(report, "brushes"));
  const cast: Cast = { world: [], models: [], occupants: [], entities: [] };
  source.entities.forEach((entity, index) => {
    const { brushes, origin } = builder.build(index);
    const keys = Object.fromEntries(entity.keys);
    const { line } = entity;
    if (index === 0 || joinsWorld(entity)) {
      for (const brush of brushes) cast.world.push(brush);
      if (index === 0) cast.entities.push({ keys, model: 0, line });
    } else if (entity.brushes.length === 0) {
      cast.entities.push({ keys, model: NONE, line });
      const origin = parseOrigin(keys.origin);
      if (origin) cast.occupants.push({ entity, origin });
    } else if (brushes.length === 0) {
      report.warn(
        { file: source.file, line },
        `this ${classOf(entity)} has no usable brush and is left out; give it one`,
      );
    } else {
      if (origin) keys.origin = origin.map((value) => Number(value.toFixed(6))).join(" ");
      const written = { keys, model: cast.models.length + 1, line };
      cast.entities.push(written);
      const offset = parseOrigin(keys.origin);
      const placed = offset ? brushes.map((brush) => moveBrush(brush, offset, planes)) : brushes;
      cast.models.push({ entity: written, brushes, placed });
    }
  });
  return cast;
}

export function parseOrigin(text: string | undefined): Vector | null {
  const [x, y, z] = (text ?? "").trim().split(/\s+/).map(Number);
  return [x, y, z].every(Number.isFinite) ? [x, y, z] : null;
}
