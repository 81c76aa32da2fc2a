// A glTF material as one of ours.
import type { Reporter } from "../../formats/diagnostics.ts";
import type { GltfMaterial } from "../../formats/gltf/materials.ts";
import { type Image, paintImage } from "../../formats/image/image.ts";
import { type ModelPart, toSrgb } from "../../formats/model.ts";
import { TEXTURE_ALIGNMENT } from "../../level/constants.ts";
import { type Declaration, declare } from "../materials/declarations.ts";
import { type Design, loadDesign } from "../materials/design.ts";
import { type Settings, settingNamed } from "../materials/settings.ts";
import { resample } from "../textures/fit.ts";
import type { ImageSource } from "../textures/image-source.ts";
import { type Axis, rearrange, withoutSpareDetail, wrappedAxis } from "./mesh-images.ts";

const WHITE = paintImage(TEXTURE_ALIGNMENT, TEXTURE_ALIGNMENT, () => [255, 255, 255]);

interface Pictures {
  readonly base?: Image;
  readonly emission?: Image;
}

/** The models of a kit share one image. This lets them share its painted form, and so one texture. */
const paintings = new WeakMap<Image, Map<string, Image>>();

/** The material's own terms come first, then its `extras`, then the declaration. `axes` move the parts' coordinates. */
export async function gltfDesign(
  material: GltfMaterial,
  pictures: Pictures,
  parts: readonly ModelPart<unknown>[],
  file: string,
  imageSource: ImageSource,
  report: Reporter,
): Promise<{ design: Design; axes: Axis[] }> {
  const { isPixelated, wraps } = material;
  const name = material.name.toLowerCase();
  const declaration = imageSource.declaration(name);
  // Modelling programs leave extras of their own.
  const extras = Object.entries(material.extras).filter(([key]) => settingNamed(key));
  // A map that an author adds takes the size of this image, which must then stay as it is.
  const mayShrink = !isPixelated && !declaration && !extras.some(([key]) => /map$/i.test(key));
  const painted = paintOnce(material, pictures, mayShrink);
  const axes = [painted.width, painted.height].map((side, axis) =>
    wrappedAxis(side, wraps[axis], ...rangeOf(parts, axis), isPixelated),
  );
  const image = rearrange(painted, axes);

  const { opacityMap, ...alpha } = readAlpha(material, image);
  let defaults: Declaration = { settings: { ...alpha, lit: !material.isUnlit, pixelated: isPixelated }, file };
  for (const [key, value] of extras) defaults = declare(defaults, key, String(value));
  const design = await loadDesign({ name, defaults, declaration, frames: [async () => image] }, imageSource, report);
  const { shading, environment, environmentAt } = design.settings;
  if ((shading === "phong" || environment || environmentAt) && parts.some(({ colors }) => colors)) {
    report.note({ file }, "vertex colours do not show on a material that is lit for each pixel");
  }
  return { design: { ...design, opacityMap: design.opacityMap ?? opacityMap }, axes };
}

function rangeOf(parts: readonly ModelPart<unknown>[], axis: number): [min: number, max: number] {
  let [min, max] = [0, 1];
  for (const { coordinates } of parts) {
    for (let at = axis; at < coordinates.length; at += 2) {
      min = Math.min(min, coordinates[at]);
      max = Math.max(max, coordinates[at]);
    }
  }
  return [min, max];
}

/** The cheapest way to draw the image's alpha: not at all, as holes, as one opacity, or as a map. */
function readAlpha({ alphaMode, baseColor }: GltfMaterial, { width, height, rgba }: Image) {
  const counts = new Int32Array(256);
  for (let at = 3; at < rgba.length && alphaMode !== "OPAQUE"; at += 4) counts[rgba[at]]++;
  const levels = [...counts.keys()].filter((alpha) => counts[alpha] > 0);
  const opacity = alphaMode === "BLEND" ? Math.max(0, Math.min(1, baseColor[3])) : 1;
  const result = (kind: Settings["kind"], share = 1, opacityMap?: Image) => ({
    kind,
    opacity: opacity * share,
    opacityMap,
  });
  if (levels.every((alpha) => alpha === 255)) return result("wall");
  if (alphaMode === "MASK" || levels.every((alpha) => alpha === 0 || alpha === 255)) return result("fence");
  if (levels.length === 1) return result("wall", levels[0] / 255);
  return result("wall", 1, { width, height, rgba: rgba.map((_, at) => rgba[at | 3]) });
}

function paintOnce(material: GltfMaterial, pictures: Pictures, mayShrink: boolean): Image {
  const make = () => (mayShrink ? withoutSpareDetail(paint(material, pictures)) : paint(material, pictures));
  if (!pictures.base || pictures.emission) return make();
  const key = JSON.stringify([
    material.baseColor,
    material.emission,
    material.alphaMode,
    material.alphaCutoff,
    mayShrink,
  ]);
  const known = paintings.get(pictures.base) ?? new Map<string, Image>();
  const image = known.get(key) ?? make();
  paintings.set(pictures.base, known.set(key, image));
  return image;
}

/** Base colour times its image. Emission adds to the colour, and makes it fullbright by its share of the sum. */
function paint(material: GltfMaterial, pictures: Pictures): Image {
  const { width, height } = pictures.base ?? pictures.emission ?? WHITE;
  const [base, emitted] = [pictures.base, pictures.emission].map((image) =>
    image
      ? resample({ ...image, values: image.rgba }, { width, height }, true).values
      : new Uint8Array(4 * width * height).fill(255),
  );
  // Where an image was to say what glows and has been lost, nothing does.
  const isEmissionLost = material.emissionImage !== undefined && !pictures.emission;
  const baseColor = material.baseColor.map(toSrgb);
  const emission = material.emission.map((part) => (isEmissionLost ? 0 : toSrgb(part)));
  const isMasked = material.alphaMode === "MASK";
  const [alphaFactor, cutoff] = [material.baseColor[3], 255 * material.alphaCutoff];
  const rgba = base.slice();
  const glow = new Uint8Array(width * height);
  for (let pixel = 0; pixel < glow.length; pixel++) {
    let brightest = 1;
    let brightestEmitted = 0;
    for (let channel = 0, at = 4 * pixel; channel < 3; channel++, at++) {
      const own = emitted[at] * emission[channel];
      rgba[at] = Math.min(255, Math.round(base[at] * baseColor[channel] + own));
      brightest = Math.max(brightest, rgba[at]);
      brightestEmitted = Math.max(brightestEmitted, own);
    }
    glow[pixel] = Math.min(255, Math.round((255 * brightestEmitted) / brightest));
    if (isMasked) rgba[4 * pixel + 3] = base[4 * pixel + 3] * alphaFactor >= cutoff ? 255 : 0;
  }
  return { width, height, rgba, glow };
}
