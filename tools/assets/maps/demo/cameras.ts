// The flight behind the title, and the benchmark's tour.
import type { Point } from "../kit/brush.ts";
import type { Site } from "../kit/site.ts";

/** Each shot is a few stations: position, pitch and yaw. The title's menu covers the left of the picture. */
// biome-ignore format: one shot a line
const SHOTS = [
  [[-330, -1760, 70, -7, 94], [-220, -1420, 110, -9, 96], [-20, -1080, 100, -13, 100]],
  [[-190, 220, 60, -14, 80], [60, 300, 110, -12, 108], [210, 440, 150, -8, 135]],
  [[640, 576, 56, 0, 4], [1300, 576, 56, 0, 4]],
  [[2290, 560, 60, -8, 92], [2380, 1000, 90, -6, 116]],
  [[2020, 1690, -350, -2, 192], [1500, 1640, -356, -3, 186]],
  [[-2090, 520, 60, -12, 160], [-2300, 640, 200, 4, 140], [-2600, 700, 380, 16, 96]],
  [[-1700, 950, 60, -18, 30], [-1400, 930, 260, -10, 32], [-1100, 1000, 430, -2, 24]],
  [[0, 1240, 60, -12, 100], [0, 1900, 130, -14, 102]],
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
  for (const [shot, stations] of SHOTS.entries()) {
    for (const [index, [x, y, z, pitch, yaw]] of stations.entries()) {
      const keys = {
        targetname: `shot${shot}_${index}`,
        mangle: `${pitch} ${yaw} 0`,
        speed: 70,
        spawnflags: Number(index === 0),
      };
      map.put(
        "info_flight",
        [x, y, z],
        index + 1 < stations.length ? { ...keys, target: `shot${shot}_${index + 1}` } : keys,
      );
    }
  }
  for (const point of TOUR) map.put("info_tour", point);
}
