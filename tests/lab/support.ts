import { add, cross, dot, scale, subtract } from "../../src/geometry/vector.ts";
import { cornersOf } from "../../src/geometry/winding.ts";
import { ALGORITHMS } from "../../src/lab/algorithms/index.ts";
import { run } from "../../src/lab/run.ts";

/** How far along `direction` the ray meets a convex polygon, from either side, by Möller and Trumbore's test. */
export function hitDistance(origin, direction, corners): number {
  for (let last = 2; last < corners.length; last++) {
    const [toB, toC] = [subtract(corners[last - 1], corners[0]), subtract(corners[last], corners[0])];
    const offset = subtract(origin, corners[0]);
    const [p, q] = [cross(direction, toC), cross(offset, toB)];
    const [u, v, t] = [dot(offset, p), dot(direction, q), dot(toC, q)].map((value) => value / dot(toB, p));
    if (u >= 0 && v >= 0 && u + v <= 1 && t > 0) return t;
  }
  return Infinity;
}

/** The depth at each pixel, from every polygon in turn. It uses none of the lab's own geometry. */
export function bruteForceDepths(stage, { camera, width, height }): number[] {
  const eye = [...camera.origin];
  const [pitch, yaw] = [...camera.angles].map((degrees) => (degrees * Math.PI) / 180);
  const forward = [Math.cos(pitch) * Math.cos(yaw), Math.cos(pitch) * Math.sin(yaw), -Math.sin(pitch)];
  const right = [Math.sin(yaw), -Math.cos(yaw), 0];
  const pixelSize = (2 * Math.tan((camera.fieldOfView * Math.PI) / 360)) / width;
  const fronts = stage.polygons
    .filter(({ plane }) => dot([plane.x, plane.y, plane.z], eye) > plane.distance)
    .map(({ winding }) => cornersOf(winding));
  return Array.from({ length: width * height }, (_, pixel) => {
    const [x, y] = [(pixel % width) + 0.5 - width / 2, height / 2 - Math.floor(pixel / width) - 0.5];
    const ray = add(forward, add(scale(right, x * pixelSize), scale(cross(right, forward), y * pixelSize)));
    return fronts.reduce((nearest, corners) => Math.min(nearest, hitDistance(eye, ray, corners)), Infinity);
  });
}

export function wrongPixels({ inverseDepth }, depths, tolerance = 1e-3): number {
  return depths.filter((depth, pixel) => Math.abs(inverseDepth[pixel] - 1 / depth) > tolerance / depth).length;
}

export async function drawWith(name, stage, shot) {
  return run(await ALGORITHMS[name].prepare(stage), stage, shot);
}
