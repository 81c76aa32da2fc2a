// The flight behind the title, and the benchmark's tour.
import type { Point } from "../kit/brush.ts";
import type { Site } from "../kit/site.ts";

/** Each shot is a few stations: position, pitch and yaw. The title's menu covers the left of the picture. */
// biome-ignore format: one shot a line
const SHOTS = [
  [[-330, -1760, 70, -7, 94], [-220, -1420, 110, -9, 96], [-20, -1080, 100, -13, 100]],
  [[-190, 220, 60, -14, 80], [60, 300, 110, -12, 108], [210, 440, 150, -8, 135]],
  [[640, 576, 56, 0, 8], [1180, 576, 56, 0, 14]],
  [[2290, 560, 60, -8, 92], [2380, 1000, 90, -6, 116]],
  [[2020, 1690, -350, -2, 192], [1720, 1650, -340, 0, 178]],
  [[-2860, 760, 56, -12, 350], [-2700, 660, 90, -8, 10], [-2560, 520, 130, -4, 80]],
  [[-1700, 1020, 420, 16, 22], [-1500, 1096, 410, 10, 18], [-1260, 1180, 400, 8, 0]],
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
