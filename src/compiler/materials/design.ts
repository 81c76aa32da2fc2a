// Loads the images that a material's settings name.
import type { Place, Reporter } from "../../formats/diagnostics.ts";
import { type Image, paintImage } from "../../formats/image/image.ts";
import { quote } from "../../formats/text.ts";
import { MAP_NAMES } from "../../level/material-settings.ts";
import type { ImageSource } from "../textures/image-source.ts";
import { animationNames } from "./conventions.ts";
import { type Declaration, placeOf } from "./declarations.ts";
import type { SettingName, Settings } from "./settings.ts";

/** The settings that name one image. */
const IMAGE_NAMES = [...MAP_NAMES, "glowMap", "bumpMap", "displacementMap"] as const;
type ImageName = (typeof IMAGE_NAMES)[number];

/** A material as its author has it: the settings, with the images that they name loaded. */
export interface Design extends Readonly<Partial<Record<ImageName, Image>>> {
  readonly name: string;
  readonly settings: Settings;
  /** Where a setting was made. */
  placeOf(setting: SettingName): Place;
  /** At least one. */
  readonly frames: readonly Image[];
  readonly switchedFrames: readonly Image[];
  /** The one frame is the checkerboard, for want of an image. */
  readonly isMissing: boolean;
  /** In the order of CUBE_SIDES. */
  readonly environment?: readonly Image[];
}

export interface DesignRequest {
  readonly name: string;
  /** Settings for the declaration to override, and where they come from. */
  readonly defaults: Declaration;
  readonly declaration?: Declaration;
  /** Used unless the settings name frames. */
  readonly frames: readonly (() => Promise<Image>)[];
  readonly switchedFrames?: readonly (() => Promise<Image>)[];
}

export const CUBE_SUFFIXES = ["rt", "lf", "bk", "ft", "up", "dn"];
const CHECKERBOARD = paintImage(64, 64, (x, y) => ((x ^ y) & 16 ? [168, 96, 168] : [72, 72, 80]));

/** Asks for a texture by its name in a map, with the other frames of its animation. */
export function textureRequest(name: string, defaults: Declaration, imageSource: ImageSource): DesignRequest {
  const [own, other] = animationNames(name) ?? [[name], []];
  const found = (names: string[]) => names.flatMap((frame) => imageSource.find(frame) ?? []);
  const declaration =
    imageSource.declaration(name) ?? imageSource.declaration(own[0]) ?? imageSource.declaration(other[0] ?? name);
  return { name, defaults, declaration, frames: found(own), switchedFrames: found(other) };
}

export async function loadDesign(request: DesignRequest, imageSource: ImageSource, report: Reporter): Promise<Design> {
  const { name, defaults, declaration } = request;
  const settings = { ...defaults.settings, ...declaration?.settings };
  const place = (setting: SettingName) =>
    placeOf(declaration?.settings[setting] === undefined ? defaults : declaration, setting);
  const load = async (setting: SettingName, names: readonly string[]) => {
    const images: Image[] = [];
    for (const image of names) {
      const found = imageSource.find(image);
      if (found) images.push(await found());
      else report.warn(place(setting), `the image ${quote(image)} was not found; add it, or mend the name`);
    }
    return images;
  };
  const loadFrames = (setting: "frames" | "switchedFrames") =>
    settings[setting]
      ? load(setting, settings[setting])
      : Promise.all((request[setting] ?? []).map((frame) => frame()));
  const loadMap = async (setting: ImageName) =>
    settings[setting] === undefined ? undefined : (await load(setting, [settings[setting]])).at(0);
  const loadCube = async (cube: string) => {
    // Quake's `sky` key includes the underscore.
    const names = CUBE_SUFFIXES.map((side) =>
      imageSource.find(cube + side) ? cube + side : `${cube.replace(/_$/, "")}_${side}`,
    );
    const absent = names.find((side) => !imageSource.find(side));
    const sides = await load("environment", absent ? [absent] : names);
    return absent ? undefined : sides;
  };

  const frames = await loadFrames("frames");
  const switchedFrames = await loadFrames("switchedFrames");
  const maps: Partial<Record<ImageName, Image>> = {};
  for (const setting of IMAGE_NAMES) maps[setting] = await loadMap(setting);
  return {
    name,
    settings,
    placeOf: place,
    frames: frames.length > 0 ? frames : [CHECKERBOARD],
    switchedFrames,
    isMissing: frames.length === 0,
    ...maps,
    environment: settings.environment === undefined ? undefined : await loadCube(settings.environment),
  };
}
