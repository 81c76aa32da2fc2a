import { add, cross, dot, scale, subtract } from "../../src/geometry/vector.ts";
import { cornersOf } from "../../src/geometry/winding.ts";
import { ALGORITHMS } from "../../src/lab/algorithms/index.ts";
import { run } from "../../src/lab/run.ts";

/** How far along `direction` a ray meets a convex polygon, from either side. */
export function rayTester(origin, corners): (direction) => number {
  const spokes = corners.map((corner) => subtract(corner, origin));
  // The ray must pass on the same side of each plane through the origin and an edge.
  const sides = spokes.map((spoke, at) => cross(spoke, spokes[(at + 1) % spokes.length]));
  const normal = sides.reduce(add);
  const height = dot(normal, spokes[0]);
  return (direction) => {
    const along = (vector) => vector[0] * direction[0] + vector[1] * direction[1] + vector[2] * direction[2];
    return height !== 0 && sides.every((side) => along(side) * height >= 0) ? height / along(normal) : Infinity;
  };
}

/** The depth at each pixel, from every polygon in turn. It uses none of the lab's own geometry. */
export function bruteForceDepths(stage, { camera, width, height }) {
  const eye = [...camera.origin];
  const [pitch, yaw] = [...camera.angles].map((degrees) => (degrees * Math.PI) / 180);
  const forward = [Math.cos(pitch) * Math.cos(yaw), Math.cos(pitch) * Math.sin(yaw), -Math.sin(pitch)];
  const right = [Math.sin(yaw), -Math.cos(yaw), 0];
  const pixelSize = (2 * Math.tan((camera.fieldOfView * Math.PI) / 360)) / width;
  const fronts = stage.polygons
    .filter(({ plane }) => dot([plane.x, plane.y, plane.z], eye) > plane.distance)
    .map(({ winding }) => rayTester(eye, cornersOf(winding)));
  const depthAt = (pixel, offsetX = 0, offsetY = 0) => {
    const x = (pixel % width) + 0.5 + offsetX - width / 2;
    const y = height / 2 - Math.floor(pixel / width) - 0.5 - offsetY;
    const ray = add(forward, add(scale(right, x * pixelSize), scale(cross(right, forward), y * pixelSize)));
    return fronts.reduce((nearest, distanceTo) => Math.min(nearest, distanceTo(ray)), Infinity);
  };
  return { atCenters: Array.from({ length: width * height }, (_, pixel) => depthAt(pixel)), depthAt };
}

/** In pixels. A centre this near to an edge may take either side: the renderers move edges a little, to settle ties. */
const ON_EDGE = 0.001;

export function wrongPixels({ inverseDepth }, { atCenters, depthAt }, tolerance = 1e-3): number {
  const agrees = (pixel, depth) => Math.abs(inverseDepth[pixel] - 1 / depth) <= tolerance / depth;
  const isOnEdge = (pixel) =>
    [-ON_EDGE, ON_EDGE].some((x) => [-ON_EDGE, ON_EDGE].some((y) => agrees(pixel, depthAt(pixel, x, y))));
  return atCenters.filter((depth, pixel) => !agrees(pixel, depth) && !isOnEdge(pixel)).length;
}

export async function drawWith(name, stage, options) {
  return run(await ALGORITHMS[name].prepare(stage), stage, options);
}
