// The player, the machinery and the menus.
import { bubbles, chime, clatter, click, thud } from "./gestures.ts";
import { effect, FULL, HALF, LOW } from "./sound.ts";
import { BAR, BELL, PLATE, type Track } from "./track.ts";

/** A breath forced out through the two resonances of an open vowel. */
function gasp(track: Track, length: number, pitch: number): Track {
  track.tone({ length, swell: 0.1, pitch: [pitch, pitch * 0.62], gain: 0.4 }, 3);
  track.noise({ length, swell: 0.08, pitch: [700, 480], gain: 0.5 }, 7);
  return track.noise({ length, swell: 0.08, pitch: [1200, 900], gain: 0.3 }, 8);
}

export const EFFECTS = {
  jump: effect(0.2, HALF, 0.35, (track) =>
    thud(track, 0, 110, 0.06).noise({ length: 0.19, swell: 0.25, pitch: [500, 1300], gain: 0.4 }),
  ),
  land: effect(0.26, HALF, 0.65, (track) => clatter(thud(track, 0, 65, 0.24), 3, 0.01, 0.1, 0.08)),
  splash: effect(0.7, HALF, 0.7, (track) =>
    bubbles(thud(track, 0, 90, 0.16), 22, 0.05, 0.55, 600, 0.35).noise({ length: 0.9, pitch: [1000, 3000] }, 0.7),
  ),
  swim: effect(0.5, LOW, 0.4, (track) =>
    bubbles(track, 7, 0.1, 0.36, 380, 0.5).noise({ length: 0.5, swell: 0.35, pitch: [300, 900], gain: 0.6 }),
  ),
  hurt: effect(0.26, HALF, 0.8, (track) => gasp(thud(track, 0, 80, 0.16), 0.24, 165)),
  death: effect(1.3, LOW, 0.85, (track) =>
    gasp(thud(track, 0.5, 55, 0.4), 0.6, 150)
      .strike({ start: 0.5, length: 1.4, pitch: 110, gain: 0.4 }, BELL)
      .echo(0.3, 1),
  ),
  burn: effect(0.35, FULL, 0.6, (track) =>
    thud(track, 0, 90, 0.15).noise({ length: 0.34, swell: 0.1, pitch: [6000, 3000], gain: 0.6 }),
  ),
  fire: effect(0.36, FULL, 0.75, (track) => {
    thud(track, 0, 95, 0.18).tone({ length: 0.26, pitch: [1500, 170], gain: 0.7 }, 2.2, 1.41);
    track.noise({ length: 0.12, pitch: [6000, 1500], gain: 0.8 }).echo(0.2, 0.4);
  }),
  scatter: effect(0.6, HALF, 0.85, (track) => {
    thud(track, 0, 60, 0.3).noise({ length: 0.3, pitch: [4000, 500], gain: 0.9 }, 0.7);
    click(click(track, 0.38, 900, 0.3), 0.48, 700, 0.3);
  }),
  impact: effect(0.3, FULL, 0.65, (track) => {
    thud(track, 0, 130, 0.12).noise({ length: 0.22, pitch: [3500, 700] });
    track.scatter(9, 0.02, 0.2, (start) => track.noise({ start, length: 0.015, pitch: 5000, gain: 0.5 }));
  }),
  pickup: effect(0.5, HALF, 0.55, (track) => chime(track, [12, 19], 0.07)),
  key: effect(1.3, HALF, 0.7, (track) => chime(track, [7, 12, 16, 19], 0.11)),
  secret: effect(1.4, HALF, 0.65, (track) => chime(track, [14, 10, 5, 15, 19], 0.13)),
  message: effect(0.4, HALF, 0.35, (track) => chime(track, [12], 0)),
  exit: effect(2.4, HALF, 0.8, (track) => chime(track, [-12, -5, 0, 4, 7, 12], 0.2)),
  locked: effect(0.4, HALF, 0.6, (track) => {
    for (const start of [0, 0.14]) click(thud(track, start, 85, 0.14), start, 420, 0.6);
  }),
  teleport: effect(0.8, HALF, 0.65, (track) =>
    track
      .tone({ length: 0.6, swell: 0.5, pitch: [160, 1300] }, 2, 1.5)
      .noise({ length: 0.6, swell: 0.6, pitch: [400, 4000] }, 3)
      .echo(0.5, 0.6),
  ),
  push: effect(0.55, LOW, 0.6, (track) =>
    thud(track, 0, 70, 0.2).noise({ length: 0.55, swell: 0.2, pitch: [250, 1500] }, 2),
  ),
  button: effect(0.45, HALF, 0.7, (track) => {
    click(click(track, 0, 900, 0.6), 0.13, 520).strike({ start: 0.13, length: 0.35, pitch: 260, gain: 0.5 }, BAR);
    thud(track, 0.13, 90, 0.15);
  }),
  door_start: effect(0.35, HALF, 0.6, (track) =>
    click(thud(track, 0.05, 90, 0.15), 0, 640, 0.7).noise({
      start: 0.04,
      length: 0.3,
      swell: 0.15,
      pitch: [3200, 1800],
      gain: 0.2,
    }),
  ),
  door_stop: effect(0.5, LOW, 0.7, (track) =>
    thud(track, 0, 62, 0.3).strike({ length: 0.4, pitch: 170, gain: 0.35 }, PLATE).echo(0.3, 0.5),
  ),
  stone_start: effect(0.35, LOW, 0.6, (track) =>
    thud(track, 0, 60, 0.2).noise({ length: 0.35, swell: 0.3, pitch: [200, 480], gain: 0.5 }, 2),
  ),
  stone_stop: effect(0.6, LOW, 0.8, (track) =>
    thud(track, 0, 48, 0.5)
      .noise({ length: 0.4, pitch: [900, 300], gain: 0.4 })
      .echo(0.4, 0.6),
  ),
  lift_start: effect(0.45, LOW, 0.65, (track) =>
    click(thud(track, 0, 70, 0.2), 0, 380, 0.6).tone({ length: 0.45, swell: 0.6, pitch: [35, 74], gain: 0.3 }, 3),
  ),
  lift_stop: effect(0.55, HALF, 0.7, (track) => {
    thud(track, 0, 60, 0.3).strike({ length: 0.4, pitch: 140, gain: 0.4 }, PLATE);
    track.noise({ start: 0.08, length: 0.45, swell: 0.1, pitch: [3600, 2200], gain: 0.15 });
  }),
  "menu-move": effect(0.09, FULL, 0.3, (track) => click(track, 0, 1170)),
  "menu-select": effect(0.4, HALF, 0.45, (track) => chime(track, [7, 14], 0.06)),
};
