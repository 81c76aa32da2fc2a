// A whole map, and its text as TrenchBroom would save it: one layer for each area.
import type { TextureAxis } from "../../../../src/formats/map/source.ts";
import type { Brush } from "./brush.ts";
import { mapTexture } from "./mapping.ts";
import { buildShell, type Room } from "./shell.ts";

export type Keys = Readonly<Record<string, string | number>>;

export interface Entity {
  readonly keys: Keys;
  readonly brushes: Brush[];
}

export interface Layer {
  readonly name: string;
  readonly rooms: Room[];
  /** Brushes of the world itself. */
  readonly structure: Brush[];
  readonly entities: Entity[];
}

const number = (value: number, digits: number) => `${Number(value.toFixed(digits))}`;
const writeAxis = ({ axis, offset }: TextureAxis) =>
  `[ ${axis.map((part) => number(part, 6)).join(" ")} ${number(offset, 3)} ]`;

function writeBrush(brush: Brush): string {
  const sides = brush.map((side) => {
    const [s, t] = mapTexture(side);
    const plane = side.plane.map((point) => `( ${point.join(" ")} )`).join(" ");
    // A file's name cannot hold a liquid's *, and the editor knows a texture only by its file's name.
    const name = side.texture.replace("*", "#");
    return `${plane} ${name} ${writeAxis(s)} ${writeAxis(t)} 0 ${number(s.scale, 6)} ${number(t.scale, 6)}\n`;
  });
  return `{\n${sides.join("")}}\n`;
}

function writeEntity(keys: Keys, brushes: readonly Brush[]): string {
  const pairs = Object.entries(keys).map(([key, value]) => `"${key}" "${value}"\n`);
  return `{\n${pairs.join("")}${brushes.map(writeBrush).join("")}}\n`;
}

function writeLayer({ name, structure, entities }: Layer, index: number): string {
  const id = index + 1;
  const keys = {
    classname: "func_group",
    _tb_type: "_tb_layer",
    _tb_name: name,
    _tb_id: id,
    _tb_layer_sort_index: index,
  };
  const members = entities.map((entity) => writeEntity({ ...entity.keys, _tb_layer: id }, entity.brushes));
  return writeEntity(keys, structure) + members.join("");
}

export function writeMap(world: Keys, layers: readonly Layer[]): string {
  buildShell(layers.flatMap((layer) => layer.rooms));
  const worldspawn = writeEntity({ classname: "worldspawn", mapversion: 220, ...world }, []);
  return `// Game: Halfspace\n// Format: Valve\n${worldspawn}${layers.map(writeLayer).join("")}`;
}
