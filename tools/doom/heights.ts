// Compares a compiled level's floors and ceilings with the WAD's nodes, at random points near its lines.
import type { Chunk } from "../../src/formats/binary.ts";
import type { DoomLevel, Point } from "../../src/formats/doom/level.ts";
import { seededRandom } from "../../src/geometry/random.ts";
import type { Level } from "../../src/level/level.ts";
import { NONE } from "../../src/level/tables.ts";
import { cellAt } from "../../src/world/point.ts";
import { Sweep } from "../../src/world/sweep.ts";
import { Nodes } from "./nodes.ts";

/** Units. Node builders round their points, and lines carry thin bars, so nearer to a line nothing is certain. */
const CLEARANCE = 1.5;
const FURTHEST = 256;
const TOLERANCE = 0.1;
/** Flat, and just wide enough not to slip down the seam between two brushes. */
const PROBE = [-0.01, -0.01, 0, 0.01, 0.01, 0];

export interface Comparison {
  compared: number;
  /** Of those, the points in rooms that nothing can enter, which the compiler has filled. */
  filled: number;
  readonly faults: string[];
}

export function compareHeights(
  level: Level,
  { lines, file }: DoomLevel,
  lumps: ReadonlyMap<string, Chunk>,
  tries: number,
): Comparison {
  const nodes = new Nodes(lumps, file);
  const random = seededRandom(1);
  const sweep = new Sweep(level);
  const movers = level.entities.filter(({ keys }) => /^func_(floor|ceiling)$/.test(keys.classname));
  const heightFrom = (from: number[], end: number) => {
    sweep.run(from, [from[0], from[1], end], PROBE);
    for (const { model } of movers) sweep.againstModel(model, [0, 0, 0]);
    return sweep.end[2];
  };

  const result: Comparison = { compared: 0, filled: 0, faults: [] };
  for (let count = 0; count < tries; count++) {
    const { from, to } = lines[Math.floor(random() * lines.length)];
    const [share, reach, angle] = [random(), FURTHEST * random() ** 3 + CLEARANCE, 2 * Math.PI * random()];
    const x = from.x + share * (to.x - from.x) + reach * Math.cos(angle);
    const y = from.y + share * (to.y - from.y) + reach * Math.sin(angle);
    const expected = nodes.heightsAt({ x, y });
    if (!expected || expected.ceiling <= expected.floor || lines.some((line) => isNear({ x, y }, line.from, line.to)))
      continue;
    const middle = [x, y, (expected.floor + expected.ceiling) / 2];
    const [floor, ceiling] = [heightFrom(middle, expected.floor - 64), heightFrom(middle, expected.ceiling + 64)];
    result.compared++;
    if (cellAt(level, middle) === NONE) result.filled++;
    if (Math.max(Math.abs(floor - expected.floor), Math.abs(ceiling - expected.ceiling)) < TOLERANCE) continue;
    const found = `${floor.toFixed(1)} to ${ceiling.toFixed(1)}`;
    result.faults.push(
      `at ${x.toFixed(1)} ${y.toFixed(1)} sector ${expected.sector} is ${expected.floor} to ${expected.ceiling}, not ${found}`,
    );
  }
  return result;
}

function isNear({ x, y }: Point, from: Point, to: Point): boolean {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const share = Math.min(Math.max(((x - from.x) * dx + (y - from.y) * dy) / (dx * dx + dy * dy), 0), 1);
  return (from.x + share * dx - x) ** 2 + (from.y + share * dy - y) ** 2 < CLEARANCE ** 2;
}
