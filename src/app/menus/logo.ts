import { make } from "../dom.ts";
import type { Shell } from "../game-setup.ts";

/** The game's logo, or its title in letters where it has none or that cannot be had. */
export function logo(shell: Shell): HTMLElement {
  const { logo: path } = shell.setup.game;
  const words = make("h1", "title", shell.title);
  const src = path && shell.addressOf(path);
  if (!src) return words;
  const image = Object.assign(make("img", "logo"), { src, alt: shell.title, draggable: false });
  image.onerror = () => {
    console.warn(`The logo ${path} cannot be shown.`);
    image.replaceWith(words);
  };
  return image;
}
