// The shape of the level's JSON section. Unknown properties are dropped, so that later versions can add some.
import * as v from "valibot";
import { LevelFault } from "./fault.ts";
import type { LevelObjects } from "./level.ts";
import type { Material } from "./material.ts";
import {
  bySetting,
  MATERIAL_SETTINGS,
  type SettingDeclaration,
  SOLID_PATTERNS,
  STORED_NAMES,
} from "./material-settings.ts";

const number = v.pipe(v.number(), v.finite());
const integer = v.pipe(v.number(), v.integer());
const count = v.pipe(integer, v.minValue(0));
const between = (min: number, max: number) => v.pipe(v.number(), v.minValue(min), v.maxValue(max));
const color = v.tuple([between(0, 255), between(0, 255), between(0, 255)]);
const isText = (keys: unknown) =>
  typeof keys === "object" &&
  keys !== null &&
  !Array.isArray(keys) &&
  Object.values(keys).every((value) => typeof value === "string");

const solid = v.object({
  pattern: v.picklist(SOLID_PATTERNS),
  colors: v.tuple([color, color]),
  period: between(1e-3, 1e6),
  turbulence: between(0, 1024),
});

function schemaOf(setting: SettingDeclaration): v.GenericSchema {
  switch (setting.type) {
    case "number":
      return between(...(setting.levelRange ?? setting.range));
    case "flag":
      return v.boolean();
    case "word":
      return v.string();
    case "choice":
      return v.picklist(setting.choices);
    case "frames":
      return v.array(count);
    case "map":
    case "cube":
      return integer;
    case "solid":
      return v.nullable(solid);
  }
}

// The type checker cannot follow this loop, but it reads the same declarations that `Material` is made from.
const material = v.object({
  name: v.string(),
  ...bySetting(STORED_NAMES, (name) => v.optional(schemaOf(MATERIAL_SETTINGS[name]), MATERIAL_SETTINGS[name].default)),
  frames: v.pipe(v.array(count), v.nonEmpty()),
}) as v.GenericSchema<unknown, Material>;

const mesh = v.object({
  name: v.string(),
  firstVertex: count,
  vertexCount: count,
  poses: v.pipe(v.array(v.string()), v.nonEmpty()),
  firstCoordinate: count,
  parts: v.array(v.object({ material: count, firstTriangle: count, triangleCount: count })),
  radius: number,
});

const objects = v.object({
  // Not v.record, which drops keys such as "constructor" that a map may use.
  entities: v.array(v.object({ keys: v.custom<Record<string, string>>(isText), model: integer, line: count })),
  materials: v.array(material),
  meshes: v.array(mesh),
  sprites: v.array(
    v.object({ name: v.string(), material: count, left: number, right: number, bottom: number, top: number }),
  ),
});

export function parseObjects(bytes: Uint8Array | undefined): LevelObjects {
  let json: unknown;
  try {
    json = JSON.parse(new TextDecoder().decode(bytes?.slice()));
  } catch {
    throw new LevelFault("section objects is not JSON");
  }
  const result = v.safeParse(objects, json, { abortEarly: true });
  if (!result.success) throw new LevelFault(`objects.${v.getDotPath(result.issues[0]) ?? ""} is wrong`);
  return result.output;
}
