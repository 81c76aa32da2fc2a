// The editor's entity definitions, written from the game's own so that the two cannot differ.
import { isLight } from "../../src/compiler/light/styles.ts";
import { UNITS_PER_METRE } from "../../src/formats/gltf/values.ts";
import { type EntityType, type Flag, MODE_FLAGS } from "../../src/game/entity-type.ts";
import type { Key } from "../../src/game/keys.ts";
import {
  BRUSH_KEYS,
  COMPILER_TYPES,
  type Keys,
  LIGHT_KEYS,
  MESH_KEYS,
  MODEL_KEYS,
  WORLD_KEYS,
} from "./compiler-entities.ts";

/** Where the definitions are, in Halfspace and in a project alike. */
export const FGD_PATH = "editor/Halfspace/Halfspace.fgd";
export const FGD_HEADING = "// Halfspace's entities. Generated from the game's definitions: do not edit.\n";

const KEY_TYPES: Record<Key["type"], string> = {
  number: "float",
  text: "string",
  vector: "string",
  color: "color255",
  name: "target_source",
  target: "target_destination",
  mesh: "string",
  sprite: "string",
  sound: "string",
};

/** The format has no escapes. */
const quoted = (text: string) => `"${text.replaceAll('"', "'")}"`;

/** The compiler's keys are written once, in classes that the others are based on. */
const BASES = {
  CompiledWorld: WORLD_KEYS,
  CompiledLight: LIGHT_KEYS,
  CompiledBrush: BRUSH_KEYS,
  CompiledModel: MODEL_KEYS,
  CompiledMesh: MESH_KEYS,
};
type Base = keyof typeof BASES;

export function writeFgd(gameTypes: readonly EntityType[]): string {
  return [
    FGD_HEADING,
    ...Object.entries(BASES).map(([name, keys]) => writeDefinition(`@BaseClass = ${name}`, writeKeys(keys))),
    ...gameTypes
      .filter(({ internal }) => !internal)
      .map((type) => writeClass(type, basesOf(type), type.classname === "worldspawn" ? {} : MODE_FLAGS)),
    ...COMPILER_TYPES.map((type) => writeClass(type, ["CompiledBrush"], {})),
  ].join("\n");
}

function basesOf({ classname, brush, keys }: EntityType): Base[] {
  if (classname === "worldspawn") return ["CompiledWorld"];
  if (isLight(classname)) return ["CompiledLight"];
  // Their brushes join the world, so a model's keys mean nothing to them.
  if (classname === "func_portal" || classname === "func_monitor") return ["CompiledBrush"];
  if ("mesh" in keys) return ["CompiledMesh"];
  return brush && !classname.startsWith("trigger_") ? ["CompiledBrush", "CompiledModel"] : [];
}

function writeClass(type: EntityType, bases: readonly Base[], moreFlags: Record<string, Flag>): string {
  const { classname, description, size, color } = type;
  const header = [
    type.brush ? "@SolidClass" : "@PointClass",
    ...(bases.length > 0 ? [`base(${bases.join(", ")})`] : []),
    ...(type.brush ? [] : [`size(${corner(size, 0)}, ${corner(size, 3)})`]),
    `color(${color.join(" ")})`,
    ...(type.brush ? [] : preview(type)),
  ];
  const flags = Object.values({ ...type.flags, ...moreFlags }).map(
    ({ bit, description }) => `${bit} : ${quoted(description)} : 0`,
  );
  const body = [...writeKeys(type.keys), ...(flags.length > 0 ? ["spawnflags(flags) =", ...block(flags)] : [])];
  return writeDefinition(`${header.join(" ")} = ${classname} : ${quoted(description)}`, body);
}

function writeDefinition(header: string, body: readonly string[]): string {
  return [header, ...block(body), ""].join("\n");
}

function writeKeys(keys: Keys): string[] {
  return Object.entries(keys).flatMap(([name, key]) => writeKey(name, key));
}

function corner(box: ArrayLike<number>, first: number): string {
  return Array.from(box)
    .slice(first, first + 3)
    .join(" ");
}

/** Has the editor show the entity's mesh, at the size that the compiler gives it. */
function preview({ keys, assets }: EntityType): string[] {
  const mesh = assets({}).meshes?.[0];
  const path = "mesh" in keys ? '"meshes/" + mesh + ".glb"' : mesh && `"meshes/${mesh}.glb"`;
  if (!path) return [];
  const model = (scale: string | number) => `{ "path": ${path}, "scale": ${scale} }`;
  if (!("scale" in keys)) return [`model(${model(UNITS_PER_METRE)})`];
  // The editor reads an absent key as 0, which would shrink the mesh to nothing.
  return [`model({{ scale > 0 -> ${model(`scale * ${UNITS_PER_METRE}`)}, ${model(UNITS_PER_METRE)} }})`];
}

function writeKey(name: string, { type, description, fallback, choices }: Key): string[] {
  const label = `${name}(${choices ? "choices" : KEY_TYPES[type]}) : ${quoted(description)}`;
  if (choices) {
    const written = (value: string) => (type === "text" ? quoted(value) : value);
    const lines = Object.entries(choices).map(([value, meaning]) => `${written(value)} : ${quoted(meaning)}`);
    return [`${label} : ${written(fallback)} =`, ...block(lines)];
  }
  return [fallback === "" ? label : `${label} : ${quoted(fallback)}`];
}

function block(lines: readonly string[]): string[] {
  return ["[", ...lines.map((line) => `  ${line}`), "]"];
}
