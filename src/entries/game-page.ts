// The page of a project's game. It holds none of Halfspace's own games, and shows nothing of Halfspace.
import type { GameDefinition } from "../api/game.ts";
import { mountProject } from "../app/project/mount.ts";
import { fillPage } from "../app/whole-page.ts";

function dressPage({ name, title = name, logo, icon = logo, colors }: GameDefinition, files: Record<string, string>) {
  document.title = title;
  if (icon) document.querySelector("link[rel=icon]")?.setAttribute("href", files[icon]);
  if (colors?.background) document.querySelector("meta[name=theme-color]")?.setAttribute("content", colors.background);
}

fillPage((element, options) => mountProject(element, "site.json", { ...options, onGame: dressPage })).catch(
  reportError,
);
