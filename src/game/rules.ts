// What a level's worldspawn says about the game.
import { EFFECT_KEYS } from "../level/effects.ts";
import { ORIGIN_HEIGHT } from "../level/origin.ts";
import { type Vector, vector } from "../world/vector.ts";
import { choiceKey, type KeyTexts, numberKey, positiveKey, readKeys, readNumbers, textKey } from "./keys.ts";

export const WORLD_KEYS = {
  message: textKey("", "The level's name"),
  _goal: textKey("", "What the player is to do, shown at the start and on the pause screen"),
  fog: textKey("", "Density, then red, green and blue from 0 to 1"),
  music: textKey("", "The path of a WAV, Ogg or MP3 file, from the game's folder"),
  _game: textKey("", "halfspace, quake or doom, where no game.ts decides. By default the level's classes do"),
  worldtype: choiceKey(0, "Quake's keys", { 0: "medieval keys", 1: "runekeys", 2: "keycards" }),
  sounds: numberKey(0, "Quake's CD track, which is not played; give music a file"),
  gravity: positiveKey(800, "In units a second squared"),
  _player_width: positiveKey(32, "The player's width"),
  _player_height: positiveKey(56, "The player's height"),
  _eye_height: positiveKey(46, "The height of the eye above the feet"),
  _step_height: positiveKey(18, "The highest step that can be walked up"),
  ...Object.fromEntries(Object.values(EFFECT_KEYS).map(({ key, description }) => [key, numberKey(0, description)])),
  _scorch: textKey("", 'The decal that shots leave, such as "scorch"', "sprite"),
  _max_decals: numberKey(128, "How many decals the game may add before the oldest go, up to 1024"),
};

export interface Fog {
  /** Zero for none. */
  readonly density: number;
  /** Each from 0 to 1. */
  readonly color: Vector;
}

export interface Rules {
  readonly title: string;
  readonly music: string;
  readonly fog: Fog;
  readonly gravity: number;
  readonly stepHeight: number;
  readonly maxDecals: number;
  readonly playerBox: Float64Array;
  /** Above the player's origin. */
  readonly eyeHeight: number;
}

export function readRules(texts: KeyTexts = {}): Rules {
  const keys = readKeys(WORLD_KEYS, texts);
  const radius = keys._player_width / 2;
  const [density = 0, red = 0.3, green = 0.3, blue = 0.3] = readNumbers(keys.fog || texts._fog);
  return {
    title: keys.message,
    music: keys.music,
    fog: {
      density: Math.max(density, 0),
      color: vector(red, green, blue).map((part) => Math.min(Math.max(part, 0), 1)),
    },
    gravity: keys.gravity,
    stepHeight: keys._step_height,
    maxDecals: keys._max_decals,
    playerBox: Float64Array.of(-radius, -radius, -ORIGIN_HEIGHT, radius, radius, keys._player_height - ORIGIN_HEIGHT),
    eyeHeight: Math.min(keys._eye_height, keys._player_height - 4) - ORIGIN_HEIGHT,
  };
}
