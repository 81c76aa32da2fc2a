// Plain squares in place of the models and sprites of Quake and Doom.
import { integers, shorts } from "./binary.ts";
import { corridor, doomWad, type Lumps, PICTURES, patch } from "./doom.ts";
import { mdl } from "./models.ts";

/** Models of 200 frames, by their paths from the game's folder. Their skins are of indices 200 and 201. */
export function quakeModels(...names: string[]): Record<string, Uint8Array> {
  const frames = Array.from({ length: 200 }, (_, frame) => ({ name: `frame${frame}`, x: frame % 8 }));
  const palette = Uint8Array.from(Array.from({ length: 256 }, (_, index) => [index, 0, 255 - index]).flat());
  const model = mdl(frames, [200]);
  return { "gfx/palette.lmp": palette, ...Object.fromEntries(names.map((name) => [`progs/${name}.mdl`, model])) };
}

/** Every frame of each sprite is a block of index 250 that stands on its feet. */
export function doomSprites(titles: string[], frameLetters = "A", width = 1, height = 1): Lumps {
  const picture = patch(width, height, () => 250, width / 2, height);
  const frames = titles.flatMap((title) => [...frameLetters].map((letter) => `${title}${letter}0`));
  return [["SS_START", []], ...frames.map((name): Lumps[0] => [name, picture]), ["SS_END", []]];
}

export function doomSound(samples: number[], rate = 11025): number[] {
  const padding = new Array(16).fill(0);
  return [...shorts(3, rate), ...integers(samples.length + 32), ...padding, ...samples, ...padding];
}

/** A corridor with the player at its west end, facing east. */
export function doomCorridor(sectors, things: number[][], lumps: Lumps, name?: string): Uint8Array {
  return doomWad([...PICTURES, ...lumps, ...corridor(sectors, [[32, 64, 1], ...things], name)]);
}
