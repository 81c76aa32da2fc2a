// A glTF material as one of ours.
import type { Reporter } from "../../formats/diagnostics.ts";
import type { GltfMaterial } from "../../formats/gltf.ts";
import { decodeImage } from "../../formats/image/decode.ts";
import { type Image, paintImage } from "../../formats/image/image.ts";
import { TEXTURE_ALIGNMENT } from "../../level/constants.ts";
import { type Declaration, declare } from "../materials/declarations.ts";
import { type Design, loadDesign } from "../materials/design.ts";
import { settingNamed } from "../materials/settings.ts";
import { resample } from "../textures/fit.ts";
import type { ImageSource } from "../textures/image-source.ts";

const WHITE = paintImage(TEXTURE_ALIGNMENT, TEXTURE_ALIGNMENT, () => [255, 255, 255]);

/** glTF's factors are linear, while its images and our texels are sRGB. */
function toSrgb(linear: number): number {
  const value = Math.max(0, Math.min(1, linear));
  return value <= 0.0031308 ? 12.92 * value : 1.055 * value ** (1 / 2.4) - 0.055;
}

/** The material's own terms come first, then its `extras`, then the declaration. */
export async function meshDesign(
  material: GltfMaterial,
  file: string,
  imageSource: ImageSource,
  report: Reporter,
): Promise<Design> {
  const image = await paintMaterial(material, file);
  const hasHoles = material.alphaMode !== "OPAQUE" && image.rgba.some((value, at) => at % 4 === 3 && value < 255);
  const opacity = material.alphaMode === "BLEND" ? Math.max(0, Math.min(1, material.baseColor[3])) || 0 : 1;
  let defaults: Declaration = { settings: { kind: hasHoles ? "fence" : "wall", opacity }, file };
  for (const [key, value] of Object.entries(material.extras)) {
    // Modelling programs leave extras of their own.
    if (settingNamed(key)) defaults = declare(defaults, key, String(value));
  }
  const name = material.name.toLowerCase();
  return loadDesign(
    { name, defaults, declaration: imageSource.declaration(name), frames: [async () => image] },
    imageSource,
    report,
  );
}

/** Base colour times its image. Emission adds to the colour, and makes it fullbright by its share of the sum. */
async function paintMaterial(material: GltfMaterial, file: string): Promise<Image> {
  const emissionImage = material.emissionImage ? await decodeImage(material.emissionImage, file) : WHITE;
  const baseImage = material.baseImage ? await decodeImage(material.baseImage, file) : WHITE;
  const { width, height } = baseImage === WHITE ? emissionImage : baseImage;
  const [base, emitted] = [baseImage, emissionImage].map((image) =>
    image === WHITE
      ? new Uint8Array(4 * width * height).fill(255)
      : resample({ ...image, values: image.rgba }, { width, height }, true).values,
  );
  const [baseColor, emission] = [material.baseColor.map(toSrgb), material.emission.map(toSrgb)];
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
  }
  return { width, height, rgba, glow };
}
