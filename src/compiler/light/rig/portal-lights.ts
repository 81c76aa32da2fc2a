// Light goes through a linked portal as a copy of itself behind the partner, which shines only out of that opening.
import { add, addScaled, distance, dot, subtract, type Vector } from "../../../geometry/vector.ts";
import type { Level } from "../../../level/level.ts";
import { NONE } from "../../../level/tables.ts";
import { type Light, type Opening, rangeOf } from "./light.ts";

function openingOf({ linkedPortals, linkedCorners }: Level, row: number): Opening {
  const [x, y, , offset] = linkedPortals.plane.subarray(4 * row);
  const [first, count] = linkedPortals.corners.subarray(2 * row);
  const corners = Array.from({ length: count }, (_, i) => linkedCorners.position.subarray(3 * (first + i)));
  const sideways = corners.map((corner) => x * corner[1] - y * corner[0]);
  const heights = corners.map((corner) => corner[2]);
  const [left, right, bottom, top] = [sideways, heights].flatMap((all) => [Math.min(...all), Math.max(...all)]);
  const foot = addScaled([x * offset, y * offset, bottom], [-y, x, 0], (left + right) / 2);
  return { normal: [x, y, 0], foot, halfWidth: (right - left) / 2, height: top - bottom };
}

/** A light that projects a texture does not go through, and none goes through a pair that starts closed. */
export function copiesThroughPortals(level: Level, lights: readonly Light[]): Light[] {
  const { partner, startsClosed } = level.linkedPortals;
  return Array.from(partner).flatMap((other, row) => {
    if (other === NONE || startsClosed[row]) return [];
    const [entrance, exit] = [openingOf(level, row), openingOf(level, other)];
    const cosine = -dot(entrance.normal, exit.normal);
    const sine = entrance.normal[1] * exit.normal[0] - entrance.normal[0] * exit.normal[1];
    const turned = ([x, y, z]: Vector): Vector => [cosine * x - sine * y, sine * x + cosine * y, z];
    return lights.flatMap((light): Light[] => {
      const offset = light.isSun ? light.position : subtract(light.position, entrance.foot);
      const gap = light.isSun ? 0 : distance(light.position, entrance.foot) - entrance.halfWidth - entrance.height;
      if (light.projector || dot(offset, entrance.normal) <= 0 || gap >= rangeOf(light)) return [];
      const position = light.isSun ? turned(offset) : add(exit.foot, turned(offset));
      const spot = light.spot && { ...light.spot, aim: turned(light.spot.aim) };
      return [{ ...light, position, spot, through: { entrance, exit } }];
    });
  });
}
