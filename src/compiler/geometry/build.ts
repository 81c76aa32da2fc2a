import type { Reporter } from "../../formats/diagnostics.ts";
import type { MapEntity, MapSide, MapSource } from "../../formats/map/source.ts";
import type { LevelEntity } from "../../level/level.ts";
import type { Material } from "../../level/material.ts";
import type { Tables } from "../../level/tables.ts";
import type { TreeOptions } from "./options.ts";

export type { TreeOptions };

export interface ResolvedMaterial {
  /** Into `Level.materials`. */
  readonly index: number;
  readonly material: Material;
  /** Of the image as the author has it. */
  readonly width: number;
  readonly height: number;
  /** The mapping is multiplied by these, for an image that was resampled. */
  readonly scaleS: number;
  readonly scaleT: number;
}

export interface MaterialSource {
  /** Called for each side that has no tool texture. */
  resolve(side: MapSide, entity: MapEntity): ResolvedMaterial;
}

export interface TreeFigures {
  readonly brushes: number;
  readonly worldNodes: number;
  readonly worldLeaves: number;
  readonly worldFaces: number;
  /** Over all leaves, solid ones too. */
  readonly maxDepth: number;
  readonly meanDepth: number;
  readonly cells: number;
  readonly portals: number;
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
}

export function buildGeometry(
  _source: MapSource,
  _materials: MaterialSource,
  _options: TreeOptions,
  _report: Reporter,
): Geometry {
  throw new Error("buildGeometry is not written yet");
}
