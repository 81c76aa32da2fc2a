// The shape of the level's JSON section. Unknown properties are dropped, so that later versions can add some.
import * as v from "valibot";
import type { LevelObjects } from "./level.ts";
import { MATERIAL_KINDS, SHADINGS, SOLID_PATTERNS } from "./material.ts";
import { LevelFault } from "./validate.ts";

const number = v.pipe(v.number(), v.finite());
const integer = v.pipe(v.number(), v.integer());
const count = v.pipe(integer, v.minValue(0));
const color = v.tuple([number, number, number]);
const isText = (keys: unknown) =>
  typeof keys === "object" && keys !== null && Object.values(keys).every((value) => typeof value === "string");

const material = v.object({
  name: v.string(),
  kind: v.picklist(MATERIAL_KINDS),
  frames: v.pipe(v.array(count), v.nonEmpty()),
  switchedFrames: v.array(count),
  frameSeconds: number,
  opacity: number,
  additive: v.boolean(),
  lit: v.boolean(),
  normalMap: integer,
  illuminationMap: integer,
  shading: v.picklist(SHADINGS),
  ambient: number,
  diffuse: number,
  specular: number,
  shininess: number,
  environment: integer,
  reflectivity: number,
  solid: v.nullable(
    v.object({
      pattern: v.picklist(SOLID_PATTERNS),
      colors: v.tuple([color, color]),
      period: number,
      turbulence: number,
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
