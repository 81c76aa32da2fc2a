// A ring is a face as the numbers of its vertices, in order.
import { bulge } from "../../geometry/hull.ts";
import type { Plane } from "../../geometry/plane.ts";
import { WELD } from "../../geometry/tolerances.ts";
import type { Vector } from "../../geometry/vector.ts";
import { MAX_CORNERS } from "../../level/constants.ts";

/** Drops repeated vertices, and spikes that go out and come back along one edge. */
export function withoutFolds(ring: number[]): number[] {
  for (let at = 0; ring.length >= 3 && at < ring.length; at++) {
    const next = ring[(at + 1) % ring.length];
    if (next !== ring[at] && next !== ring[(at + ring.length - 1) % ring.length]) continue;
    ring.splice(at, 1);
    at = -1;
  }
  return ring.length >= 3 ? ring : [];
}

/** Halves a ring that has too many corners, along a chord through its inside, until none has. */
export function limitCorners(
  whole: readonly number[],
  vertices: readonly Vector[],
  plane: Plane,
): (readonly number[])[] {
  if (whole.length <= MAX_CORNERS) return whole.length > 0 ? [whole] : [];
  const rings: (readonly number[])[] = [];
  const pending = [whole];
  for (let ring = pending.pop(); ring; ring = pending.pop()) {
    if (ring.length <= MAX_CORNERS) {
      rings.push(ring);
      continue;
    }
    const count = ring.length;
    const twice = ring.concat(ring);
    const half = count >> 1;
    // Most of these corners are T-junctions in a row, and a chord along the row would cut off nothing.
    const depthOf = (from: number, to: number) => {
      const depths = twice
        .slice(from, to)
        .map((at) => bulge(vertices[twice[from]], vertices[at], vertices[twice[to]], plane));
      return depths.reduce((a, b) => Math.max(a, b));
    };
    const isChord = (from: number) => Math.min(depthOf(from, from + half), depthOf(from + half, from + count)) > WELD;
    const start = Math.max(
      0,
      ring.findIndex((_, from) => isChord(from)),
    );
    pending.push(twice.slice(start, start + half + 1), twice.slice(start + half, start + count + 1));
  }
  return rings;
}
