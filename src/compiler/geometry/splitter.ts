// Chooses the plane that parts a node's polygons. Structural polygons are used up before any other.
//
// A subtree of n polygons is taken to cost n to some power, and a candidate costs the sum over its two sides. At a
// power of 1 only the number of polygons counts, so the fewest splits win; higher powers favour equal halves.
import { axialPlane } from "../../geometry/plane.ts";
import { seededRandom } from "../../geometry/random.ts";
import { ACROSS, areaOf, BACK, FRONT } from "../../geometry/winding.ts";
import type { TreeOptions } from "./options.ts";
import type { PlaneSet, SharedPlane } from "./planes.ts";
import { type Polygon, sideOf } from "./polygon.ts";
import { buildTree, type ChooseSplitter } from "./tree.ts";

export interface Candidate {
  readonly plane: SharedPlane;
  /** Polygons wholly in front, wholly behind, and cut in two. The rest lie in the plane. */
  readonly front: number;
  readonly back: number;
  readonly splits: number;
  /** The lowest wins. */
  readonly cost: number;
}

/**
 * By effort, from 0 for a tree that will be thrown away: how many polygons offer their planes, and how many of the
 * best candidates are then tried out, by building the whole subtree, at nodes of up to `trialSize` polygons.
 */
const EFFORTS = [
  { samples: 6, trials: 0, trialSize: 0 },
  { samples: 10, trials: 0, trialSize: 0 },
  { samples: 32, trials: 0, trialSize: 0 },
  { samples: 64, trials: 3, trialSize: 48 },
  { samples: 96, trials: 4, trialSize: 384 },
  { samples: 128, trials: 6, trialSize: 4096 },
];

/** Among fewer polygons, a node that holds none of them does not pay for itself. */
const LEAST_FOR_FREE_PLANES = 16;

/** Given `planes`, the weighed choice may also be a free plane: one that no polygon lies in. */
export function splitterFor(options: Required<TreeOptions>, planes?: PlaneSet): ChooseSplitter {
  const random = seededRandom(1);
  return (all) => {
    if (options.strategy === "weighed") return chooseWeighed(all, options, planes);
    const polygons = eligible(all);
    if (options.strategy === "first") return polygons[0].plane;
    if (options.strategy === "random") return polygons[Math.floor(random() * polygons.length)].plane;
    if (options.strategy === "largest") return least(polygons, ({ winding }) => -areaOf(winding)).plane;
    return (polygons.find(({ plane }) => plane.axis >= 0) ?? polygons[0]).plane;
  };
}

function chooseWeighed(polygons: readonly Polygon[], options: Required<TreeOptions>, planes?: PlaneSet): SharedPlane {
  if (polygons.length === 1) return polygons[0].plane;
  const candidates = weighCandidates(polygons, options, planes);
  const { trials, trialSize } = EFFORTS[options.effort];
  if (polygons.length > trialSize || candidates.length === 1) return least(candidates, ({ cost }) => cost).plane;

  const chooseQuickly = splitterFor({ ...options, effort: 1 }, planes);
  const tryOut = ({ plane }: Candidate) => {
    const tree = buildTree(polygons, (some) => (some === polygons ? plane : chooseQuickly(some)));
    const nodes = tree.size >> 1;
    return nodes + tree.splits / 2 + (powerOf(options.balance) - 1) * tree.totalDepth;
  };
  return least(candidates.sort((a, b) => a.cost - b.cost).slice(0, trials), tryOut).plane;
}

/** The planes of evenly spaced polygons, each with what it would do to them all. */
export function weighCandidates(
  polygons: readonly Polygon[],
  options: Required<TreeOptions>,
  planes?: PlaneSet,
): Candidate[] {
  const pool = eligible(polygons);
  const samples = Math.min(pool.length, EFFORTS[options.effort].samples);
  const power = powerOf(options.balance);
  const candidates: Candidate[] = [];
  for (let sample = 0; sample < samples; sample++) {
    const { plane, bounds } = pool[Math.floor(((sample + 0.5) * pool.length) / samples)];
    if (!isAmong(candidates, plane)) candidates.push(weigh(plane, polygons, power));

    // The planes of terrain graze half the landscape, and those of a dome shave off one polygon each. An axial plane
    // at the edge of one of their polygons does far better.
    if (!planes || plane.axis >= 0 || pool.length < LEAST_FOR_FREE_PLANES) continue;
    const free = weigh(planes.exactly(axialPlane(sample % 3, 1, bounds[sample % 6])), polygons, power);
    if (free.front > 0 && free.back > 0) candidates.push(free);
  }
  return candidates;
}

function weigh(plane: SharedPlane, polygons: readonly Polygon[], power: number): Candidate {
  let front = 0;
  let back = 0;
  let splits = 0;
  for (let index = 0; index < polygons.length; index++) {
    const side = sideOf(polygons[index], plane);
    front += +(side === FRONT);
    back += +(side === BACK);
    splits += +(side === ACROSS);
  }
  return { plane, front, back, splits, cost: (front + splits) ** power + (back + splits) ** power };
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

function least<Item>(items: readonly Item[], measure: (item: Item) => number): Item {
  let best = items[0];
  let lowest = Infinity;
  items.forEach((item) => {
    const value = measure(item);
    if (value >= lowest) return;
    best = item;
    lowest = value;
  });
  return best;
}
