// Writes .map text, in the dialect that has both Valve's texture axes and Quake 2's number for each side.
import type { Cut, Outline } from "./outline.ts";

export const MAP_HEADER = "// Game: Halfspace\n// Format: Quake2 (Valve)\n";

/** How a side looks. Texture coordinates are `dot(axis, point) + offset`. */
export interface Finish {
  readonly texture: string;
  /** Each is x, y, z and the offset. */
  readonly s: readonly number[];
  readonly t: readonly number[];
  /** As `packSideLight` gives it. */
  readonly light: number;
}

export interface Prism {
  readonly outline: Outline;
  readonly bottom: number;
  readonly top: number;
  readonly below: Finish;
  readonly above: Finish;
  /** For each edge. */
  readonly walls: readonly Finish[];
}

export type Keys = Readonly<Record<string, string | number | readonly (string | number)[] | undefined>>;

export function flatFinish(texture: string, light = 0): Finish {
  return { texture, s: [1, 0, 0, 0], t: [0, -1, 0, 0], light };
}

/** Upright, and along the cut as seen from behind it. */
export function wallFinish(texture: string, { from, to }: Cut, light = 0): Finish {
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  return { texture, s: [(from.x - to.x) / length, (from.y - to.y) / length, 0, 0], t: [0, 0, -1, 0], light };
}

export function plainPrism(outline: Outline, bottom: number, top: number, texture: string): Prism {
  const walls = outline.map(({ cut }) => wallFinish(texture, cut));
  return { outline, bottom, top, below: flatFinish(texture), above: flatFinish(texture), walls };
}

const numbers = (values: readonly number[]) => values.map((value) => Math.round(value * 1e8) / 1e8).join(" ");

function sideText(points: string, { texture, s, t, light }: Finish): string {
  return `${points} ${texture} [ ${numbers(s)} ] [ ${numbers(t)} ] 0 1 1 0 0 ${light}\n`;
}

function brushText({ outline, bottom, top, below, above, walls }: Prism): string {
  const sides = outline.map(({ cut: { from, to } }, edge) => {
    const [start, end] = [numbers([from.x, from.y]), numbers([to.x, to.y])];
    return sideText(`( ${start} 64 ) ( ${start} 0 ) ( ${end} 0 )`, walls[edge]);
  });
  sides.push(sideText(`( 64 0 ${top} ) ( 0 0 ${top} ) ( 0 64 ${top} )`, above));
  sides.push(sideText(`( 0 64 ${bottom} ) ( 0 0 ${bottom} ) ( 64 0 ${bottom} )`, below));
  return `{\n${sides.join("")}}\n`;
}

/** Keys without a value are left out. Values must hold no quote. */
export function entityText(classname: string, keys: Keys, brushes: readonly Prism[] = []): string {
  const lines = Object.entries({ classname, ...keys }).flatMap(([key, value]) =>
    value === undefined ? [] : `"${key}" "${[value].flat().join(" ")}"\n`,
  );
  return `{\n${lines.join("")}${brushes.map(brushText).join("")}}\n`;
}
