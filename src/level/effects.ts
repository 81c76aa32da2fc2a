// The effects that a level asks of the renderer, by keys of its worldspawn. The defaults change nothing.
import type { Level } from "./level.ts";

export const EFFECT_KEYS = {
  shadows: { key: "_moving_shadows", max: 1, description: "From 0 to 1: how dark the shadows of entities are" },
  tone: {
    key: "_tonemap",
    max: 1,
    description: "1 allows twice the light, and rolls highlights off in their own colour",
  },
  bloom: { key: "_bloom", max: 4, description: "From 0 to 4: the strength of the glow round bright things" },
} as const;

/** The most decals that last, and the most of those that make way for newer ones. */
export const MAX_DECALS = 1024;
/** Units within which a map's decal looks for a face. */
export const DECAL_REACH = 32;

/** Each from 0, which is off, to the `max` of its key. */
export type Effects = Record<keyof typeof EFFECT_KEYS, number>;

export function effectsOf({ entities }: Pick<Level, "entities">): Effects {
  const read = ({ key, max }: { key: string; max: number }) =>
    Math.min(Math.max(Number.parseFloat(entities[0]?.keys[key]) || 0, 0), max);
  return { shadows: read(EFFECT_KEYS.shadows), tone: read(EFFECT_KEYS.tone), bloom: read(EFFECT_KEYS.bloom) };
}
