// The renderer keeps no record of which face took a pixel, so this works that out from the frame's depths.
import { distanceTo, normalOf } from "../../../src/geometry/plane.ts";
import { addScaled, cross, dot, normalize, subtract, type Vector } from "../../../src/geometry/vector.ts";
import { cornersOf } from "../../../src/geometry/winding.ts";
import type { Level } from "../../../src/level/level.ts";
import { planeAt, windingAt } from "../../../src/level/rows.ts";
import { NONE } from "../../../src/level/tables.ts";
import type { Camera } from "../../../src/world/camera.ts";
import { HEIGHT, WIDTH } from "./lesson.ts";
import { raysOf } from "./shots.ts";

const EPSILON = 0.05;

export const eyeOf = ({ origin: [x, y, z] }: Camera): Vector => [x, y, z];

/** The nodes from front to back. */
export function nodesInOrder(level: Level, eye: Vector, node = 0): number[] {
  if (node < 0) return [];
  const near = distanceTo(planeAt(level, level.nodes.plane[node]), eye) >= 0 ? 0 : 1;
  const side = (index: number) => nodesInOrder(level, eye, level.nodes.children[2 * node + index]);
  return [...side(near), node, ...side(1 - near)];
}

/** For each pixel, its face of the world or NONE. */
export function ownersOf(level: Level, camera: Camera, inverseDepth: Float32Array): Int32Array {
  const eye = eyeOf(camera);
  const rayAt = raysOf(camera);
  const faces = Array.from({ length: level.models.faces[1] }, (_, face) => {
    const plane = planeAt(level, level.faces.plane[face]);
    const edges = cornersOf(windingAt(level, level.faces.corners, face)).map((from, index, corners) => {
      const inwards = normalize(cross(normalOf(plane), subtract(corners[(index + 1) % corners.length], from)));
      return (point: Vector) => dot(subtract(point, from), inwards) > -EPSILON;
    });
    const isFront = distanceTo(plane, eye) > 0;
    return (point: Vector) =>
      isFront && Math.abs(distanceTo(plane, point)) < EPSILON && edges.every((isInside) => isInside(point));
  });
  let last = NONE;
  return Int32Array.from({ length: WIDTH * HEIGHT }, (_, at) => {
    if (inverseDepth[at] === 0) return NONE;
    const point = addScaled(eye, rayAt((at % WIDTH) + 0.5, Math.floor(at / WIDTH) + 0.5), 1 / inverseDepth[at]);
    if (!faces[last]?.(point)) last = faces.findIndex((holds) => holds(point));
    return last;
  });
}
