// Liquids and the scrolling sky.
import { ease } from "../numbers.ts";
import { glowing, texel, texture } from "./paint.ts";
import { Spot } from "./spot.ts";

export const ELEMENTS = {
  "*water": texture(64, 64, (spot) => {
    const { edge } = spot.bent(1, 5, 16).cells(2, 21);
    return texel("teal", 0.46 + 0.24 * ease(2.4, 0, edge) * (0.7 + spot.noise(3, 32)) + 0.07 * spot.noise(4, 16));
  }),
  "*lava": texture(128, 128, (spot) => {
    const { edge, luck } = spot.bent(5, 7, 24).cells(6, 26);
    const crust = ease(0, 7, edge + 4 * spot.noise(7, 64) - 1) * (0.55 + 0.45 * luck);
    return glowing("ember", 0.84 - 0.66 * crust + 0.12 * spot.noise(8, 8));
  }),
  "*aether": texture(64, 64, (spot) =>
    glowing("spark", 0.95 - 0.62 * ease(0, 0.5, Math.abs(spot.bent(9, 8, 32).noise(10, 32)))),
  ),
  /** The left half, which has holes, drifts over the right. */
  sky_clouds: texture(256, 128, ({ x, y }) => {
    const spot = new Spot(x % 128, y, 128, 128);
    if (x > 128)
      return spot.grain() > 0.992 ? glowing("chalk", 1) : glowing("lapis", 0.42 + 0.2 * spot.noise(11, 48, 48, 4));
    const cloud = spot.bent(12, 6, 32).noise(13, 42, 32, 5);
    return cloud > 0.12 ? glowing("chalk", 0.5 + 0.75 * cloud) : null;
  }),
};
