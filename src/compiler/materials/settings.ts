// Every key of a materials file. Those that a level stores are declared in src/level/material-settings.ts, and those
// that the compiler uses up are declared here. A test holds the table of docs/materials.md to the two lists.
import {
  bySetting,
  MATERIAL_SETTINGS,
  type NameOfType,
  type PlainType,
  type SettingDeclaration,
  SOLID_PATTERNS,
  type SolidTexture,
  STORED_NAMES,
  type StoredName,
  type StoredSettings,
} from "../../level/material-settings.ts";
import {
  clips,
  color,
  flag,
  image,
  images,
  number,
  oneOf,
  pair,
  pointOrName,
  type Reader,
  twoColors,
  word,
} from "./readers.ts";

interface Key<Name = string> {
  readonly reader: Reader<unknown>;
  readonly doc: string;
  readonly default?: unknown;
  /** For the manual, where the default is not one value. */
  readonly defaultDoc?: string;
  /** A key without which this one does nothing. */
  readonly needs?: Name;
  /** A key that cannot be given with this one. */
  readonly excludes?: Name;
}

export const COMPILER_SETTINGS = {
  glowMap: { reader: image, doc: "Where it is white the texture is fullbright. It costs nothing to draw" },
  light: { reader: number(0, 10000), doc: "Its faces light the room, as a `_surface` light of this strength does" },
  lightColor: {
    reader: color,
    defaultDoc: "the texture's",
    needs: "light",
    doc: "The colour of that light, from 0 to 255",
  },
  bumpMap: { reader: image, excludes: "normalMap", doc: "Heights, white highest, from which a normal map is made" },
  bumpDepth: {
    reader: number(0, 64),
    default: 4,
    needs: "bumpMap",
    doc: "From black to white, in pixels of the texture",
  },
  environmentAt: { reader: pointOrName, excludes: "environment", doc: "Captures the cube map there, in the lit level" },
  environmentSize: {
    reader: number(16, 512),
    default: 64,
    needs: "environmentAt",
    doc: "The side of a captured cube map, in pixels, rounded to a multiple of 16",
  },
  solidColors: {
    reader: twoColors,
    defaultDoc: "by pattern",
    needs: "solid",
    doc: "The ground, then the veins or rings; 0 to 255",
  },
  solidPeriod: {
    reader: number(1, 4096),
    defaultDoc: "24 for marble, 8 for wood",
    needs: "solid",
    doc: "Units from one vein or ring to the next",
  },
  solidTurbulence: {
    reader: number(0, 16),
    defaultDoc: "1.5 for marble, 0.4 for wood",
    needs: "solid",
    doc: "How far noise bends them, in periods",
  },
  displacementMap: {
    reader: image,
    doc: "Heights, white highest. Faces become triangles at compile time; collision stays flat",
  },
  displacementDepth: {
    reader: number(0, 256),
    default: 8,
    needs: "displacementMap",
    doc: "From black to white, in units",
  },
  displacementSpacing: { reader: number(2, 256), default: 16, needs: "displacementMap", doc: "Units between vertices" },
  spriteSize: { reader: pair("width height", 0.01, 65536), defaultDoc: "one unit a pixel", doc: "In units" },
  spriteOrigin: {
    reader: pair("x y", -16, 16),
    defaultDoc: "`0.5 0.5`",
    doc: "Where the entity is in the image, from `0 0` (top left) to `1 1`; `0.5 1` stands on it",
  },
  spriteClips: { reader: clips, doc: "A [sprite's clips](models.md#sprites), each with its frames" },
  spriteMirrors: { reader: image, doc: "This picture of a sprite is that one, turned from left to right" },
} as const satisfies Record<string, Key>;

type CompilerName = keyof typeof COMPILER_SETTINGS;
export type SettingName = StoredName | CompilerName;

/** What an author has written. Images go by their names. */
export type Settings = Partial<
  Pick<StoredSettings, NameOfType<PlainType>> &
    Readonly<Record<NameOfType<"frames">, readonly string[]>> &
    Readonly<Record<NameOfType<"map" | "cube">, string>> &
    Readonly<Record<NameOfType<"solid">, SolidTexture["pattern"]>> & {
      readonly [Name in CompilerName]: ReturnType<(typeof COMPILER_SETTINGS)[Name]["reader"]["read"]>;
    }
>;

function keyFor(setting: SettingDeclaration): Key<SettingName> {
  const { doc, defaultDoc } = setting;
  switch (setting.type) {
    case "number":
      return { ...setting, reader: number(...setting.range) };
    case "flag":
      return { ...setting, reader: flag };
    case "word":
      return { ...setting, reader: word };
    case "choice":
      return { ...setting, reader: oneOf(setting.choices) };
    case "frames":
      return { doc, defaultDoc, reader: images };
    case "map":
      return { doc, defaultDoc, reader: image };
    case "cube":
      return { doc, defaultDoc, reader: { ...image, doc: "name of six images" } };
    case "solid":
      return { doc, defaultDoc, reader: oneOf(SOLID_PATTERNS) };
  }
}

export const KEYS: Record<SettingName, Key<SettingName>> = {
  ...bySetting(STORED_NAMES, (name) => keyFor(MATERIAL_SETTINGS[name])),
  ...COMPILER_SETTINGS,
};

export const SETTING_NAMES = Object.keys(KEYS) as SettingName[];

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
