// Every sprite of the WAD, for a game's code to name as "doom/troo". Its frames and sides go by the names that any
// sprite's images have, such as doom/troo_a_1, and each is decoded only if a clip uses it.
import type { Pictures } from "../../formats/doom/pictures.ts";
import type { Settings } from "../materials/settings.ts";
import { type ImageSource, once } from "../textures/image-source.ts";

const NAME = /^doom\/(\w{4})_([a-z])(?:_([1-8]))?$/;
const FRAME_SECONDS = 0.114;
/** A weapon's offsets count from here, which is this far from the middle of the picture's bottom edge. */
const HAND = { x: 160, y: 168 };

export function posedSprites(pictures: Pictures, file: string): ImageSource {
  const viewOf = (name: string) => {
    const [, title, letter, side = "0"] = NAME.exec(name) ?? [];
    return title ? pictures.spriteView(title.toUpperCase(), letter.toUpperCase() + side) : undefined;
  };
  const settingsOf = (name: string): Settings | undefined => {
    if (/^doom\/\w{4}$/.test(name)) return { frameSeconds: FRAME_SECONDS };
    const view = viewOf(name);
    if (!view) return undefined;
    const { width, height, x, y, mirrors } = view;
    if (mirrors)
      return { spriteMirrors: `${name.slice(0, 10)}${mirrors[0]}_${mirrors[1]}`.toLowerCase().replace(/_0$/, "") };
    if (x <= 0 && y < 0) return { spriteOrigin: [(x + HAND.x) / width, (y + HAND.y) / height] };
    // Doom draws feet over the floor that they reach into. Here the floor would hide them.
    const feet = y >= 0.75 * height ? Math.max(y, height) : y;
    return { spriteOrigin: [x / width, feet / height] };
  };
  const images = new Map<string, ReturnType<ImageSource["find"]>>();
  return {
    find(name) {
      const view = images.has(name) ? undefined : viewOf(name);
      if (view && !view.mirrors)
        images.set(
          name,
          once(async () => view.decode()),
        );
      return images.get(name);
    },
    declaration(name) {
      const settings = settingsOf(name);
      return settings && { settings, file };
    },
  };
}
