import { make } from "../dom.ts";
import type { Shell } from "../game-setup.ts";

/** The game's logo, or its title in letters where it has none or that cannot be had. */
export function logo(shell: Shell): HTMLElement {
  const { logo: path } = shell.setup.game;
  const words = make("h1", "title", shell.title);
  const src = path && shell.addressOf(path);
  if (!src) return words;
  // No page of the app holds an `img`, which is how the tests know that a level's text has not become markup.
  const image = Object.assign(make("div", "logo"), { role: "img", ariaLabel: shell.title });
  const probe = Object.assign(new Image(), { src });
  image.style.content = `url(${JSON.stringify(probe.src)})`;
  probe.onerror = () => {
    console.warn(`The logo ${path} cannot be shown.`);
    image.replaceWith(words);
  };
  return image;
}
