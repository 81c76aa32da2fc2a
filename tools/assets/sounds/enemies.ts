// Sentinels are steam and iron, and sound low; wisps are clockwork, and sound high.
import { clatter, click, thud } from "./gestures.ts";
import { effect, HALF, LOW } from "./sound.ts";
import { BAR, PLATE } from "./track.ts";

export const ENEMIES = {
  sentinel_alert: effect(0.9, LOW, 0.8, (track) => {
    for (const pitch of [98, 139]) track.tone({ length: 0.65, swell: 0.2, pitch: [pitch * 0.88, pitch] }, 3.2);
    track.noise({ length: 0.7, swell: 0.1, pitch: [1200, 2400], gain: 0.6 }, 2).echo(0.35, 0.7);
  }),
  sentinel_attack: effect(0.45, HALF, 0.75, (track) => {
    for (const start of [0, 0.04, 0.08, 0.12]) click(track, start, 500 + 1500 * start, 0.4);
    track.noise({ start: 0.1, length: 0.34, swell: 0.6, pitch: [1500, 240] }, 2.5);
  }),
  sentinel_pain: effect(0.42, HALF, 0.75, (track) =>
    track.strike({ length: 0.5, pitch: 236 }, PLATE).tone({ length: 0.3, swell: 0.1, pitch: [150, 100], gain: 0.4 }, 3),
  ),
  sentinel_death: effect(1.3, HALF, 0.9, (track) => {
    track
      .tone({ length: 0.7, swell: 0.05, pitch: [170, 38], gain: 0.5 }, 3)
      .noise({ length: 1.2, swell: 0.04, pitch: [3800, 1400], gain: 0.25 });
    clatter(thud(track, 0.45, 52, 0.45, 1.6), 12, 0.45, 1.05, 0.35).strike(
      { start: 0.45, length: 0.7, pitch: 150, gain: 0.6 },
      PLATE,
    );
  }),
  sentinel_step: effect(0.28, LOW, 0.6, (track) =>
    click(thud(track, 0, 58, 0.2), 0.07, 700, 0.12).strike({ length: 0.25, pitch: 190, gain: 0.3 }, PLATE),
  ),
  wisp_alert: effect(0.55, HALF, 0.6, (track) => {
    for (const [index, pitch] of [620, 830, 1170].entries())
      track.tone({ start: 0.1 * index, length: 0.13, swell: 0.2, pitch: [pitch, pitch * 1.25] }, 1.4, 0.5);
    track.echo(0.35, 0.4);
  }),
  wisp_attack: effect(0.38, HALF, 0.7, (track) =>
    thud(track, 0, 150, 0.12).noise({ length: 0.37, swell: 0.06, pitch: [2000, 330] }, 2),
  ),
  wisp_pain: effect(0.25, HALF, 0.6, (track) =>
    track.strike({ length: 0.28, pitch: 740 }, BAR).tone({ length: 0.2, pitch: [1500, 800] }, 2, 0.13),
  ),
  wisp_death: effect(0.9, HALF, 0.75, (track) =>
    clatter(thud(track, 0, 120, 0.2), 11, 0.15, 0.78, 0.4).tone(
      { length: 0.65, swell: 0.03, pitch: [1400, 110], gain: 0.4 },
      2,
      0.07,
    ),
  ),
};
