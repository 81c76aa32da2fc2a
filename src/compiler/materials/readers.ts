// How the text of each kind of value in a materials file is read.
import { framesIn } from "../../formats/clip-names.ts";
import { normalizeTextureName } from "../../formats/map/texture-names.ts";
import { parseDecimal } from "../../formats/text.ts";
import type { Color } from "../../level/material-settings.ts";

export interface Reader<Value> {
  /** Completes "it must be ...". */
  readonly wanted: string;
  /** The same for the manual's table, in Markdown. */
  readonly doc: string;
  read(text: string): Value | undefined;
}

const unquote = (text: string) => text.trim().replace(/^"(.*)"$/, "$1");

export function splitNames(text: string): string[] {
  return text.split(",").map((name) => normalizeTextureName(unquote(name)).replace(/\.(png|tga|jpe?g)$/, ""));
}

function readNumbers(text: string, count: number, min: number, max: number): number[] | undefined {
  const values = (unquote(text).match(/[^\s,]+/g) ?? []).map(parseDecimal);
  return values.length === count && values.every((value) => value >= min && value <= max) ? values : undefined;
}

export const number = (min: number, max: number): Reader<number> => ({
  wanted: `a number from ${min} to ${max}`,
  doc: `${min} to ${max}`,
  read: (text) => readNumbers(text, 1, min, max)?.[0],
});
export const pair = (wanted: string, min: number, max: number): Reader<readonly number[]> => ({
  wanted: `"${wanted}", each from ${min} to ${max}`,
  doc: `\`${wanted}\``,
  read: (text) => readNumbers(text, 2, min, max),
});
export const oneOf = <Word extends string>(words: readonly Word[]): Reader<Word> => ({
  wanted: `one of ${words.join(", ")}`,
  doc: words.map((word) => `\`${word}\``).join(", "),
  read: (text) => words.find((word) => word === unquote(text).toLowerCase()),
});
export const flag: Reader<boolean> = {
  wanted: "yes or no",
  doc: "`yes`, `no`",
  read(text) {
    if (/^(yes|true|on|1)$/i.test(unquote(text))) return true;
    return /^(no|false|off|0)$/i.test(unquote(text)) ? false : undefined;
  },
};
export const images: Reader<readonly string[]> = {
  wanted: "the names of images, with commas between them",
  doc: "images, with commas",
  read: (text) => (splitNames(text).includes("") ? undefined : splitNames(text)),
};
export const image: Reader<string> = {
  wanted: "the name of one image",
  doc: "image",
  read: (text) => (text.includes(",") ? undefined : images.read(text)?.[0]),
};
export const word: Reader<string> = {
  wanted: "one word",
  doc: "a word",
  read: (text) => /^[\w-]+$/.exec(unquote(text).toLowerCase())?.[0],
};
export const clips: Reader<ReadonlyMap<string, readonly string[]>> = {
  wanted: 'names with their frames, such as "walk: a-d, pain: h"',
  doc: "`walk: a-d, pain: h`",
  read(text) {
    const entries = unquote(text).toLowerCase().split(",");
    const read = entries.flatMap((entry) => {
      const [name, spelt] = entry.split(":");
      const frames = spelt?.trim() && framesIn(`#${spelt}`);
      return frames && name.trim() ? [[name.trim(), frames] as const] : [];
    });
    return read.length === entries.length ? new Map(read) : undefined;
  },
};
const toColor = ([red, green, blue]: number[]): Color => [red, green, blue];
export const color: Reader<Color> = {
  wanted: '"r g b", each from 0 to 255',
  doc: "`r g b`",
  read(text) {
    const values = readNumbers(text, 3, 0, 255);
    return values && toColor(values);
  },
};
export const twoColors: Reader<readonly [Color, Color]> = {
  wanted: '"r g b, r g b", each from 0 to 255',
  doc: "`r g b, r g b`",
  read(text) {
    const values = readNumbers(text, 6, 0, 255);
    return values && [toColor(values), toColor(values.slice(3))];
  },
};
export const pointOrName: Reader<readonly number[] | string> = {
  wanted: '"x y z" or the targetname of an entity',
  doc: "`x y z`, or a `targetname`",
  read: (text) => readNumbers(text, 3, -1e6, 1e6) ?? /^[^\s"]+$/.exec(unquote(text))?.[0],
};
