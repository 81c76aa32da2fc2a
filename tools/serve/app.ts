import { existsSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { projectPath } from "../node/project.ts";

/** The page of a project's game. That of a single level is index.html. */
export const GAME_PAGE = "game.html";

/** The folder of the built app. A checkout brings it up to date; an installed package has no sources, and comes with it. */
export async function appFolder(): Promise<string> {
  if (existsSync(projectPath("vite.config.ts"))) {
    const { buildApp } = await import(pathToFileURL(projectPath("tools", "build", "app.mjs")).href);
    await buildApp();
  }
  return projectPath("build", "app");
}

export function demoMap(): string {
  return projectPath("maps", "demo.map");
}
