// The editor's entity definitions, written from the game's own so that the two cannot differ.
import { UNITS_PER_METRE } from "../../src/compiler/meshes/mesh-set.ts";
import { type EntityType, type Flag, MODE_FLAGS } from "../../src/game/entity-type.ts";
import type { Key } from "../../src/game/keys.ts";
import { COMPILER_MODEL_KEYS, COMPILER_TYPES, COMPILER_WORLD_KEYS } from "./compiler-entities.ts";

const KEY_TYPES: Record<Key["type"], string> = {
  number: "float",
  text: "string",
  vector: "string",
  color: "color255",
  name: "target_source",
  target: "target_destination",
};

/** The format has no escapes. */
const quoted = (text: string) => `"${text.replaceAll('"', "'")}"`;

export function writeFgd(gameTypes: readonly EntityType[]): string {
  const classes = [
    ...gameTypes.map((type) => {
      if (type.classname === "worldspawn") return writeClass(type, COMPILER_WORLD_KEYS, {});
      const isSeen = type.brush && !type.classname.startsWith("trigger_");
      return writeClass(type, isSeen ? COMPILER_MODEL_KEYS : {}, MODE_FLAGS);
    }),
    ...COMPILER_TYPES.map((type) => writeClass(type, {}, {})),
  ];
  return ["// Halfspace's entities. Generated from the game's definitions: do not edit.\n", ...classes].join("\n");
}

function writeClass(type: EntityType, moreKeys: Record<string, Key>, moreFlags: Record<string, Flag>): string {
  const { classname, description, size, color } = type;
  const header = type.brush
    ? ["@SolidClass", `color(${color.join(" ")})`]
    : ["@PointClass", `size(${corner(size, 0)}, ${corner(size, 3)})`, `color(${color.join(" ")})`, ...preview(type)];
  const keys = Object.entries({ ...type.keys, ...moreKeys }).flatMap(([name, key]) => writeKey(name, key));
  const flags = Object.values({ ...type.flags, ...moreFlags }).map(
    ({ bit, description }) => `${bit} : ${quoted(description)} : 0`,
  );
  const body = flags.length > 0 ? [...keys, "spawnflags(flags) =", ...block(flags)] : keys;
  return [`${header.join(" ")} = ${classname} : ${quoted(description)}`, ...block(body), ""].join("\n");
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
  return path ? [`model({ "path": ${path}, "scale": ${UNITS_PER_METRE} })`] : [];
}

function writeKey(name: string, { type, description, fallback, choices }: Key): string[] {
  const label = `${name}(${choices ? "choices" : KEY_TYPES[type]}) : ${quoted(description)}`;
  if (choices) {
    const lines = Object.entries(choices).map(([value, meaning]) => `${value} : ${quoted(meaning)}`);
    return [`${label} : ${fallback} =`, ...block(lines)];
  }
  return [fallback === "" ? label : `${label} : ${quoted(fallback)}`];
}

function block(lines: readonly string[]): string[] {
  return ["[", ...lines.map((line) => `  ${line}`), "]"];
}
