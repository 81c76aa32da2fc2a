// The benchmark's tour: a level turn on each of sixteen spots.
import { Contents, type Level } from "../level/level.ts";
import { Camera } from "../world/camera.ts";
import { cellCenters, contentsAt } from "../world/point.ts";
import { Sweep } from "../world/sweep.ts";
import { type Vector, vector } from "../world/vector.ts";
import { readVector } from "./keys.ts";

const SPOTS = 16;
const FRAMES_PER_TURN = 64;
const CLEARANCE = [-12, -12, -12, 12, 12, 12];

export function tourCameras(level: Level): Camera[] {
  return tourSpots(level).flatMap(([x, y, z]) => {
    return Array.from({ length: FRAMES_PER_TURN }, (_, i) => Camera.at(x, y, z, 0, (360 * i) / FRAMES_PER_TURN));
  });
}

/** The level's `info_tour` points; failing those, its starts, items and monsters; failing those, its cells. */
export function tourSpots(level: Level): Vector[] {
  const sweep = new Sweep(level);
  const isOpen = (eye: Vector) => {
    return contentsAt(level, eye) === Contents.Empty && !sweep.run(eye, eye, CLEARANCE).startsInside;
  };
  const choices = [
    placesOf(level, /^info_tour$/, 0),
    placesOf(level, /^(info_player|item_|weapon_|monster_)/, 24).filter(isOpen),
    cellCenters(level).filter(isOpen),
  ];
  const spots = choices.find((places) => places.length > 0) ?? [vector()];
  return Array.from({ length: SPOTS }, (_, i) => spots[Math.floor((i * spots.length) / SPOTS)]);
}

function placesOf(level: Level, classes: RegExp, lift: number): Vector[] {
  return level.entities.flatMap(({ keys }) => {
    const origin = classes.test(keys.classname) ? readVector(keys.origin) : null;
    return origin ? [vector(origin[0], origin[1], origin[2] + lift)] : [];
  });
}
