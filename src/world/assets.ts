import type { Level } from "../level/level.ts";

/** NONE if the level has no mesh or sprite of that name. */
export function indexOfName(assets: Level["meshes" | "sprites"], name: string): number {
  const wanted = name.toLowerCase();
  return assets.findIndex((asset) => asset.name === wanted);
}
