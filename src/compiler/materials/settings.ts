// Every key that describes a material, with how its value is read. docs/materials.md gives their meanings.
import { normalizeTextureName } from "../../formats/map/texture-names.ts";
import { parseDecimal } from "../../formats/text.ts";
import { type Color, MATERIAL_KINDS, SHADINGS, SOLID_PATTERNS } from "../../level/material.ts";

interface Reader<Value> {
  /** Completes "it must be ...". */
  readonly wanted: string;
  read(text: string): Value | undefined;
}

const unquote = (text: string) => text.trim().replace(/^"(.*)"$/, "$1");

export function splitNames(text: string): string[] {
  return text.split(",").map((name) => normalizeTextureName(unquote(name)).replace(/\.(png|tga|jpe?g)$/, ""));
}

function readNumbers(text: string, count: number, least: number, most: number): number[] | undefined {
  const values = (unquote(text).match(/[^\s,]+/g) ?? []).map(parseDecimal);
  return values.length === count && values.every((value) => value >= least && value <= most) ? values : undefined;
}

const number = (least: number, most: number): Reader<number> => ({
  wanted: `a number from ${least} to ${most}`,
  read: (text) => readNumbers(text, 1, least, most)?.[0],
});
const pair = (wanted: string, least: number, most: number): Reader<readonly number[]> => ({
  wanted: `"${wanted}", each from ${least} to ${most}`,
  read: (text) => readNumbers(text, 2, least, most),
});
const oneOf = <Word extends string>(words: readonly Word[]): Reader<Word> => ({
  wanted: `one of ${words.join(", ")}`,
  read: (text) => words.find((word) => word === unquote(text).toLowerCase()),
});
const flag: Reader<boolean> = {
  wanted: "yes or no",
  read(text) {
    if (/^(yes|true|on|1)$/i.test(unquote(text))) return true;
    return /^(no|false|off|0)$/i.test(unquote(text)) ? false : undefined;
  },
};
const images: Reader<readonly string[]> = {
  wanted: "the names of images, with commas between them",
  read: (text) => (splitNames(text).includes("") ? undefined : splitNames(text)),
};
const image: Reader<string> = {
  wanted: "the name of one image",
  read: (text) => (text.includes(",") ? undefined : images.read(text)?.[0]),
};
const word: Reader<string> = { wanted: "one word", read: (text) => /^[\w-]+$/.exec(unquote(text).toLowerCase())?.[0] };
const toColor = ([red, green, blue]: number[]): Color => [red, green, blue];
const color: Reader<Color> = {
  wanted: '"r g b", each from 0 to 255',
  read(text) {
    const values = readNumbers(text, 3, 0, 255);
    return values && toColor(values);
  },
};
const twoColors: Reader<readonly [Color, Color]> = {
  wanted: '"r g b, r g b", each from 0 to 255',
  read(text) {
    const values = readNumbers(text, 6, 0, 255);
    return values && [toColor(values), toColor(values.slice(3))];
  },
};
const pointOrName: Reader<readonly number[] | string> = {
  wanted: '"x y z" or the targetname of an entity',
  read: (text) => readNumbers(text, 3, -1e6, 1e6) ?? /^[^\s"]+$/.exec(unquote(text))?.[0],
};

export const READERS = {
  kind: oneOf(MATERIAL_KINDS),
  frames: images,
  switchedFrames: images,
  frameSeconds: number(0.01, 60),
  opacity: number(0, 1),
  additive: flag,
  lit: flag,
  glowMap: image,
  light: number(0, 10000),
  lightColor: color,
  normalMap: image,
  bumpMap: image,
  bumpDepth: number(0, 64),
  illuminationMap: image,
  specular: number(0, 4),
  shininess: number(1, 512),
  diffuse: number(0, 4),
  ambient: number(0, 4),
  shading: oneOf(SHADINGS),
  environment: image,
  environmentAt: pointOrName,
  environmentSize: number(16, 512),
  reflectivity: number(0, 1),
  solid: oneOf(SOLID_PATTERNS),
  solidColors: twoColors,
  solidPeriod: number(1, 4096),
  solidTurbulence: number(0, 16),
  displacementMap: image,
  displacementDepth: number(0, 256),
  displacementSpacing: number(2, 256),
  footstep: word,
  spriteSize: pair("width height", 0.01, 65536),
  spriteOrigin: pair("x y", -16, 16),
};

export type SettingName = keyof typeof READERS;
export type Settings = {
  readonly [Name in SettingName]?: (typeof READERS)[Name] extends Reader<infer Value> ? Value : never;
};

export const SETTING_NAMES = Object.keys(READERS) as SettingName[];

/** As a materials file has it: `frame-seconds` for `frameSeconds`. */
export function keyOf(name: SettingName): string {
  return name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

/** Takes a key in any case, and with any or no marks between its words. */
export function settingNamed(key: string): SettingName | undefined {
  const letters = key
    .toLowerCase()
    .replace(/[-_\s]/g, "")
    .replace("colour", "color");
  return SETTING_NAMES.find((name) => name.toLowerCase() === letters);
}
