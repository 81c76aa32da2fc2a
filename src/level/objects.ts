// The shape of the level's JSON section. Unknown properties are dropped, so that later versions can add some.
import * as v from "valibot";
import { LevelFault } from "./fault.ts";
import type { LevelObjects } from "./level.ts";
import { MATERIAL_KINDS, SHADINGS, SOLID_PATTERNS } from "./material.ts";

const number = v.pipe(v.number(), v.finite());
const integer = v.pipe(v.number(), v.integer());
const count = v.pipe(integer, v.minValue(0));
const between = (least: number, most: number) => v.pipe(v.number(), v.minValue(least), v.maxValue(most));
const strength = between(0, 1024);
const positive = between(1e-3, 1e6);
const color = v.tuple([between(0, 255), between(0, 255), between(0, 255)]);
const isText = (keys: unknown) =>
  typeof keys === "object" &&
  keys !== null &&
  !Array.isArray(keys) &&
  Object.values(keys).every((value) => typeof value === "string");

const material = v.object({
  name: v.string(),
  kind: v.picklist(MATERIAL_KINDS),
  frames: v.pipe(v.array(count), v.nonEmpty()),
  switchedFrames: v.array(count),
  frameSeconds: positive,
  opacity: between(0, 1),
  additive: v.boolean(),
  lit: v.boolean(),
  normalMap: integer,
  illuminationMap: integer,
  shading: v.picklist(SHADINGS),
  ambient: strength,
  diffuse: strength,
  specular: strength,
  shininess: strength,
  environment: integer,
  reflectivity: between(0, 1),
  solid: v.nullable(
    v.object({
      pattern: v.picklist(SOLID_PATTERNS),
      colors: v.tuple([color, color]),
      period: positive,
      turbulence: strength,
    }),
  ),
  footstep: v.string(),
});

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
