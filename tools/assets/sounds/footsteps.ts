import { bubbles, thud } from "./gestures.ts";
import { effect, HALF, type Sound } from "./sound.ts";
import { PLANK, PLATE, type Track } from "./track.ts";

/** The heel, then the toe. `size` varies from step to step. */
const GROUNDS: Record<string, (track: Track, start: number, size: number, gain: number) => void> = {
  stone: (track, start, size, gain) =>
    thud(track, start, 95 * size, 0.08, gain).noise(
      { start, length: 0.06, pitch: [2100 * size, 1100], gain: 0.7 * gain },
      1.6,
    ),
  metal: (track, start, size, gain) =>
    thud(track, start, 90 * size, 0.07, gain).strike(
      { start, length: 0.24, pitch: 330 * size, gain: 0.4 * gain },
      PLATE,
    ),
  wood: (track, start, size, gain) =>
    thud(track, start, 80 * size, 0.09, gain).strike(
      { start, length: 0.1, pitch: 190 * size, gain: 0.8 * gain },
      PLANK,
    ),
  water: (track, start, size, gain) =>
    bubbles(track, 4, start, 0.15, 700, 0.5).noise({
      start,
      length: 0.17,
      swell: 0.12,
      pitch: [900 * size, 2400],
      gain: 0.5 * gain,
    }),
};

function footstep(tread: (typeof GROUNDS)[string]): Sound {
  return effect(0.24, HALF, 0.5, (track) => {
    tread(track, 0, track.between(0.85, 1.15), 1);
    tread(track, track.between(0.045, 0.075), track.between(1.1, 1.35), 0.4);
  });
}

export const FOOTSTEPS = Object.fromEntries(
  Object.entries(GROUNDS).flatMap(([ground, tread]) =>
    [1, 2, 3, 4].map((take) => [`step_${ground}${take}`, footstep(tread)]),
  ),
);
