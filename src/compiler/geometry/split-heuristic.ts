// The split heuristic: chooses the plane that divides a node's polygons.
// Structural polygons are used up before any other.
//
// A subtree of n polygons is taken to cost n to some power, and a candidate costs the sum over its two sides. At a
// power of 1 only the number of polygons counts, so the fewest splits win; higher powers favour equal halves.

import { ON_EPSILON } from "../../geometry/epsilons.ts";
import { minBy } from "../../geometry/min-by.ts";
import { axialPlane } from "../../geometry/plane.ts";
import { seededRandom } from "../../geometry/random.ts";
import { ACROSS, areaOf, BACK, FRONT } from "../../geometry/winding.ts";
import type { TreeOptions } from "./options.ts";
import type { PlaneSet, SharedPlane } from "./planes.ts";
import { type Polygon, sideOf } from "./polygon.ts";
import { buildTree, type ChooseSplitter } from "./tree.ts";

export interface Candidate extends SplitCount {
  readonly plane: SharedPlane;
  /** The lowest wins. */
  readonly cost: number;
}

/**
 * One row for each `--effort`; row 0 is for the outside fill's rough tree. At each node, the planes of `candidateCount`
 * polygons are scored against a sample of `sampleCount` polygons. At nodes of up to `trialSize` polygons, the best
 * `trials` candidates are then compared by building their subtrees.
 */
const EFFORTS = [
  { candidateCount: 10, sampleCount: 48, trials: 0, trialSize: 0 },
  { candidateCount: 10, sampleCount: Infinity, trials: 0, trialSize: 0 },
  { candidateCount: 32, sampleCount: Infinity, trials: 0, trialSize: 0 },
  { candidateCount: 64, sampleCount: Infinity, trials: 3, trialSize: 48 },
  { candidateCount: 96, sampleCount: Infinity, trials: 4, trialSize: 384 },
  { candidateCount: 128, sampleCount: Infinity, trials: 6, trialSize: 4096 },
];

/** Among fewer polygons, a node that holds none of them does not pay for itself. */
const MIN_POLYGONS_FOR_FREE_PLANES = 16;

/** Given `planes`, the heuristic's choice may also be a free plane: one that no polygon lies in. */
export function splitterFor(options: Required<TreeOptions>, planes?: PlaneSet): ChooseSplitter {
  if (options.splitter === "weighed") {
    const heuristic = new SplitHeuristic(options, planes);
    return (polygons) => heuristic.choose(polygons);
  }
  const random = seededRandom(1);
  return (all) => {
    const polygons = eligible(all);
    if (options.splitter === "first") return polygons[0].plane;
    if (options.splitter === "random") return polygons[Math.floor(random() * polygons.length)].plane;
    if (options.splitter === "largest") return minBy(polygons, ({ winding }) => -areaOf(winding)).plane;
    return (polygons.find(({ plane }) => plane.axis >= 0) ?? polygons[0]).plane;
  };
}

/** The candidates that the heuristic scores at a node. */
export function scoreCandidates(polygons: readonly Polygon[], options: Required<TreeOptions>): Candidate[] {
  return new SplitHeuristic(options).scoreAll(polygons);
}

class SplitHeuristic {
  private readonly counter = new SplitCounter();
  private readonly power: number;

  constructor(
    private readonly options: Required<TreeOptions>,
    private readonly planes?: PlaneSet,
  ) {
    this.power = powerOf(options.balance);
  }

  choose(polygons: readonly Polygon[]): SharedPlane {
    if (polygons.length === 1) return polygons[0].plane;
    const candidates = this.scoreAll(polygons);
    const { trials, trialSize } = EFFORTS[this.options.effort];
    if (polygons.length > trialSize || candidates.length === 1) return minBy(candidates, ({ cost }) => cost).plane;
    const best = candidates.sort((a, b) => a.cost - b.cost).slice(0, trials);
    return minBy(best, ({ plane }) => this.tryOut(plane, polygons)).plane;
  }

  /** The planes of evenly spaced polygons, each with what it would do at the node. */
  scoreAll(polygons: readonly Polygon[]): Candidate[] {
    const { planes } = this;
    const { candidateCount, sampleCount } = EFFORTS[this.options.effort];
    const pool = eligible(polygons);
    const candidates: Candidate[] = [];
    this.counter.take(evenlySpaced(polygons, sampleCount));
    evenlySpaced(pool, candidateCount).forEach(({ plane, bounds }, index) => {
      if (!isAmong(candidates, plane)) candidates.push(this.score(plane));

      // The planes of terrain graze half the landscape, and those of a dome shave off one polygon each. An axial plane
      // at the edge of one of their polygons does far better.
      if (!planes || plane.axis >= 0 || pool.length < MIN_POLYGONS_FOR_FREE_PLANES) return;
      const free = this.score(planes.exactly(axialPlane(index % 3, 1, bounds[index % 6])));
      if (free.front > 0 && free.back > 0) candidates.push(free);
    });
    return candidates;
  }

