// Writes a .map in Valve's dialect, which can hold any texture alignment.
import type { MapBrush, MapEntity, MapSide } from "./source.ts";

/** Patches must have been tessellated, and sides must count in pixels. `comment` is a line for the header. */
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

function brushText({ sides }: MapBrush): string {
  const lines = sides.map((side) => {
    const points = side.points.map((point) => `( ${numbers(point)} )`).join(" ");
    const texture = /^[^\s"]+$/.test(side.texture) ? side.texture : quoted(side.texture);
    const [s, t] = [side.s, side.t].map(({ axis, offset }) => `[ ${numbers([...axis, offset])} ]`);
    const flags = isFlagged(side) ? ` ${side.contents || 0} ${side.flags || 0} ${side.value || 0}` : "";
    return `${points} ${texture} ${s} ${t} 0 ${numbers([side.s.scale, side.t.scale])}${flags}\n`;
  });
  return `{\n${lines.join("")}}\n`;
}
