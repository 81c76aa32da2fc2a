// Small noises that many sounds are built from.
import { BAR, BELL, type Track } from "./track.ts";

export function thud(track: Track, start: number, pitch: number, length: number, gain = 1): Track {
  return track
    .tone({ start, length, pitch: [pitch * 1.6, pitch * 0.6], gain })
    .noise({ start, length: length * 0.7, pitch: pitch * 3, gain: gain * 0.6 });
}

export function click(track: Track, start: number, pitch: number, gain = 1): Track {
  return track.strike({ start, length: 0.07, pitch, gain }, BAR).noise({ start, length: 0.02, pitch: pitch * 3, gain });
}

/** A bubble's note rises as it nears the surface. */
export function bubble(track: Track, start: number, pitch: number, gain = 1): Track {
  return track.tone({ start, length: 0.03 + 35 / pitch, pitch: [pitch, pitch * 1.9], gain });
}

export function bubbles(track: Track, count: number, from: number, to: number, pitch: number, gain: number): Track {
  return track.scatter(count, from, to, (start) =>
    bubble(track, start, pitch * track.between(0.5, 1.8), gain * track.between(0.3, 1)),
  );
}

/** Loose parts falling. */
export function clatter(track: Track, count: number, from: number, to: number, gain: number): Track {
  return track.scatter(count, from, to, (start) =>
    click(track, start, track.between(500, 1700), gain * track.between(0.3, 1)),
  );
}

/** Bells, `spacing` seconds apart, in semitones above the D over middle C. */
export function chime(track: Track, semitones: readonly number[], spacing: number): Track {
  for (const [index, semitone] of semitones.entries()) {
    const start = index * spacing;
    track.strike({ start, length: 1.3 * (track.seconds - start), pitch: 293.66 * 2 ** (semitone / 12) }, BELL);
  }
  return track.echo(0.3, track.seconds);
}
