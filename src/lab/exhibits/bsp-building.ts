// Builds a tree from a floor plan with the compiler's own code, and keeps what happened at each node. Each wall
// becomes an upright polygon, so the compiler works in three dimensions as always and the plan is the view from above.
import { type Address, GeometryKernel } from "../../compiler/geometry/kernel.ts";
import { DEFAULT_TREE_OPTIONS, type TreeOptions } from "../../compiler/geometry/options.ts";
import { splitterFor } from "../../compiler/geometry/splitter.ts";
import { EXACT_EPSILON } from "../../geometry/epsilons.ts";
import { axialPlane, distanceTo, type Plane, planeThrough } from "../../geometry/plane.ts";
import type { Vector } from "../../geometry/vector.ts";
import {
  ACROSS,
  BACK,
  classify,
  clip,
  cornersOf,
  FRONT,
  ON,
  type Winding,
  windingOnPlane,
} from "../../geometry/winding.ts";
import { type FloorPlan, PLAN_HEIGHT, PLAN_WIDTH, type Point } from "./floor-plans.ts";

export type Wall = readonly Point[];

/** A node, or a leaf. */
export interface PlanNode {
  /** The part of the floor that is its own. */
  readonly region: readonly Point[];
  /** All the walls in that part. A leaf has none. */
  readonly walls: readonly Wall[];
  readonly depth: number;
  readonly split?: Split;
}

export interface Split {
  /** From 1, in the order that the compiler chose the splitters. */
  readonly number: number;
  readonly plane: Plane;
  /** Where the plane crosses the region, and the walls that lie along it. */
  readonly line: Wall;
  readonly walls: readonly Wall[];
  /** The planes that the compiler's score weighed, the cheapest first. */
  readonly candidates: readonly Candidate[];
  readonly front: PlanNode;
  readonly back: PlanNode;
}

interface Candidate {
  readonly plane: Plane;
  /** Walls wholly in front, wholly behind, and cut in two. */
  readonly front: number;
  readonly back: number;
  readonly splits: number;
  readonly cost: number;
  /** Those that lie along it. */
  readonly walls: readonly Wall[];
  readonly isChosen: boolean;
}

/** Enough to weigh every wall of a plan, and too little to look ahead, so the cheapest candidate is the one chosen. */
const EFFORT = 2;
/** Any height would do. */
const WALL_HEIGHT = 8;

export function buildPlanTree(loops: readonly FloorPlan[], given: TreeOptions): PlanNode {
  const kernel = new GeometryKernel();
  const { exports } = kernel;
  const splitter = splitterFor(kernel, { ...DEFAULT_TREE_OPTIONS, effort: EFFORT, ...given }, false);
  const itemsOf = (list: Address) => [...kernel.addressesIn(list)];
  const windingsOf = (polygons: Address) =>
    itemsOf(polygons).map((polygon) => kernel.windingAt(exports.windingOfPolygon(polygon)));
  let splitCount = 0;

  const describe = (polygons: Address, floor: Winding, depth: number): PlanNode => {
    const region = fromAbove(floor);
    const windings = windingsOf(polygons);
    if (windings.length === 0) return { region, walls: [], depth };
    const plane = kernel.planeAt(exports.chooseSplitter(splitter, polygons));
    const candidates = itemsOf(exports.scoreCandidates(splitter, polygons)).map((candidate): Candidate => {
      const own = kernel.planeAt(exports.planeOfCandidate(candidate));
      const [front, back, splits] = [FRONT, BACK, ACROSS].map((side) => exports.countOfCandidate(candidate, side));
      const [cost] = kernel.numbersAt(candidate, 1);
      const walls = windings.filter((winding) => classify(winding, own, EXACT_EPSILON) === ON).map(fromAbove);
      return { plane: own, front, back, splits, cost, walls, isChosen: own === plane || own === kernel.reverse(plane) };
    });
    const onSide = (side: number) => exports.polygonsOnSide(polygons, plane.address, side);
    const child = (side: number) => describe(onSide(side), clip(floor, plane, side, EXACT_EPSILON) ?? [], depth + 1);
    // As in the compiler, the whole front subtree is built before the back one.
    const split = {
      number: ++splitCount,
      plane,
      line: lineAcross(floor, plane),
      walls: windingsOf(onSide(ON)).map(fromAbove),
      candidates: candidates.sort((a, b) => a.cost - b.cost),
      front: child(FRONT),
      back: child(BACK),
    };
    return { region, walls: windings.map(fromAbove), depth, split };
  };
  const floor = windingOnPlane(axialPlane(2, 1, 0), [-1, -1, 0, PLAN_WIDTH, PLAN_HEIGHT, 0]);
  const root = describe(kernel.storeList(polygonsOf(kernel, loops)), floor, 0);
  kernel.close();
  return root;
}

/** The split of a node, if the tree has grown that far after so many steps. */
export function splitAfter(node: PlanNode, steps: number): Split | undefined {
  return node.split && node.split.number <= steps ? node.split : undefined;
}

/** Every node and leaf so far, from back to front: at each node the far side, the node, then the eye's side. */
export function backToFront(node: PlanNode, eye: Point, steps = Infinity): PlanNode[] {
  const split = splitAfter(node, steps);
  if (!split) return [node];
  const [far, near] = distanceTo(split.plane, [...eye, 0]) >= 0 ? [split.back, split.front] : [split.front, split.back];
  return [...backToFront(far, eye, steps), node, ...backToFront(near, eye, steps)];
}

export function measure(root: PlanNode, steps = Infinity): { nodes: number; splits: number; depth: number } {
  const all = backToFront(root, [0, 0], steps);
  const pieces = all.reduce((sum, node) => sum + (splitAfter(node, steps) ?? node).walls.length, 0);
  return {
    // Leaves and nodes alternate, with a leaf at each end.
    nodes: (all.length - 1) / 2,
    splits: pieces - root.walls.length,
    depth: Math.max(...all.map(({ depth }) => depth)),
  };
}

function polygonsOf(kernel: GeometryKernel, loops: readonly FloorPlan[]): Address[] {
  return loops.flatMap((loop) =>
    loop.flatMap((from, index) => {
      const to = loop[(index + 1) % loop.length];
      const corners: Vector[] = [
        [...from, 0],
        [...from, WALL_HEIGHT],
        [...to, WALL_HEIGHT],
        [...to, 0],
      ];
      const plane = planeThrough(corners[2], corners[1], corners[0]);
      if (!plane) return [];
      return kernel.exports.newPolygon(kernel.share(plane).address, kernel.storeWinding(corners.flat()), 0, true);
    }),
  );
}

function fromAbove(winding: Winding): Point[] {
  return cornersOf(winding).flatMap(([x, y, z]): Point[] => (z === 0 ? [[x, y]] : []));
}

function lineAcross(floor: Winding, plane: Plane): Wall {
  const part = clip(floor, plane, FRONT, EXACT_EPSILON) ?? floor;
  return fromAbove(part).filter((point) => Math.abs(distanceTo(plane, [...point, 0])) <= EXACT_EPSILON);
}
