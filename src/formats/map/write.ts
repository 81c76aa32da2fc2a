// Writes a .map in Valve's dialect, which can hold any texture alignment.
import { normalOf, planeThrough } from "../../geometry/plane.ts";
import { dot } from "../../geometry/vector.ts";
import type { MapBrush, MapEntity, MapSide, TextureAxis } from "./source.ts";
import { brushDefBasis } from "./texture-axes.ts";

/** Patches must have been tessellated. `comment` is a line for the header. */
export function writeMap(entities: readonly MapEntity[], comment: string): string {
  const hasFlags = entities.some(({ brushes }) => brushes.some(({ sides }) => sides.some(isFlagged)));
  const [world, ...others] = entities;
  const all = [{ ...world, keys: new Map(world.keys).set("mapversion", "220") }, ...others];
  const text = all.map(({ keys, brushes }) => {
    const lines = [...keys].map(([key, value]) => `${quoted(key)} ${quoted(value)}\n`);
    return `{\n${lines.join("")}${brushes.map(brushText).join("")}}\n`;
  });
  return `// Game: Halfspace\n// Format: ${hasFlags ? "Quake2 (Valve)" : "Valve"}\n${comment}\n${text.join("")}`;
}

function isFlagged({ contents, flags, value }: MapSide): boolean {
  return Boolean(contents || flags || value);
}

function quoted(text: string): string {
  return `"${text.replaceAll('"', '\\"')}"`;
}

/** Nine decimals are far below every epsilon, and hide the last bits that a rotation leaves. */
function numbers(values: readonly number[]): string {
  return values
    .map((value) =>
      value
        .toFixed(9)
        .replace(/(\.\d*[1-9])0+$|\.0+$/, "$1")
        .replace(/^-0$/, "0"),
    )
    .join(" ");
}

/** Only a `brushDef` can count in whole images, whose size in pixels a map does not know. */
function brushText({ sides }: MapBrush): string {
  const isBrushDef = sides.some(({ normalized }) => normalized);
  const lines = sides.map((side) => {
    const points = side.points.map((point) => `( ${numbers(point)} )`).join(" ");
    const texture = /^[^\s"]+$/.test(side.texture) ? side.texture : quoted(side.texture);
    const flags = isBrushDef || isFlagged(side) ? ` ${side.contents || 0} ${side.flags || 0} ${side.value || 0}` : "";
    if (isBrushDef) return `${points} ( ${matrixRow(side, side.s)} ${matrixRow(side, side.t)} ) ${texture}${flags}\n`;
    const [s, t] = [side.s, side.t].map(({ axis, offset }) => `[ ${numbers([...axis, offset])} ]`);
    return `${points} ${texture} ${s} ${t} 0 ${numbers([side.s.scale, side.t.scale])}${flags}\n`;
  });
  return isBrushDef ? `{\nbrushDef\n{\n${lines.join("")}}\n}\n` : `{\n${lines.join("")}}\n`;
}

/** The size that is assumed for the image of a side in pixels, in a brush whose other sides count whole images. */
const USUAL_IMAGE_SIZE = 64;

function matrixRow({ points, normalized }: MapSide, { axis, offset, scale }: TextureAxis): string {
  const [across, down] = brushDefBasis(points);
  const plane = planeThrough(...points);
  // The part of the axis that points out of the side adds the same to every point of it.
  const shift = plane ? dot(axis, normalOf(plane)) * plane.distance : 0;
  const row = [dot(axis, across) / scale, dot(axis, down) / scale, offset + shift / scale];
  return `( ${numbers(normalized ? row : row.map((value) => value / USUAL_IMAGE_SIZE))} )`;
}
