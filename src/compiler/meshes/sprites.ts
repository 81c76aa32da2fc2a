import type { Reporter } from "../../formats/diagnostics.ts";
import type { Sprite } from "../../level/level.ts";
import { loadDesign } from "../materials/design.ts";
import { splitNames } from "../materials/readers.ts";
import type { MaterialSet } from "../materials/set.ts";
import type { ImageSource } from "../textures/image-source.ts";

/** The one image of that name, or else the run from `name_0`. */
function findFrames(name: string, imageSource: ImageSource) {
  const single = imageSource.find(name);
  if (single) return [single];
  const frames = [];
  for (let next = imageSource.find(`${name}_0`); next; next = imageSource.find(`${name}_${frames.length}`))
    frames.push(next);
  return frames;
}

/** Undefined where the source has neither `name` nor `name_0`, nor a declaration of its frames. */
export async function loadSprite(
  name: string,
  file: string,
  imageSource: ImageSource,
  materials: MaterialSet,
  report: Reporter,
): Promise<Sprite | undefined> {
  const [key] = splitNames(name);
  const frames = findFrames(key, imageSource);
  const declaration = imageSource.declaration(key);
  if (frames.length === 0 && !declaration?.settings.frames) return undefined;

  const defaults = { settings: { kind: "fence" }, file } as const;
  const design = await loadDesign({ name: key, defaults, declaration, frames }, imageSource, report);
  const { index, fit } = materials.add(design, "pad");
  const [width, height] = design.settings.spriteSize ?? [design.frames[0].width, design.frames[0].height];
  const [x, y] = design.settings.spriteOrigin ?? [0.5, 0.5];
  const [left, top] = [0 - x * width, y * height];
  // The texture is the image with holes added to its right and below.
  const right = left + (width * fit.width) / fit.content.width;
  const bottom = top - (height * fit.height) / fit.content.height;
  return { name, material: index, left, right, bottom, top };
}
