// Machines in motion, and the air of each place.
import { steps } from "../numbers.ts";
import { bubble, bubbles, click, thud } from "./gestures.ts";
import { HALF, LOW, loop } from "./sound.ts";

export const LOOPS = {
  door_move: loop(0.8, LOW, 0.45, (track) => {
    for (const step of steps(0, 9)) click(track, step * 0.08, step % 2 ? 430 : 510, 0.3);
    track.bed(4, 130, 190, 2, 0.7).note(60, 0.15, 2);
  }),
  stone_move: loop(1, LOW, 0.55, (track) => track.bed(5, 70, 120, 2, 1).bed(22, 250, 800, 4, 0.4)),
  lift_move: loop(1, LOW, 0.5, (track) => {
    for (const step of steps(0, 5)) click(track, step / 6, 340, 0.3);
    track.note(74, 0.3, 2.4).note(111, 0.12, 1).bed(4, 200, 300, 1, 0.3);
  }),
  flame: loop(2, HALF, 0.45, (track) =>
    track.bed(9, 110, 260, 1, 0.5).scatter(26, 0, 2, (start) => {
      track.noise({ start, length: 0.014, pitch: track.between(1200, 4200), gain: track.between(0.4, 1.4) ** 2 }, 2);
    }),
  ),
  wind: loop(6, LOW, 0.5, (track) =>
    track.bed(3, 120, 260, 1, 0.8).bed(4, 330, 800, 9, 0.7).bed(2, 900, 1400, 14, 0.2),
  ),
  drip: loop(5, LOW, 0.5, (track) => {
    for (const start of [0.2, 1.1, 1.45, 2.7, 3.5, 4.3])
      bubble(track, start, track.between(650, 1400), track.between(0.4, 1));
    track.echo(0.7, 1.6);
  }),
  hum: loop(2, LOW, 0.4, (track) =>
    track.note(73.5, 1, 1).note(147.5, 0.4).note(220, 0.25).note(220.5, 0.2).note(587, 0.05),
  ),
  drone: loop(6, LOW, 0.45, (track) => {
    for (const [index, pitch] of [293.7, 349.2, 329.6, 220].entries())
      track.tone({ start: 1.5 * index, length: 3, swell: 0.5, pitch, gain: 0.22 }, 0.7);
    track.note(73.4, 0.5, 0.8).note(110, 0.3, 0.6).note(146.7, 0.2).note(147, 0.15).echo(0.3, 2);
  }),
  water: loop(2, HALF, 0.4, (track) => bubbles(track, 130, 0, 2, 950, 0.5).bed(8, 1400, 2600, 0.8, 0.25)),
  lava: loop(3, LOW, 0.6, (track) =>
    bubbles(track, 15, 0, 3, 130, 0.9).bed(4, 45, 90, 1.5, 0.9).bed(3, 1500, 2500, 1, 0.04),
  ),
  underwater: loop(2.5, LOW, 0.5, (track) => bubbles(track, 9, 0, 2.5, 280, 0.25).bed(4, 70, 170, 2, 1)),
  clockwork: loop(2, LOW, 0.45, (track) => {
    for (const step of steps(0, 7)) click(track, step / 4, step % 2 ? 900 : 700, step % 4 ? 0.2 : 0.6);
    thud(track, 0, 70, 0.3, 0.6).echo(0.4, 0.9);
  }),
};
