// Builds a tree from a floor plan with the compiler's own code, and keeps what happened at each node. Each wall
// becomes an upright polygon, so the compiler works in three dimensions as always and the plan is the view from above.
import { DEFAULT_TREE_OPTIONS, type TreeOptions } from "../../compiler/geometry/options.ts";
import { PlaneSet } from "../../compiler/geometry/planes.ts";
import { makePolygon, type Polygon } from "../../compiler/geometry/polygon.ts";
import { type Candidate, scoreCandidates, splitterFor } from "../../compiler/geometry/split-heuristic.ts";
import { buildTree, type TreeNode } from "../../compiler/geometry/tree.ts";
import { EXACT_EPSILON } from "../../geometry/epsilons.ts";
import { axialPlane, distanceTo, type Plane, planeThrough } from "../../geometry/plane.ts";
import type { Vector } from "../../geometry/vector.ts";
import { BACK, classify, clip, cornersOf, FRONT, ON, type Winding, windingOnPlane } from "../../geometry/winding.ts";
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
  readonly candidates: readonly (Candidate & { readonly walls: readonly Wall[]; readonly isChosen: boolean })[];
  readonly front: PlanNode;
  readonly back: PlanNode;
}

/** Enough to weigh every wall of a plan, and too little to look ahead, so the cheapest candidate is the one chosen. */
const EFFORT = 2;
/** Any height would do. */
const WALL_HEIGHT = 8;

export function buildPlanTree(loops: readonly FloorPlan[], given: TreeOptions): PlanNode {
  const options = { ...DEFAULT_TREE_OPTIONS, effort: EFFORT, ...given };
  const choose = splitterFor(options);
  const asked: (readonly Polygon[])[] = [];
  const tree = buildTree(polygonsOf(loops), (polygons) => {
    asked.push(polygons);
    return choose(polygons);
  });
  // The compiler builds its nodes in the order of a walk.
  const nodes = tree.walk().filter((node) => node.plane);

  const describe = (node: TreeNode, floor: Winding, depth: number): PlanNode => {
    const { plane } = node;
    const region = fromAbove(floor);
    if (!plane) return { region, walls: [], depth };
    const polygons = asked[nodes.indexOf(node)];
    const candidates = scoreCandidates(polygons, options).map((candidate) => ({
      ...candidate,
      walls: polygons.filter((polygon) => classify(polygon.winding, candidate.plane, EXACT_EPSILON) === ON).map(wallOf),
      isChosen: candidate.plane === plane || candidate.plane === plane.reverse,
    }));
    const split = {
      number: nodes.indexOf(node) + 1,
      plane,
      line: lineAcross(floor, plane),
      walls: node.polygons.map(wallOf),
      candidates: candidates.sort((a, b) => a.cost - b.cost),
      front: describe(node.front, clip(floor, plane, FRONT, EXACT_EPSILON) ?? [], depth + 1),
      back: describe(node.back, clip(floor, plane, BACK, EXACT_EPSILON) ?? [], depth + 1),
    };
    return { region, walls: polygons.map(wallOf), depth, split };
  };
  return describe(tree.root, windingOnPlane(axialPlane(2, 1, 0), [-1, -1, 0, PLAN_WIDTH, PLAN_HEIGHT, 0]), 0);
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

function polygonsOf(loops: readonly FloorPlan[]): Polygon[] {
  const planes = new PlaneSet();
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
      return plane ? [makePolygon(planes.exactly(plane), corners.flat(), null, true)] : [];
    }),
  );
}

function fromAbove(winding: Winding): Point[] {
  return cornersOf(winding).flatMap(([x, y, z]): Point[] => (z === 0 ? [[x, y]] : []));
}

function wallOf({ winding }: Polygon): Wall {
  return fromAbove(winding);
}

function lineAcross(floor: Winding, plane: Plane): Wall {
  const part = clip(floor, plane, FRONT, EXACT_EPSILON) ?? floor;
  return fromAbove(part).filter((point) => Math.abs(distanceTo(plane, [...point, 0])) <= EXACT_EPSILON);
}
