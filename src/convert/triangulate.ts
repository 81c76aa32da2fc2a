// Cuts a convex polygon into triangles. The compiler has put corners along straight edges, to mend T-junctions. A fan
// would give those corners triangles with no area, and so open the cracks again. So ears are clipped, and only where both
// the ear and the rest of the polygon have an area.
import { cross, distance, length, subtract, type Vector } from "../geometry/vector.ts";

/** Units by which a corner must stand off a line to count as beside it. Welding moves corners by about this. */
const MIN_HEIGHT = 0.01;

function heightOver(from: Vector, to: Vector, point: Vector): number {
  return length(cross(subtract(to, from), subtract(point, from))) / (distance(from, to) || Infinity);
}

/** Three places in `corners` for each triangle. */
export function triangulate(corners: readonly Vector[]): number[] {
  const left = [...corners.keys()];
  const triangles: number[] = [];
  const at = (place: number) => left[(place + left.length) % left.length];
  while (left.length > 3) {
    let [best, shortest] = [0, Infinity];
    for (let place = 0; place < left.length; place++) {
      const [from, to] = [corners[at(place - 1)], corners[at(place + 1)]];
      const diagonal = distance(from, to);
      if (diagonal >= shortest || heightOver(from, to, corners[at(place)]) < MIN_HEIGHT) continue;
      const hasRest = left.some((other) => other !== at(place) && heightOver(from, to, corners[other]) >= MIN_HEIGHT);
      if (hasRest) [best, shortest] = [place, diagonal];
    }
    triangles.push(at(best - 1), at(best), at(best + 1));
    left.splice(best, 1);
  }
  return [...triangles, ...left];
}
