// The two drawings of the BSP exhibit. A node has the same number and colour in both.
import {
  backToFront,
  measure,
  type PlanNode,
  type Split,
  splitAfter,
  type Wall,
} from "../../../lab/exhibits/bsp-building.ts";
import { type FloorPlan, PLAN_HEIGHT, PLAN_WIDTH, type Point } from "../../../lab/exhibits/floor-plans.ts";
import { closed } from "../../../lab/steps/marks.ts";
import { discShape, pathShape, textShape } from "../panel.ts";

/** The tree after some steps. */
export interface Growth {
  readonly root: PlanNode;
  readonly steps: number;
  readonly eye: Point;
  /** From back to front: nodes and leaves, then the nodes alone. The last leaf holds the eye. */
  readonly all: readonly PlanNode[];
  readonly nodes: readonly PlanNode[];
  /** The node that the last step made, until the tree is finished. */
  readonly newest: PlanNode | undefined;
}

export function growthOf(root: PlanNode, steps: number, eye: Point): Growth {
  const all = backToFront(root, eye, steps);
  const nodes = all.filter((node) => splitAfter(node, steps));
  const newest = steps < measure(root).nodes ? nodes.find(({ split }) => split?.number === steps) : undefined;
  return { root, steps, eye, all, nodes, newest };
}

/** From blue for the first to be painted to amber for the last. */
export function orderColor(node: PlanNode, { nodes }: Growth): string {
  return `oklch(0.78 0.13 ${265 - (200 * nodes.indexOf(node)) / Math.max(1, nodes.length - 1)})`;
}

function badge(node: PlanNode, at: Point, radius: number, growth: Growth): SVGElement[] {
  return [
    discShape(node === growth.newest ? "badge newest" : "badge", at, radius, `fill: ${orderColor(node, growth)}`),
    textShape("dark", String(node.split?.number), at, 1.2 * radius),
  ];
}

/** The middle of the longest. */
function middleOf(walls: readonly Wall[]): Point {
  const lengthOf = ([from, to]: Wall) => Math.hypot(to[0] - from[0], to[1] - from[1]);
  const [from, to] = walls.reduce((a, b) => (lengthOf(b) > lengthOf(a) ? b : a));
  return [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
}

/** The cheapest few, the dearest, and the chosen one wherever it comes. */
export function letteredCandidates({ candidates }: Split) {
  const shown = candidates.filter(({ isChosen }, rank) => isChosen || rank < 5 || rank === candidates.length - 1);
  const rivals = shown.filter(({ isChosen }) => !isChosen);
  return shown.map((candidate) => ({ ...candidate, letter: "abcdef".charAt(rivals.indexOf(candidate)) }));
}

export function planShapes(loops: readonly FloorPlan[], growth: Growth): SVGElement[] {
  const { all, nodes, newest, eye } = growth;
  const leaves = all.filter((node) => !nodes.includes(node));
  const choice = newest?.split;
  const walls = nodes.flatMap((node) => (node.split?.walls ?? []).map((wall) => ({ node, wall })));
  return [
    pathShape("floor", loops),
    pathShape("lit", [leaves[leaves.length - 1].region]),
    pathShape("accepted filled bare", choice ? [choice.front.region] : []),
    pathShape("rejected filled bare", choice ? [choice.back.region] : []),
    pathShape(
      "trail dashed",
      nodes.map((node) => node.split?.line ?? []),
    ),
    pathShape(
      "ink thick",
      leaves.flatMap((leaf) => leaf.walls),
    ),
    pathShape("current thick", choice && newest ? [choice.line] : []),
    pathShape("current thin", newest ? [closed(newest.region)] : []),
    ...walls.map(({ node, wall }) => pathShape("wall", [wall], `stroke: ${orderColor(node, growth)}`)),
    ...nodes.flatMap((node) => badge(node, middleOf(node.split?.walls ?? []), 1.25, growth)),
    ...(choice ? letteredCandidates(choice) : []).map(({ letter, walls }) =>
      textShape("halo", letter, middleOf(walls), 2.4),
    ),
    discShape("eye", eye, 1.3),
    discShape("pupil", eye, 0.55),
  ];
}

/** Laid out for the finished tree, so that nothing moves as it grows. */
export function treeShapes(growth: Growth): SVGElement[] {
  const { root, steps, all } = growth;
  const inOrder = (node: PlanNode): PlanNode[] =>
    node.split ? [...inOrder(node.split.front), node, ...inOrder(node.split.back)] : [node];
  const columns = inOrder(root);
  const deepest = Math.max(...columns.map(({ depth }) => depth));
  const placeOf = (node: PlanNode): Point => [
    1.5 + ((PLAN_WIDTH - 4) * columns.indexOf(node)) / (columns.length - 1),
    2 + Math.min(5.5, (PLAN_HEIGHT - 4.5) / deepest) * node.depth,
  ];
  const eyeLeaf = all[all.length - 1];
  const links = growth.nodes.flatMap((node) =>
    (node.split ? [node.split.front, node.split.back] : []).map((child) => ({ node, child })),
  );
  const toEye = links.filter(({ child }) => inOrder(child).includes(eyeLeaf));
  return [
    pathShape(
      "trail",
      links.map(({ node, child }) => [node, child].map(placeOf)),
    ),
    pathShape(
      "ink thick",
      toEye.map(({ node, child }) => [node, child].map(placeOf)),
    ),
    ...all.flatMap((node) => {
      const at = placeOf(node);
      if (splitAfter(node, steps)) return badge(node, at, 1.35, growth);
      if (node.split) return [discShape("waiting", at, 1.35), textShape("trail", "…", at, 1.6)];
      return node === eyeLeaf
        ? [discShape("eye", at, 0.9), discShape("pupil", at, 0.4)]
        : [discShape("handle", at, 0.4)];
    }),
  ];
}
