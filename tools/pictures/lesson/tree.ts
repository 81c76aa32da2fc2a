// The BSP tree: its splitters on the plan, and the whole of it as a diagram.
import { addScaled, distance, subtract } from "../../../src/geometry/vector.ts";
import { Contents, type Level } from "../../../src/level/level.ts";
import { planeAt } from "../../../src/level/rows.ts";
import { nameOf } from "./lesson.ts";
import { crossing, planPanel } from "./plan.ts";
import { badge, dot, INK, line, type Panel, type Point, tag, text } from "./svg.ts";

const childrenOf = (level: Level, node: number) => [...level.nodes.children.subarray(2 * node, 2 * node + 2)];

/** The nodes above the cells that have open space on both sides, level by level. `depth` counts only such nodes. */
export function forksOf(level: Level): { node: number; depth: number }[] {
  const isOpen = (node: number) => node >= 0 || level.leaves.contents[~node] !== Contents.Solid;
  const below = (node: number, depth: number): { node: number; depth: number }[] => {
    if (node < 0 || level.nodes.cell[node] >= 0) return [];
    const children = childrenOf(level, node);
    const own = children.every(isOpen) ? [{ node, depth }] : [];
    return [...own, ...children.flatMap((child) => below(child, depth + own.length))];
  };
  return below(0, 0).sort((a, b) => a.depth - b.depth);
}

/** The forks from depth `from` to `to` are new, and those above them are old. */
export function splittersPanel(caption: string, level: Level, from: number, to: number): Panel {
  return planPanel(caption, level, (plan) => {
    plan.cells(() => INK.culled);
    plan.walls();
    const forks = forksOf(level).filter(({ depth }) => depth <= to);
    const lines = forks.map(({ node }) =>
      crossing(plan.areas.get(node) ?? [], planeAt(level, level.nodes.plane[node])),
    );
    for (const [index, ends] of lines.entries()) plan.line(ends, forks[index].depth < from ? INK.blue : INK.seen, 2.5);
    for (const [index, [a, b]] of lines.entries()) {
      if (forks[index].depth < from) continue;
      // Splitters are often only a wall apart, so their numbers stand at different places along them.
      const share = [0.5, 0.72, 0.28][index % 3];
      const [x, y] = addScaled(a, subtract(b, a), share);
      // A number would hide a splitter that only crosses a doorway.
      plan.badge([distance(a, b) < 100 ? x - 48 : x, y], `${index + 1}`, INK.seen, 9);
    }
  });
}

export function treePanel(level: Level, maxDepth: number): Panel {
  const ROW = 27;
  const forks = forksOf(level).map(({ node }) => node);
  const draw = (width: number) => {
    const [edges, marks]: string[][] = [[], []];
    const pitch = width / (level.nodes.count + level.leaves.count + 1);
    let column = 0;
    // In order, with the front child on the left.
    const place = (node: number, depth: number): Point => {
      const [front, back] = node < 0 ? [] : childrenOf(level, node);
      const left = node >= 0 && place(front, depth + 1);
      const here = [pitch * ++column, ROW * (depth + 0.5)];
      const right = node >= 0 && place(back, depth + 1);
      if (left && right) edges.push(line([left, here, right], INK.grey, 1.2));
      marks.push(markOf(node, here));
      return here;
    };
    const markOf = (node: number, [x, y]: Point) => {
      if (forks.includes(node)) return badge([x, y], `${forks.indexOf(node) + 1}`, INK.seen, 10);
      if (node >= 0) return dot([x, y], 4.5, level.nodes.cell[node] >= 0 ? INK.violet : INK.blue);
      if (level.leaves.contents[~node] !== Contents.Solid)
        return badge([x, y], nameOf(level, level.leaves.cell[~node]), INK.teal, 9);
      return tag("rect", { x: x - 4, y: y - 4, width: 8, height: 8, fill: INK.grey });
    };
    const [x, y] = place(0, 0);
    return [...edges, ...marks, text([x - 90, y - 8], "The root: the floor", 14)];
  };
  return { caption: "", aspect: (ROW * (maxDepth + 1)) / 876, draw };
}
