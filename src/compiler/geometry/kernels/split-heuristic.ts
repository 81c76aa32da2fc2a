// The split heuristic: chooses the plane that divides a node's polygons.
// Structural polygons are used up before any other.
//
// A subtree of n polygons is taken to cost n to some power, and a candidate costs the sum over its two sides. At a
// power of 1 only the number of polygons counts, so the fewest splits win; higher powers favour equal halves.
import { none } from "../../../geometry/kernels/references";
import { buildTree, hasStructure } from "./build-tree";
import { NONE, Rule } from "./constants";
import { random } from "./core/host";
import { List, newList, sortedBy } from "./core/list";
import { lasting, newArena, scratch } from "./core/memory";
import { axialPlane, Plane } from "./core/plane";
import { areaOf } from "./core/winding";
import { shareExactly } from "./plane-set";
import { Polygon } from "./polygon";
import { Candidate, newSplitCounter, SplitCounter } from "./split-counter";

/** Among fewer polygons, a node that holds none of them does not pay for itself. */
const MIN_POLYGONS_FOR_FREE_PLANES = 16;

/** Holds the nodes of a subtree that is only being tried. */
const trialArena = newArena();

/** ../splitter.ts describes the counts. */
@unmanaged
export class Splitter {
  power: f64;
  rule: Rule;
  /** Whether it may also choose a free plane: one that no polygon lies in. */
  usesFreePlanes: bool;
  candidateCount: i32;
  sampleCount: i32;
  trials: i32;
  trialSize: i32;
  /** Builds the subtrees of the trials. */
  quick: Splitter;
  /** Each whole number to the power, as far as has been needed. */
  costs: List<f64>;

  choose(polygons: List<Polygon>): Plane {
    if (this.rule !== Rule.Weighed) return chooseByRule(this.rule, eligible(polygons));
    if (polygons.length === 1) return polygons[0].plane;
    const candidates = this.scoreAll(polygons);
    const isTried = polygons.length <= this.trialSize && candidates.length > 1;
    return cheapest(isTried ? this.tryOutBest(candidates, polygons) : candidates).plane;
  }

  /** The planes of evenly spaced polygons, each with what it would do at the node. */
  scoreAll(polygons: List<Polygon>): List<Candidate> {
    const pool = eligible(polygons);
    const counter = newSplitCounter(evenlySpaced(polygons, this.sampleCount));
    const offering = evenlySpaced(pool, this.candidateCount);
    const candidates = newList<Candidate>(scratch, 2 * offering.length);
    for (let index = 0; index < offering.length; index++) {
      const plane = offering[index].plane;
      if (!isAmong(candidates, plane)) candidates.push(this.score(counter, plane));

      // The planes of terrain graze half the landscape, and those of a dome shave off one polygon each. An axial plane
      // at the edge of one of their polygons does far better.
      if (!this.usesFreePlanes || plane.axis !== NONE || pool.length < MIN_POLYGONS_FOR_FREE_PLANES) continue;
      const free = this.score(counter, shareExactly(axialPlane(index % 3, 1, offering[index].bounds[index % 6])));
      if (free.front > 0 && free.back > 0) candidates.push(free);
    }
    return candidates;
  }

  private score(counter: SplitCounter, plane: Plane): Candidate {
    const costs = this.costs;
    while (costs.length <= counter.polygons.length) costs.push(Math.pow(costs.length, this.power));
    const candidate = counter.count(plane);
    candidate.cost = costs[candidate.front + candidate.splits] + costs[candidate.back + candidate.splits];
    return candidate;
  }

  /** The best few, each now with the cost of the subtree that starts with its plane and goes on quickly. */
  private tryOutBest(candidates: List<Candidate>, polygons: List<Polygon>): List<Candidate> {
    const costs = newList<f64>(scratch, candidates.length);
    for (let index = 0; index < candidates.length; index++) costs.push(candidates[index].cost);
    const best = sortedBy(candidates, costs);
    best.length = min(best.length, this.trials);
    const mark = trialArena.mark();
    for (let index = 0; index < best.length; index++) {
      const tree = buildTree(trialArena, polygons, this.quick, false, best[index].plane);
      // A split counts as half a node, as many of the pieces merge again. Depth counts more as the balance rises.
      best[index].cost = <f64>(tree.size >> 1) + <f64>tree.splits / 2 + (this.power - 1) * tree.totalDepth;
      trialArena.release(mark);
    }
    return best;
  }
}

/** It makes no trials until `addTrials` asks for them. */
export function newSplitter(rule: Rule, power: f64, usesFreePlanes: bool, candidates: i32, samples: i32): Splitter {
  const splitter = lasting.make<Splitter>();
  splitter.rule = rule;
  splitter.power = power;
  splitter.usesFreePlanes = usesFreePlanes;
  splitter.candidateCount = candidates;
  splitter.sampleCount = samples;
  splitter.costs = newList<f64>(lasting);
  addTrials(splitter, 0, 0, none<Splitter>());
  return splitter;
}

export function addTrials(splitter: Splitter, trials: i32, trialSize: i32, quick: Splitter): void {
  splitter.trials = trials;
  splitter.trialSize = trialSize;
  splitter.quick = quick;
}

/** The textbook baselines. */
function chooseByRule(rule: Rule, polygons: List<Polygon>): Plane {
  if (rule === Rule.First) return polygons[0].plane;
  if (rule === Rule.Random) return polygons[<i32>(random() * polygons.length)].plane;
  let chosen = polygons[0];
  for (let index = 1; index < polygons.length; index++) {
    const polygon = polygons[index];
    const isBetter =
      rule === Rule.Largest
        ? areaOf(polygon.winding) > areaOf(chosen.winding)
        : polygon.plane.axis !== NONE && chosen.plane.axis === NONE;
    if (isBetter) chosen = polygon;
  }
  return chosen.plane;
}

function cheapest(candidates: List<Candidate>): Candidate {
  let best = candidates[0];
  for (let index = 1; index < candidates.length; index++)
    if (candidates[index].cost < best.cost) best = candidates[index];
  return best;
}

function evenlySpaced(polygons: List<Polygon>, limit: i32): List<Polygon> {
  if (polygons.length <= limit) return polygons;
  const chosen = newList<Polygon>(scratch, limit);
  for (let index = 0; index < limit; index++)
    chosen.push(polygons[<i32>(((<f64>index + 0.5) * polygons.length) / limit)]);
  return chosen;
}

function isAmong(candidates: List<Candidate>, plane: Plane): bool {
  for (let index = 0; index < candidates.length; index++) {
    if (candidates[index].plane === plane || candidates[index].plane === plane.reverse) return true;
  }
  return false;
}

function eligible(polygons: List<Polygon>): List<Polygon> {
  if (!hasStructure(polygons)) return polygons;
  const structural = newList<Polygon>(scratch, polygons.length);
  for (let index = 0; index < polygons.length; index++)
    if (polygons[index].structural) structural.push(polygons[index]);
  return structural;
}
