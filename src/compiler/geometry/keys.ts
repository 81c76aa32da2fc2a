// The classes and keys that the geometry compiler reads, declared once for it, for the warnings and for the editor.
import type { MapEntity } from "../../formats/map/source.ts";
import type { Vector } from "../../geometry/vector.ts";

export interface GeometryKey {
  readonly type: "flag" | "number" | "vector" | "text";
  /** Absent where leaving the key out means something that no value does. */
  readonly default?: string;
  readonly description: string;
}

type KeyTable = Readonly<Record<string, GeometryKey>>;

/** By the entities that may have them. A prefab's instance also takes overrides, whose keys have a dot. */
export const GEOMETRY_KEYS = {
  /** The worldspawn and every brush entity. */
  brush: {
    _omitbrushes: { type: "flag", default: "0", description: "Leave its brushes out" },
    _mirrorinside: { type: "flag", description: "Whether its faces are seen from inside too, as a liquid's are" },
    _noclipfaces: { type: "flag", default: "0", description: "Keep the faces between liquid or illusionary brushes" },
    _chop_order: { type: "number", default: "0", description: "Of two faces in one place, the higher is drawn" },
    _chop: { type: "flag", default: "1", description: "0 is the same as a _chop_order of 1" },
    _hulls: { type: "number", default: "0", description: "The sum of 1, to be drawn, and 2, to stop the player" },
    _super_detail: { type: "flag", default: "0", description: "Its brushes hide no face and do not seal the map" },
    _lmscale: { type: "number", description: "Has no effect; use _world_units_per_luxel" },
    _curve_error: { type: "number", default: "1", description: "Units that a curve's facets may stray from it" },
  },
  /** Every point entity. */
  point: {
    _nofill: { type: "flag", default: "0", description: "It may stand outside the map without making it leak" },
    _lightgrid_hint: { type: "flag", default: "0", description: "The same as _nofill" },
  },
  misc_external_map: {
    _external_map: { type: "text", default: "", description: "The prefab: a .map file, from this map's folder" },
    _external_map_classname: { type: "text", default: "func_group", description: "What its world brushes become" },
    _external_map_angle: { type: "number", default: "0", description: "Degrees by which it is turned to the left" },
    _external_map_angles: { type: "vector", default: "0 0 0", description: "Its pitch (down), yaw and roll" },
    _external_map_scale: { type: "text", default: "1", description: "One factor, or one for each axis" },
    _external_map_name: { type: "text", description: "Goes before each of its target names, with a dot" },
    _external_map_entities: {
      type: "flag",
      default: "1",
      description: "0 leaves out its point entities and joins all its brushes, as ericw-tools does",
    },
  },
} as const satisfies Record<string, KeyTable>;

export type GeometryKeyName = {
  [Scope in keyof typeof GEOMETRY_KEYS]: keyof (typeof GEOMETRY_KEYS)[Scope];
}[keyof typeof GEOMETRY_KEYS];

export interface GeometryClass {
  /** `structure` and `detail` join the world. The brushes of an `ignored` class are dropped. */
  readonly brushes: "structure" | "detail" | "ignored" | "none";
  readonly description: string;
}

/** The game never needs to know these. */
export const GEOMETRY_CLASSES: ReadonlyMap<string, GeometryClass> = new Map<string, GeometryClass>([
  ["func_group", { brushes: "structure", description: "World brushes that are selected together." }],
  [
    "func_detail",
    { brushes: "detail", description: "World brushes that make no cells or portals, and do not seal the map." },
  ],
  ["func_detail_wall", { brushes: "detail", description: "The same as func_detail." }],
  ["func_detail_fence", { brushes: "detail", description: "Detail that hides no other face." }],
  ["func_detail_illusionary", { brushes: "detail", description: "Detail that can be walked through." }],
  [
    "func_illusionary_visblocker",
    { brushes: "detail", description: "Detail that can be walked through, casts shadows and is seen from inside." },
  ],
  ["func_areaportal", { brushes: "ignored", description: "Not needed: a shut door closes its portal by itself." }],
  ["misc_external_map", { brushes: "none", description: "An instance of a prefab, which is another map." }],
]);

export function classOf(entity: MapEntity): string {
  return entity.keys.get("classname") ?? "";
}

export function isDetail(entity: MapEntity): boolean {
  return GEOMETRY_CLASSES.get(classOf(entity))?.brushes === "detail";
}

/** A linked portal or a monitor. Its brush is a wall of the world, and the entity stays so that it can be switched. */
export function isLinked(entity: MapEntity): boolean {
  return classOf(entity) === "func_portal" || classOf(entity) === "func_monitor";
}

export function joinsWorld(entity: MapEntity): boolean {
  return classOf(entity) === "worldspawn" || classOf(entity) === "func_group" || isDetail(entity) || isLinked(entity);
}

export function isTrigger(entity: MapEntity): boolean {
  return classOf(entity).startsWith("trigger_");
}

/** Undefined where the key is absent or is no number. As in C, whatever follows the digits is ignored. */
export function integerKey(entity: MapEntity, key: GeometryKeyName): number | undefined {
  const text = entity.keys.get(key);
  const value = text === undefined ? Number.NaN : Number.parseInt(text, 10);
  return Number.isNaN(value) ? undefined : value;
}

/** Three numbers, as an `origin` is written. */
export function parseOrigin(text: string | undefined): Vector | null {
  const [x, y, z] = (text ?? "").trim().split(/\s+/).map(Number);
  return [x, y, z].every(Number.isFinite) ? [x, y, z] : null;
}

/** Rounded, so that the last bits of a rotation do not show in a key. */
export function formatNumbers(values: readonly number[]): string {
  return values.map((value) => Number(value.toFixed(6)) + 0).join(" ");
}
