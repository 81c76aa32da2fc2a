import { CARVING } from "./carving.ts";
import { ELEMENTS } from "./elements.ts";
import { EXHIBITS } from "./exhibits.ts";
import { FURNISHING } from "./furnishing.ts";
import { MASONRY } from "./masonry.ts";
import { METALWORK } from "./metalwork.ts";
import { OPENINGS } from "./openings.ts";
import type { Texture } from "./paint.ts";
import { LETTERING } from "./plaques.ts";

/** Every painted texture, by its name in a map. */
export const TEXTURES: Readonly<Record<string, Texture>> = {
  ...MASONRY,
  ...CARVING,
  ...FURNISHING,
  ...METALWORK,
  ...OPENINGS,
  ...ELEMENTS,
  ...LETTERING,
  ...EXHIBITS,
};
