// What a level has and its glTF lacks. docs/gltf.md has the same list.

import { readRules } from "../game/rules.ts";
import { NO_STYLE } from "../level/constants.ts";
import { effectsOf } from "../level/effects.ts";
import type { Level } from "../level/level.ts";
import type { Material } from "../level/material.ts";
import { NONE } from "../level/tables.ts";
import { type Scene, Shape } from "../world/scene.ts";

type Test = (level: Level, scene: Scene) => boolean;

const anyMaterial =
  (test: (material: Material) => unknown): Test =>
  (level) =>
    level.materials.some(test);

const OMISSIONS: readonly [what: string, instead: string, isInLevel: Test][] = [
  [
    "mirrors and reflections",
    "smooth metal",
    anyMaterial(
      ({ kind, environment, reflectivity }) =>
        reflectivity > 0 && kind !== "sky" && (kind === "mirror" || environment !== NONE),
    ),
  ],
  ["linked portals and monitors", "walls", ({ linkedPortals }) => linkedPortals.count > 0],
  [
    "light styles",
    "steady, and on or off as at the start",
    ({ lightmaps }) =>
      lightmaps.styles.some((style, at) => style > 0 && style !== NO_STYLE && lightmaps.size[2 * (at >> 2)] > 0),
  ],
  ["moving lights", "left out", (_, { lightCount }) => lightCount > 0],
  [
    "animated textures",
    "one frame",
    anyMaterial(({ frames, switchedFrames }) => frames.length + switchedFrames.length > 1),
  ],
  ["the warp of liquids", "still", anyMaterial(({ kind }) => kind === "liquid")],
  ["skies", "a flat texture, and a panorama in HALFSPACE_sky", anyMaterial(({ kind }) => kind === "sky")],
  ["additive blending", "alpha", anyMaterial(({ additive }) => additive)],
  [
    "maps on solid textures",
    "left out unless baked",
    anyMaterial(({ solid, normalMap, illuminationMap }) => solid && (normalMap !== NONE || illuminationMap !== NONE)),
  ],
  [
    "bands, ramps and outlines",
    "plain light",
    anyMaterial(({ bands, coolToWarm, outline }) => bands + coolToWarm + outline > 0),
  ],
  [
    "sprites that turn and animate",
    "one picture on a rectangle",
    (_, { instances }) => instances.some((instance) => instance?.shape === Shape.Sprite),
  ],
  ["decals", "left out", (_, { decals }) => decals.length > 0],
  [
    "fog, bloom and moving shadows",
    "left out",
    (level) => readRules(level.entities[0].keys).fog.density + effectsOf(level).bloom + effectsOf(level).shadows > 0,
  ],
  ["sounds", "left out", ({ sounds }) => sounds.count > 0],
];

export function omissionsOf(level: Level, scene: Scene): string[] {
  return OMISSIONS.flatMap(([what, instead, isInLevel]) => (isInLevel(level, scene) ? `${what} (${instead})` : []));
}
