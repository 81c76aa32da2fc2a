// The shape of the level's JSON section. Unknown properties are dropped, so that later versions can add some.
import * as v from "valibot";
import { LevelFault } from "./fault.ts";
import { type LevelObjects, ORIENTATIONS } from "./level.ts";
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

const seconds = between(0, 1e9);
const clip = v.object({
  name: v.string(),
  seconds,
  poses: v.pipe(v.array(count), v.nonEmpty()),
  times: v.array(seconds),
  tracks: v.optional(v.tuple([count, count])),
});
const animated = { name: v.string(), clips: v.optional(v.array(clip)), clipNames: v.optional(v.array(v.string())) };

const meshPart = v.object({
  name: v.optional(v.string()),
  texelDensity: v.optional(number),
  material: count,
  firstTriangle: count,
  triangleCount: count,
});

const packing = v.pipe(v.array(v.pipe(number, v.minValue(-65536), v.maxValue(65536))), v.length(3));

const mesh = v.object({
  ...animated,
  firstVertex: count,
  vertexCount: count,
  poses: v.pipe(v.array(v.string()), v.nonEmpty()),
  packedPoses: v.optional(v.object({ firstPoint: count, firstWeld: count, scale: packing, offset: packing })),
  firstCoordinate: count,
  parts: v.array(meshPart),
  radius: number,
  details: v.optional(v.array(v.object({ error: number, parts: v.array(meshPart) }))),
  skinCount: v.optional(v.pipe(integer, v.minValue(1))),
  firstColor: v.optional(count),
  skeleton: v.optional(
    v.object({
      joints: v.array(v.string()),
      firstJoint: count,
      firstBone: count,
      boneCount: count,
      firstWeight: count,
    }),
  ),
});

const picture = v.object({ material: count, left: number, right: number, bottom: number, top: number });
const sprite = v.object({
  ...animated,
  ...picture.entries,
  poses: v.optional(v.pipe(v.array(v.array(picture)), v.nonEmpty())),
  orientation: v.optional(v.picklist(ORIENTATIONS)),
});

const objects = v.object({
  // Not v.record, which drops keys such as "constructor" that a map may use.
  entities: v.array(v.object({ keys: v.custom<Record<string, string>>(isText), model: integer, line: count })),
  materials: v.array(material),
  meshes: v.array(mesh),
  sprites: v.array(sprite),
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
