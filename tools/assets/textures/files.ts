import type { Image } from "../../../src/formats/image/image.ts";
import { TEXTURES } from "./catalogue.ts";
import { Relief } from "./paint.ts";

/** The further images that assets/textures/materials.ini asks for. */
const COMPANIONS: Readonly<Record<string, readonly ("normal" | "illumination" | "glow" | "height")[]>> = {
  sunburst: ["normal", "illumination"],
  runes: ["illumination"],
  boulders: ["height"],
  cinders: ["glow"],
  furnace: ["glow"],
  window_rose: ["glow"],
  "+0switch": ["glow"],
};

/** Each image, by its file name without the extension. */
export function* textureImages(): Generator<[string, Image]> {
  for (const [name, source] of Object.entries(TEXTURES)) {
    const relief = new Relief(source);
    const companions = COMPANIONS[name] ?? [];
    yield [name.replace("*", "#"), relief.colors(companions.includes("normal") ? 0.3 : 1)];
    for (const kind of companions) yield [`${name.replace("+0", "")}_${kind}`, relief[kind]()];
  }
}
