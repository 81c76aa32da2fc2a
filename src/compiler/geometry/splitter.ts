// Chooses the plane that parts a node's polygons. Structural polygons are used up before any other.
//
// A subtree of n polygons is taken to cost n to some power, and a candidate costs the sum over its two sides. At a
// power of 1 only the number of polygons counts, so the fewest splits win; higher powers favour equal halves.

import { minBy } from "../../geometry/min-by.ts";
import { axialPlane } from "../../geometry/plane.ts";
import { seededRandom } from "../../geometry/random.ts";
import { areaOf } from "../../geometry/winding.ts";
import { Census, type Count } from "./census.ts";
import type { TreeOptions } from "./options.ts";
import type { PlaneSet, SharedPlane } from "./planes.ts";
import type { Polygon } from "./polygon.ts";
import { buildTree, type ChooseSplitter } from "./tree.ts";

export interface Candidate extends Count {
  readonly plane: SharedPlane;
  /** The lowest wins. */
  readonly cost: number;
}

/**
 * By effort, from 0 for a tree that will be thrown away: how many polygons offer their planes, against how many those
 * are weighed, and how many of the best are then tried out at nodes of up to `trialSize` polygons.
 */
const EFFORTS = [
  { offers: 10, voters: 48, trials: 0, trialSize: 0 },
  { offers: 10, voters: Infinity, trials: 0, trialSize: 0 },
  { offers: 32, voters: Infinity, trials: 0, trialSize: 0 },
  { offers: 64, voters: Infinity, trials: 3, trialSize: 48 },
  { offers: 96, voters: Infinity, trials: 4, trialSize: 384 },
  { offers: 128, voters: Infinity, trials: 6, trialSize: 4096 },
];

/** Among fewer polygons, a node that holds none of them does not pay for itself. */
const LEAST_FOR_FREE_PLANES = 16;

/** Given `planes`, the weighed choice may also be a free plane: one that no polygon lies in. */
export function splitterFor(options: Required<TreeOptions>, planes?: PlaneSet): ChooseSplitter {
  if (options.splitter === "weighed") {
    const weigher = new Weigher(options, planes);
    return (polygons) => weigher.choose(polygons);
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

/** The candidates that the weighed choice has at a node. */
export function weighCandidates(polygons: readonly Polygon[], options: Required<TreeOptions>): Candidate[] {
  return new Weigher(options).weighAll(polygons);
}

class Weigher {
  private readonly census = new Census();
  private readonly power: number;

  constructor(
    private readonly options: Required<TreeOptions>,
    private readonly planes?: PlaneSet,
  ) {
    this.power = powerOf(options.balance);
  }

  choose(polygons: readonly Polygon[]): SharedPlane {
    if (polygons.length === 1) return polygons[0].plane;
    const candidates = this.weighAll(polygons);
    const { trials, trialSize } = EFFORTS[this.options.effort];
    if (polygons.length > trialSize || candidates.length === 1) return minBy(candidates, ({ cost }) => cost).plane;
    const best = candidates.sort((a, b) => a.cost - b.cost).slice(0, trials);
    return minBy(best, ({ plane }) => this.tryOut(plane, polygons)).plane;
  }

  /** The planes of evenly spaced polygons, each with what it would do at the node. */
  weighAll(polygons: readonly Polygon[]): Candidate[] {
    const { planes } = this;
    const { offers, voters } = EFFORTS[this.options.effort];
    const pool = eligible(polygons);
    const candidates: Candidate[] = [];
    this.census.take(evenlySpaced(polygons, voters));
    evenlySpaced(pool, offers).forEach(({ plane, bounds }, index) => {
      if (!isAmong(candidates, plane)) candidates.push(this.weigh(plane));

      // The planes of terrain graze half the landscape, and those of a dome shave off one polygon each. An axial plane
      // at the edge of one of their polygons does far better.
      if (!planes || plane.axis >= 0 || pool.length < LEAST_FOR_FREE_PLANES) return;
      const free = this.weigh(planes.exactly(axialPlane(index % 3, 1, bounds[index % 6])));
      if (free.front > 0 && free.back > 0) candidates.push(free);
    });
    return candidates;
  }

  private weigh(plane: SharedPlane): Candidate {
    const { front, back, splits } = this.census.count(plane);
    return { plane, front, back, splits, cost: (front + splits) ** this.power + (back + splits) ** this.power };
  }

  /** The cost of the subtree that starts with this plane and goes on quickly. */
  private tryOut(plane: SharedPlane, polygons: readonly Polygon[]): number {
    const quick = new Weigher({ ...this.options, effort: 1 }, this.planes);
    const tree = buildTree(polygons, (some) => (some === polygons ? plane : quick.choose(some)));
    const nodes = tree.size >> 1;
    return nodes + tree.splits / 2 + (this.power - 1) * tree.totalDepth;
  }
}

function evenlySpaced<Item>(items: readonly Item[], most: number): readonly Item[] {
  if (items.length <= most) return items;
  const chosen: Item[] = [];
  for (let index = 0; index < most; index++) chosen.push(items[Math.floor(((index + 0.5) * items.length) / most)]);
  return chosen;
}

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
