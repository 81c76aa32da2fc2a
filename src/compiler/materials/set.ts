// Turns designs into the level's materials and textures.
import { InputError } from "../../formats/diagnostics.ts";
import type { Image } from "../../formats/image/image.ts";
import { indexedFormOf } from "../../formats/image/indexed.ts";
import type { Level } from "../../level/level.ts";
import { type Material, plainMaterial } from "../../level/material.ts";
import { bySetting, MAP_NAMES, namesOfType, type SolidTexture } from "../../level/material-settings.ts";
import { emptyTables, NONE } from "../../level/tables.ts";
import { chooseFit, type Fit, type Layout } from "../textures/fit.ts";
import { appendTextures, type PendingTexture, type TextureTables } from "../textures/table.ts";
import { type AlphaUse, brightness, colorTexels, normalsFromHeights } from "../textures/texels.ts";
import type { Design } from "./design.ts";
import { COMPILER_SETTINGS, type Settings } from "./settings.ts";

/** 256 MB of texels. */
export const MAX_TEXELS = 1 << 26;
/** Of a cube map, and of a layer of sky. */
const MAX_SQUARE_SIDE = 1024;
const PLAIN_NAMES = namesOfType("number", "flag", "word", "choice");
const DEFAULT_REFLECTIVITY = { mirror: 0.9, cubeMap: 0.5 };
const SOLIDS: Record<SolidTexture["pattern"], Omit<SolidTexture, "pattern">> = {
  marble: {
    colors: [
      [228, 224, 214],
      [86, 92, 104],
    ],
    period: 24,
    turbulence: 1.5,
  },
  wood: {
    colors: [
      [164, 116, 66],
      [92, 56, 28],
    ],
    period: 8,
    turbulence: 0.4,
  },
};

export interface MaterialEntry {
  /** Into `Level.materials`. */
  readonly index: number;
  readonly material: Material;
  readonly design: Design;
  readonly fit: Fit;
}

/** The materials and textures of a level as they gather. An image that is used twice in one way is stored once. */
export class MaterialSet {
  readonly entries: MaterialEntry[] = [];
  /** All that the texels will be made from. */
  readonly recipes: unknown[] = [];
  private readonly textures: PendingTexture[] = [];
  private readonly rows = new Map<string, number>();
  private readonly imageIds = new Map<Image | undefined, number>();
  private texelCount = 0;

  constructor(private readonly file: string) {}

  add(design: Design, layout: Layout): MaterialEntry {
    const { settings, frames, glowMap, environment } = design;
    const isLayeredSky = settings.kind === "sky" && frames[0].width === 2 * frames[0].height;
    const fit = isLayeredSky
      ? layeredSkyFit(frames[0])
      : chooseFit(frames[0], settings.kind === "sky" ? "stretch" : layout);
    const use = isLayeredSky ? "clouds" : alphaUseOf(settings);
    const addFrame = (frame: Image) => this.addTextures([frame], fit, use, glowMap);
    const addMap = (map?: Image) => (map ? this.addTextures([withoutGlow(map)], fit, "opaque") : NONE);
    const maps = { ...design, normalMap: design.normalMap ?? bumpNormals(design) };
    const material: Material = {
      ...describe(design),
      frames: frames.map(addFrame),
      switchedFrames: design.switchedFrames.map(addFrame),
      ...bySetting(MAP_NAMES, (name) => addMap(maps[name])),
      environment: environment ? this.addTextures(environment, squareFit(environment[0].width), "opaque") : NONE,
    };
    return this.addEntry({ material, design, fit });
  }

  /** Shares the entry's textures. */
  addWithOpacity(entry: MaterialEntry, opacity: number): MaterialEntry {
    return this.addEntry({ ...entry, material: { ...entry.material, opacity } });
  }

  get materials(): Material[] {
    return this.entries.map(({ material }) => material);
  }

  paint(): TextureTables {
    return appendTextures(emptyTables(), this.textures);
  }

  finish(): Pick<Level, "materials"> & TextureTables {
    return { materials: this.materials, ...this.paint() };
  }

  private addEntry(entry: Omit<MaterialEntry, "index">): MaterialEntry {
    const added = { ...entry, index: this.entries.length };
    this.entries.push(added);
    return added;
  }

  /** Gives the first of consecutive rows. */
  private addTextures(images: readonly Image[], fit: Fit, use: AlphaUse, glowMap?: Image): number {
    const key = JSON.stringify([[...images, glowMap].map((image) => this.idOf(image)), fit, use]);
    const known = this.rows.get(key);
    if (known !== undefined) return known;

    const { width, height } = fit;
    this.texelCount += images.length * width * height;
    if (this.texelCount > MAX_TEXELS) {
      const reason = `the textures have more than ${MAX_TEXELS} pixels between them; scale the largest down`;
      throw new InputError({ file: this.file }, reason);
    }
    const row = this.textures.length;
    for (const image of images)
      this.textures.push({ width, height, paint: (dst) => colorTexels(dst, image, fit, use, glowMap) });
    this.recipes.push([
      [...images, glowMap].map((image) => image && [image.width, indexedFormOf(image) ?? image]),
      fit,
      use,
    ]);
    this.rows.set(key, row);
    return row;
  }

  private idOf(image: Image | undefined): number | undefined {
    if (!this.imageIds.has(image)) this.imageIds.set(image, this.imageIds.size);
    return this.imageIds.get(image);
  }
}

function alphaUseOf({ kind, additive }: Settings): AlphaUse {
  if (kind !== "fence") return "opaque";
  return additive ? "fade" : "holes";
}

/** All of a material but its textures. */
function describe({ name, settings, environment }: Design): Material {
  const given = PLAIN_NAMES.filter((setting) => settings[setting] !== undefined);
  const material: Material = Object.assign(
    plainMaterial(name, NONE),
    bySetting(given, (setting) => settings[setting]),
  );
  const { kind } = material;
  const reflects = kind !== "sky" && (environment !== undefined || settings.environmentAt !== undefined);
  const fromCubeMap = reflects ? DEFAULT_REFLECTIVITY.cubeMap : 0;
  return {
    ...material,
    lit: kind !== "sky" && material.lit,
    reflectivity: settings.reflectivity ?? (kind === "mirror" ? DEFAULT_REFLECTIVITY.mirror : fromCubeMap),
    solid: solidTexture(settings),
  };
}

function solidTexture({ solid, solidColors, solidPeriod, solidTurbulence }: Settings): SolidTexture | null {
  if (!solid) return null;
  const { colors, period, turbulence } = SOLIDS[solid];
  return {
    pattern: solid,
    colors: solidColors ?? colors,
    period: solidPeriod ?? period,
    turbulence: solidTurbulence ?? turbulence,
  };
}

function bumpNormals({ bumpMap, frames, settings }: Design): Image | undefined {
  const depth = settings.bumpDepth ?? COMPILER_SETTINGS.bumpDepth.default;
  return bumpMap && normalsFromHeights(brightness(bumpMap), (depth * bumpMap.width) / frames[0].width);
}

function withoutGlow(image: Image): Image {
  return image.glow ? { ...image, glow: undefined } : image;
}

function squareFit(side: number): Fit {
  return chooseFit({ width: side, height: side }, "stretch", MAX_SQUARE_SIDE);
}

/** Stays exactly twice as wide as high, which is how the renderer knows it. */
function layeredSkyFit({ height }: Image): Fit {
  const side = squareFit(height).width;
  return chooseFit({ width: 2 * side, height: side }, "stretch");
}