  private score(plane: SharedPlane): Candidate {
    const { front, back, splits } = this.counter.count(plane);
    return { plane, front, back, splits, cost: (front + splits) ** this.power + (back + splits) ** this.power };
  }

  /** The cost of the subtree that starts with this plane and goes on quickly. */
  private tryOut(plane: SharedPlane, polygons: readonly Polygon[]): number {
    const quick = new SplitHeuristic({ ...this.options, effort: 1 }, this.planes);
    const tree = buildTree(polygons, (some) => (some === polygons ? plane : quick.choose(some)));
    const nodes = tree.size >> 1;
    // A split counts as half a node, as many of the pieces merge again. Depth counts more as the balance rises.
    return nodes + tree.splits / 2 + (this.power - 1) * tree.totalDepth;
  }
}

function evenlySpaced<Item>(items: readonly Item[], limit: number): readonly Item[] {
  if (items.length <= limit) return items;
  const chosen: Item[] = [];
  for (let index = 0; index < limit; index++) chosen.push(items[Math.floor(((index + 0.5) * items.length) / limit)]);
  return chosen;
}

/**
 * The constants are tuned, not derived; docs/compiler.md has the measurements. The power starts just above 1, so that
 * of two planes with equal splits the more even one wins. The default balance of 0.5 gives 1.2, above which the count
 * of nodes rises faster than the depth falls. Squaring gives half of the option's range to the powers below that.
 */
function powerOf(balance: number): number {
  return 1.02 + 0.72 * balance * balance;
}

function isAmong(candidates: readonly Candidate[], plane: SharedPlane): boolean {
  return candidates.some((known) => known.plane === plane || known.plane === plane.reverse);
}

function eligible(polygons: readonly Polygon[]): readonly Polygon[] {
  const structural = polygons.filter((polygon) => polygon.structural);
  return structural.length > 0 ? structural : polygons;
}

// Counts what a plane would do to a node's polygons, which is the inner loop of choosing a splitter. Their boxes are
// copied into one flat array, and a polygon itself is looked at only where a sloping plane crosses its box.

/** Polygons wholly in front, wholly behind, and cut in two. The rest lie in the plane. */
export interface SplitCount {
  readonly front: number;
  readonly back: number;
  readonly splits: number;
}

export class SplitCounter {
  private polygons: readonly Polygon[] = [];
  /** Kept from node to node, since making a typed array costs more than counting a small node. */
  private boxes = new Float64Array(0);

  take(polygons: readonly Polygon[]): void {
    this.polygons = polygons;
    if (this.boxes.length < 6 * polygons.length) this.boxes = new Float64Array(6 * polygons.length);
    const { boxes } = this;
    for (let index = 0; index < polygons.length; index++) {
      const { bounds } = polygons[index];
      for (let side = 0; side < 6; side++) boxes[6 * index + side] = bounds[side];
    }
  }

  count(plane: SharedPlane): SplitCount {
    return plane.axis >= 0 ? this.countAxial(plane) : this.countSloping(plane);
  }

  private countAxial({ axis, position, facesUp }: SharedPlane): SplitCount {
    const { boxes } = this;
    const end = 6 * this.polygons.length;
    const high = position + ON_EPSILON;
    const low = position - ON_EPSILON;
    let above = 0;
    let below = 0;
    let splits = 0;
    for (let at = axis; at < end; at += 6) {
      const isAbove = +(boxes[at + 3] > high);
      const isBelow = +(boxes[at] < low);
      above += isAbove;
      below += isBelow;
      splits += isAbove & isBelow;
    }
    return { front: (facesUp ? above : below) - splits, back: (facesUp ? below : above) - splits, splits };
  }

  private countSloping(plane: SharedPlane): SplitCount {
    const { boxes, polygons } = this;
    const { x, y, z, distance } = plane;
    // The sides of a box that meet at the corner furthest behind the plane.
    const hindX = x < 0 ? 3 : 0;
    const hindY = y < 0 ? 4 : 1;
    const hindZ = z < 0 ? 5 : 2;
    let front = 0;
    let back = 0;
    let splits = 0;
    for (let index = 0, at = 0; index < polygons.length; index++, at += 6) {
      const min = x * boxes[at + hindX] + y * boxes[at + hindY] + z * boxes[at + hindZ] - distance;
      const max = x * boxes[at + 3 - hindX] + y * boxes[at + 5 - hindY] + z * boxes[at + 7 - hindZ] - distance;
      const side = min > ON_EPSILON ? FRONT : max < -ON_EPSILON ? BACK : sideOf(polygons[index], plane);
      front += +(side === FRONT);
      back += +(side === BACK);
      splits += +(side === ACROSS);
    }
    return { front, back, splits };
  }
}
