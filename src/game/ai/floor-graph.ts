// Where a walker can go. Portals say nothing of floors, so a path through them may lead over a balcony's edge. This
// graph's nodes are places to stand, on a square lattice, and its edges are strides that the walker's own box can make
// through the static world. It is worked out only as searches reach it, and is then kept.
//
// The graph depends on nothing but the level, so it is no part of a game's state: a search gives the same answer
// whether or not its strides have been tried before.
import { vec3 } from "gl-matrix";
import { Queue } from "../../geometry/queue.ts";
import { Contents, type Level } from "../../level/level.ts";
import { contentsAt } from "../../world/point.ts";
import { type Box, SKIN, Sweep } from "../../world/sweep.ts";
import { type Vector, vector } from "../../world/vector.ts";
import { levelDistance, WALKABLE } from "../motion/body.ts";

/** Units between the lattice's points. In the open a stride spans two, which leaves a quarter as many nodes. */
const SPACING = 16;
/** The deepest step down that a walker takes. */
export const DROP = 48;
const WAYS = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
];
/** A search has arrived within so many units of its goal, across and in height. */
const ARRIVAL = 48;
const ARRIVAL_HEIGHT = 40;
/** Beyond this many, all nodes are forgotten. */
const MAX_NODES = 200_000;

interface Node {
  readonly place: Vector;
  /** A long stride can be made from it in every direction. */
  isOpen: boolean;
  neighbours: readonly Node[] | null;
}

export class FloorGraph {
  private readonly nodes = new Map<number, Node>();
  private readonly sweep: Sweep;
  private readonly raised = vector();
  private readonly goal = vector();

  constructor(
    private readonly level: Level,
    private readonly box: Box,
    private readonly stepHeight: number,
  ) {
    this.sweep = new Sweep(level);
  }

  /** A* over at most `budget` nodes. Gives the places on the way, the last first; or null. */
  search(from: Vector, to: Vector, budget: number): Vector[] | null {
    if (this.nodes.size > MAX_NODES) this.nodes.clear();
    const queue = new Queue();
    const visits: { readonly node: Node; readonly cost: number; readonly previous: number }[] = [];
    const costs = new Map<number, number>();
    const offer = (node: Node, cost: number, previous: number, spacing: number) => {
      const key = keyOf(node.place, spacing);
      if (cost >= (costs.get(key) ?? Number.POSITIVE_INFINITY)) return;
      costs.set(key, cost);
      const [x, y, z] = node.place;
      const left = Math.abs(to[0] - x) + Math.abs(to[1] - y) + Math.abs(to[2] - z);
      queue.push(visits.push({ node, cost, previous }) - 1, cost + left);
    };
    for (const node of this.nodesRound(from)) offer(node, levelDistance(from, node.place), -1, SPACING);

    for (let tried = 0; tried < budget && queue.size > 0; tried++) {
      const at = queue.pop();
      const { node, cost } = visits[at];
      if (levelDistance(node.place, to) < ARRIVAL && Math.abs(node.place[2] - to[2]) < ARRIVAL_HEIGHT) {
        const way: Vector[] = [];
        for (let back = at; back >= 0; back = visits[back].previous) way.push(visits[back].node.place.slice());
        return way;
      }
      // Long strides that set out from beside a wall lie on four interleaved lattices. Any one will do in the open.
      for (const next of this.neighboursOf(node)) {
        offer(next, cost + vec3.distance(node.place, next.place), at, node.isOpen ? 2 * SPACING : SPACING);
      }
    }
    return null;
  }

  private nodesRound(place: Vector): Node[] {
    const [x, y] = [SPACING * Math.floor(place[0] / SPACING), SPACING * Math.floor(place[1] / SPACING)];
    return [0, 1, 2, 3].flatMap(
      (corner) => this.stride(place, x + SPACING * (corner & 1), y + SPACING * (corner >> 1)) ?? [],
    );
  }

  private neighboursOf(node: Node): readonly Node[] {
    if (node.neighbours) return node.neighbours;
    const [x, y] = node.place;
    const strides = (length: number) =>
      WAYS.flatMap(([east, north]) => this.stride(node.place, x + length * east, y + length * north) ?? []);
    const long = strides(2 * SPACING);
    node.isOpen = long.length === WAYS.length;
    node.neighbours = node.isOpen ? long : strides(SPACING);
    return node.neighbours;
  }

  /** Up by a step, along and down. Under a low lintel, along at the floor's own height. */
  private stride(from: Vector, x: number, y: number): Node | undefined {
    const { sweep, box, raised, goal, level } = this;
    vec3.copy(raised, sweep.run(from, vec3.set(goal, from[0], from[1], from[2] + this.stepHeight + SKIN), box).end);
    if (sweep.run(raised, vec3.set(goal, x, y, raised[2]), box).fraction < 1) {
      if (sweep.run(from, vec3.set(goal, x, y, from[2]), box).fraction < 1) return undefined;
    }
    const { end, normal } = sweep.run(goal, vec3.set(raised, x, y, from[2] - DROP), box);
    if (normal[2] < WALKABLE) return undefined;
    // Rounded up, so that a node has one height whichever neighbour found it.
    const place = vector(x, y, Math.ceil(end[2] - 2 * SKIN) + 4 * SKIN);
    const liquid = contentsAt(level, vec3.set(goal, x, y, place[2] + box[2] + 1));
    if (liquid === Contents.Lava || liquid === Contents.Slime) return undefined;
    const key = keyOf(place, SPACING);
    const node = this.nodes.get(key) ?? { place, isOpen: false, neighbours: null };
    this.nodes.set(key, node);
    return node;
  }
}

/** One number for a square of the plan and a whole height. It is exact for places within 65,536 units. */
function keyOf([x, y, z]: Vector, spacing: number): number {
  const square = (Math.floor(x / spacing) + 4096) * 8192 + Math.floor(y / spacing) + 4096;
  return 2 * (square * 131_072 + Math.floor(z) + 65_536) + Number(spacing > SPACING);
}
