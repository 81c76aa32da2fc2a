// Point queries against the level's BSP tree.
import { length, scale, type Vector } from "../../geometry/vector.ts";
import { Contents, type Level } from "../../level/level.ts";
import { NONE } from "../../level/tables.ts";

/** A point is in open space when it is this many units from every wall: a little more than the kernels require. */
const CLEARANCE = 0.05;
/** No step at all, and the 26 ways out of the middle of a cube, shortest first. Ties are in the order in which ericw-tools tries the axes. */
const DIRECTIONS = Array.from({ length: 27 }, (_, i): Vector => {
  const [x, y, z] = [i, i / 3, i / 9].map((place) => [0, -1, 1][Math.floor(place) % 3]);
  return [x, y, z];
}).sort((a, b) => length(a) - length(b));
/** Authors put lights on walls and just inside them. These steps bring one out, if they can far enough to light the wall. */
const NUDGES = [2, 0.125].flatMap((step) => DIRECTIONS.map((direction) => scale(direction, step)));

export function rootOf(level: Level): number {
  return level.nodes.count > 0 ? 0 : ~0;
}

export function isSolidLeaf({ leaves }: Level, leaf: number): boolean {
  return (
    leaves.cell[leaf] === NONE || leaves.contents[leaf] === Contents.Solid || leaves.contents[leaf] === Contents.Sky
  );
}

/** The leaves within `radius` of a point, and maybe a few more. */
export function leavesNear(level: Level, [x, y, z]: Vector, radius: number): number[] {
  const { equation } = level.planes;
  const leaves: number[] = [];
  const stack = [rootOf(level)];
  for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
    if (node < 0) {
      leaves.push(~node);
      continue;
    }
    const at = 4 * level.nodes.plane[node];
    const height = equation[at] * x + equation[at + 1] * y + equation[at + 2] * z - equation[at + 3];
    if (height >= -radius) stack.push(level.nodes.children[2 * node]);
    if (height < radius) stack.push(level.nodes.children[2 * node + 1]);
  }
  return leaves;
}

/** Whether a point is in the level's open space or in its detail, and not in a structural wall or the void. */
export function isInCell({ nodes, leaves, planes: { equation } }: Level, [x, y, z]: Vector): boolean {
  let node = nodes.count > 0 ? 0 : ~0;
  while (node >= 0 && nodes.cell[node] === NONE) {
    const at = 4 * nodes.plane[node];
    const isBehind = equation[at] * x + equation[at + 1] * y + equation[at + 2] * z < equation[at + 3];
    node = nodes.children[2 * node + Number(isBehind)];
  }
  return node >= 0 || leaves.cell[~node] !== NONE;
}

/** The point itself if it is clear of every wall, or else a clear one close by. */
export function findOpenSpace(level: Level, point: Vector): Vector | undefined {
  for (const [x, y, z] of NUDGES) {
    const moved: Vector = [point[0] + x, point[1] + y, point[2] + z];
    if (!leavesNear(level, moved, CLEARANCE).some((leaf) => isSolidLeaf(level, leaf))) return moved;
  }
  return undefined;
}
