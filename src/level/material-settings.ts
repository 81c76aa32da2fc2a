// Every setting that a level stores for a material, declared once. A declaration gives the key in materials.ini and
// its parser, the field of `Material` and its default, the check of a level file, and the row of docs/materials.md.
// To use a setting in drawing, name it as a field of `Material` in src/render/kernels/level/materials.ts.
// A level that was compiled before a setting existed takes its default, so that default must change nothing.
import { NONE } from "./tables.ts";

/**
 * - `wall`: texture times light.
 * - `fence`: a wall with holes.
 * - `liquid`: warps with time.
 * - `sky`: a sky box where `environment` is set; else, for a texture twice as wide as high, its right half
 *   scrolling behind its left half, which has holes; else the whole texture scrolling.
 * - `mirror`: shows the reflected view by `reflectivity`, and the wall for the rest.
 */
export const MATERIAL_KINDS = ["wall", "fence", "liquid", "sky", "mirror"] as const;
export const SHADINGS = ["flat", "gouraud", "phong"] as const;
export const SOLID_PATTERNS = ["marble", "wood"] as const;

/** Each from 0 to 255. */
export type Color = readonly [number, number, number];

/** Colour worked out from a texel's place in space, in place of the texture's. */
export interface SolidTexture {
  readonly pattern: (typeof SOLID_PATTERNS)[number];
  readonly colors: readonly [Color, Color];
  /** Units from one vein or ring to the next. */
  readonly period: number;
  /** How far noise bends them, in periods. */
  readonly turbulence: number;
}

export type Range = readonly [min: number, max: number];

export type SettingDeclaration = {
  readonly doc: string;
  /** For the manual, where the compiler picks a default that depends on the material. */
  readonly defaultDoc?: string;
} & (
  | {
      readonly type: "number";
      readonly default: number;
      readonly range: Range;
      /** What a level file may hold, where the format allows more than an author may write. */
      readonly levelRange?: Range;
    }
  | { readonly type: "flag"; readonly default: boolean }
  | { readonly type: "word"; readonly default: string }
  | { readonly type: "choice"; readonly default: string; readonly choices: readonly string[] }
  // An author names images, and a level holds rows of its `textures`. A map is one texture of the frames' size, and a
  // cube is the first of six square ones in the order of CUBE_SIDES.
  | { readonly type: "frames"; readonly default: readonly number[] }
  | { readonly type: "map" | "cube"; readonly default: typeof NONE }
  | { readonly type: "solid"; readonly default: null }
);

const STRENGTH = { type: "number", range: [0, 4], levelRange: [0, 1024] } as const;

export const MATERIAL_SETTINGS = {
  kind: {
    type: "choice",
    choices: MATERIAL_KINDS,
    default: "wall",
    defaultDoc: "by name",
    doc: "How it is drawn. What fills the brush still goes by the name",
  },
  frames: {
    type: "frames",
    default: [],
    defaultDoc: "by name",
    doc: "One image to use in place of the name's own, or several to animate",
  },
  switchedFrames: {
    type: "frames",
    default: [],
    defaultDoc: "by name",
    doc: "Shown while the brush entity is switched",
  },
  frameSeconds: {
    type: "number",
    range: [0.01, 60],
    levelRange: [1e-3, 1e6],
    default: 0.2,
    doc: "How long each frame lasts",
  },
  opacity: { type: "number", range: [0, 1], default: 1, doc: "Below 1, what is behind shows through" },
  additive: { type: "flag", default: false, doc: "Adds to what is behind it, as a flame does" },
  multiply: { type: "flag", default: false, doc: "For decals. It darkens what it lies on, so white is clear" },
  lit: { type: "flag", default: true, doc: "`no` shows the texture at its own colours" },
  normalMap: { type: "map", default: NONE, doc: "Red is right, green is up the image (the OpenGL convention)" },
  illuminationMap: {
    type: "map",
    default: NONE,
    doc: "Red is the strength of emission, green of diffuse light, blue of highlights and reflection",
  },
  opacityMap: { type: "map", default: NONE, doc: "For meshes. Red is the opacity" },
  pixelated: {
    type: "flag",
    default: false,
    doc: "For meshes and sprites. `yes` keeps its texels sharp under any filter",
  },
  shading: { type: "choice", choices: SHADINGS, default: "gouraud", doc: "For meshes" },
  ambient: { ...STRENGTH, default: 1, doc: "The strength of ambient light" },
  diffuse: { ...STRENGTH, default: 1, doc: "The strength of directed light" },
  specular: { ...STRENGTH, default: 0, doc: "The strength of highlights" },
  shininess: {
    type: "number",
    range: [1, 512],
    levelRange: [0, 1024],
    default: 32,
    doc: "The Phong exponent of highlights: higher is tighter",
  },
  environment: { type: "cube", default: NONE, doc: "A [cube map](#cube-maps) to reflect, or a sky's box" },
  reflectivity: {
    type: "number",
    range: [0, 1],
    default: 0,
    defaultDoc: "0.9 for a mirror, 0.5 with a cube map",
    doc: "The share of the colour that is reflection",
  },
  solid: {
    type: "solid",
    default: null,
    doc: "Colour from 3D noise, continuous across faces. It needs no image, but the editor shows one",
  },
  bands: {
    type: "number",
    range: [0, 16],
    default: 0,
    doc: "Light falls into so many [flat tones](effects.md#non-photorealistic-shading) between dark and 1",
  },
  coolToWarm: {
    type: "number",
    range: [0, 1],
    default: 0,
    doc: "How far a ramp from blue to yellow takes the place of dark and light",
  },
  outline: {
    type: "number",
    range: [0, 8],
    default: 0,
    doc: "The width of black lines on silhouettes and creases, in pixels of a picture with 360 rows",
  },
  creaseAngle: {
    type: "number",
    range: [0, 180],
    default: 40,
    doc: "Degrees by which two faces must turn for `outline` to draw the edge between them",
  },
  footstep: { type: "word", default: "stone", doc: "The family of sounds that walking on it makes" },
} as const satisfies Record<string, SettingDeclaration>;

type Declarations = typeof MATERIAL_SETTINGS;
export type StoredName = keyof Declarations;
export type NameOfType<Type> = {
  [Name in StoredName]: Declarations[Name]["type"] extends Type ? Name : never;
}[StoredName];

/** The types whose value in a level is just what the author wrote. */
export type PlainType = "number" | "flag" | "word" | "choice";

interface StoredValues<Choice> {
  number: number;
  flag: boolean;
  word: string;
  choice: Choice;
  frames: readonly number[];
  map: number;
  cube: number;
  solid: SolidTexture | null;
}

export type StoredSettings = {
  readonly [Name in StoredName]: StoredValues<
    Declarations[Name] extends { choices: readonly (infer Choice)[] } ? Choice : never
  >[Declarations[Name]["type"]];
};

export const STORED_NAMES = Object.keys(MATERIAL_SETTINGS) as StoredName[];

export function namesOfType<Type extends SettingDeclaration["type"]>(...types: Type[]): NameOfType<Type>[] {
  const wanted: string[] = types;
  return STORED_NAMES.filter((name): name is NameOfType<Type> => wanted.includes(MATERIAL_SETTINGS[name].type));
}

export const MAP_NAMES = namesOfType("map");

/** An object with a property for each of some settings. */
export function bySetting<Name extends string, Value>(names: readonly Name[], valueFor: (name: Name) => Value) {
  return Object.fromEntries(names.map((name) => [name, valueFor(name)])) as Record<Name, Value>;
}
