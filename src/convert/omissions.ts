// What a level has and its glTF lacks. docs/gltf.md has the same list.

import { readRules } from "../game/rules.ts";
import { NO_STYLE } from "../level/constants.ts";
import { effectsOf } from "../level/effects.ts";
import type { Level } from "../level/level.ts";
import type { Material } from "../level/material.ts";
import { NONE } from "../level/tables.ts";
import { type Scene, Shape } from "../world/scene.ts";
import type { PlacedEntity } from "./entities.ts";

/** A level also holds materials and instances for things that are yet to come, such as sparks. Those do not count. */
export interface Written {
  readonly level: Level;
  readonly start: Scene;
  readonly materials: readonly Material[];
  readonly entities: readonly PlacedEntity[];
}

type Test = (written: Written) => boolean;

function anyMaterial(test: (material: Material) => unknown): Test {
  return ({ materials }) => materials.some(test);
}

const OMISSIONS: readonly [what: string, instead: string, isInLevel: Test][] = [
  [
    "mirrors and reflections",
    "smooth metal",
    anyMaterial(
      ({ kind, environment, reflectivity }) =>
        reflectivity > 0 && kind !== "sky" && (kind === "mirror" || environment !== NONE),
    ),
  ],
  ["linked portals and monitors", "walls", ({ level }) => level.linkedPortals.count > 0],
  [
    "light styles",
    "steady, and on or off as at the start",
    ({ level: { lightmaps } }) =>
      lightmaps.styles.some((style, at) => style > 0 && style !== NO_STYLE && lightmaps.size[2 * (at >> 2)] > 0),
  ],
  ["moving lights", "left out", ({ start }) => start.lightCount > 0],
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
    ({ entities }) => entities.some(({ instance }) => instance?.shape === Shape.Sprite),
  ],
  ["decals", "left out", ({ start }) => start.decals.length > 0],
  [
    "fog, bloom and moving shadows",
    "left out",
    ({ level }) =>
      readRules(level.entities[0].keys).fog.density + effectsOf(level).bloom + effectsOf(level).shadows > 0,
  ],
  ["sounds", "left out", ({ level }) => level.sounds.count > 0],
];

export function omissionsOf(written: Written): string[] {
  return OMISSIONS.flatMap(([what, instead, isInLevel]) => (isInLevel(written) ? `${what} (${instead})` : []));
}
