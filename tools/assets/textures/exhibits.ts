// Textures whose look comes from their material. Some serve only to show that material in an editor.

import { ease } from "../numbers.ts";
import { faceTexture, texel, texture } from "./paint.ts";
import { dome, metal, stone, timber } from "./surfaces.ts";

export const EXHIBITS = {
  marble: texture(64, 64, (spot) => texel("chalk", 0.85 - 0.25 * ease(0.12, 0, Math.abs(spot.noise(1, 32, 32, 4))))),
  burl: texture(64, 64, (spot) => timber(spot, 0.6)),
  chrome: texture(32, 32, (spot) => metal(spot, "brass", 0.8, 0, 0)),
  boulders: faceTexture(96, 96, (spot) => {
    const { edge, luck } = spot.cells(2, 32);
    return stone(spot, "slate", 0.5 + 0.2 * luck, 0.5 * dome(Math.max(0, 12 - edge), 12) * ease(0, 8, spot.edge));
  }),
  sky_peaks: texture(32, 32, (spot) => texel("lapis", 0.8 + 0.1 * spot.noise(3, 16))),
};
