// Every sprite of the WAD, for a game's code to name as "doom/troo". Its frames and sides go by the names that any
// sprite's images have, such as doom/troo_a_1, and each is decoded only if a clip uses it.
import type { Pictures } from "../../formats/doom/pictures.ts";
import type { Settings } from "../materials/settings.ts";
import { type ImageSource, once } from "../textures/image-source.ts";
import type { Folder } from "./graphics.ts";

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

/** Adds all the frames of the sprites that are named, for a map that is compiled without its WAD. */
export async function copyPosedSprites(dst: Folder, pictures: Pictures, names: readonly string[]): Promise<void> {
  const source = posedSprites(pictures, "");
  const sides = ["", ...[..."12345678"].map((side) => `_${side}`)];
  const endings = [..."abcdefghijklmnopqrstuvwxyz"].flatMap((letter) => sides.map((side) => `_${letter}${side}`));
  for (const name of names.flatMap((sprite) => ["", ...endings].map((ending) => sprite + ending))) {
    const { frameSeconds, spriteOrigin, spriteMirrors } = source.declaration(name)?.settings ?? {};
    const image = await source.find(name)?.();
    if (image) dst.images.set(name, image);
    dst.declare(name, {
      "frame-seconds": frameSeconds,
      "sprite-origin": spriteOrigin?.join(" "),
      "sprite-mirrors": spriteMirrors,
    });
  }
}
