// The flight behind the title, and the benchmark's tour.
import type { Point } from "../kit/brush.ts";
import type { Site } from "../kit/site.ts";

/** Position, pitch and yaw. */
const FLIGHT = [
  [-330, -1720, 110, -7, 80],
  [-190, -1380, 120, -9, 86],
  [0, -1000, 90, -12, 90],
];

const TOUR: readonly Point[] = [
  [0, -1600, 94],
  [0, -760, 46],
  [0, -256, 46],
  [0, 300, 46],
  [488, 576, 46],
  [1232, 576, 46],
  [2336, 960, 46],
  [2336, 1784, -114],
  [1672, 1664, -360],
  [940, 1664, -338],
  [-900, 576, 46],
  [-2528, 576, 46],
  [-2260, 960, 366],
  [-1280, 1096, 366],
  [0, 1660, 46],
  [0, 2460, 94],
];

export function cameras(map: Site): void {
  for (const [index, [x, y, z, pitch, yaw]] of FLIGHT.entries()) {
    const next = index + 1 < FLIGHT.length && { target: `flight${index + 1}` };
    map.put("info_flight", [x, y, z], {
      targetname: `flight${index}`,
      mangle: `${pitch} ${yaw} 0`,
      spawnflags: Number(index === 0),
      ...next,
    });
  }
  for (const point of TOUR) map.put("info_tour", point);
}
