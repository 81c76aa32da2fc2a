// Cuts a level's plan into convex subsectors along its own lines, with a 2D tree. A subsector belongs to the sector that
// the lines round it name. No sector has to be closed, connected or free of holes for that, and the subsectors tile the
// plan's box with no gap, so the brushes made from them cannot leak.
import { InputError } from "../../formats/diagnostics.ts";
import type { DoomLevel, Line, LineSide, Point, Sector } from "../../formats/doom/level.ts";
import {
  between,
  type Cut,
  endOf,
  middleOf,
  NEAR,
  type Outline,
  placeAlong,
  type Ray,
  rectangle,
  sideOf,
  splitOutline,
} from "./outline.ts";

/** Units of solid round the level. */
const MARGIN = 16;
const CANDIDATES = 12;
/** In segments of imbalance. */
const SPLIT_COST = 6;
const SLANT_COST = 0.1;
/** Lines that cross each other make subsectors in the square of their number. */
const MAX_SUBSECTORS = 100_000;
const MAX_STEPS = 50_000_000;

export interface Subsector {
  readonly outline: Outline;
  /** Undefined in the solid between rooms. */
  readonly sector?: Sector;
  /** For a sector whose lines name it on both sides: the sector round it, which Doom draws in its place. */
  readonly disguise?: Sector;
}

/** A line where it runs along an edge of an outline. */
export interface Border {
  readonly line: Line;
  /** Whether the line's front faces into the outline. */
  readonly facesIn: boolean;
  /** Along the edge's cut. */
  readonly first: number;
  readonly last: number;
}

interface Segment extends Ray {
  readonly line: Line;
}

/** A leaf while it has no `fork`. */
interface Branch {
  fork?: { readonly cut: Cut; readonly front: Branch; readonly back: Branch };
  subsector?: Subsector;
}

/** In order along the edge. */
export function bordersOf(outline: Outline, edge: number): Border[] {
  const { start, cut } = outline[edge];
  const [least, most] = [placeAlong(cut, start), placeAlong(cut, endOf(outline, edge))];
  return cut.lines
    .map((line) => {
      const [from, to] = [placeAlong(cut, line.from), placeAlong(cut, line.to)];
      const [first, last] = [Math.max(least, Math.min(from, to)), Math.min(most, Math.max(from, to))];
      return { line, facesIn: from < to, first, last };
    })
    .filter(({ first, last }) => last - first > NEAR / 2)
    .sort((a, b) => a.first - b.first);
}

function isSelfReferencing({ front, back }: Line): boolean {
  return front?.sector === back?.sector;
}

export class Subsectors {
  readonly subsectors: Subsector[] = [];
  /** West, south, east and north. */
  readonly box: readonly [number, number, number, number];
  private readonly root: Branch = {};
  /** Those with different things on their two sides. */
  private readonly partingLines: readonly Line[];
  private steps = 0;

  constructor(private readonly level: DoomLevel) {
    this.partingLines = level.lines.filter((line) => !isSelfReferencing(line));
    const ends = level.lines.flatMap(({ from, to }) => [from, to]);
    const extreme = (axis: keyof Point, pick: (a: number, b: number) => number) =>
      ends.reduce((best, point) => pick(best, point[axis]), ends[0][axis]);
    const [west, south] = [extreme("x", Math.min) - MARGIN, extreme("y", Math.min) - MARGIN];
    this.box = [west, south, extreme("x", Math.max) + MARGIN, extreme("y", Math.max) + MARGIN];
    for (const { branch, outline } of this.divide()) {
      branch.subsector = this.identify(outline);
      this.subsectors.push(branch.subsector);
    }
  }

  sectorAt(point: Point): Sector | undefined {
    const [west, south, east, north] = this.box;
    if (point.x <= west || point.x >= east || point.y <= south || point.y >= north) return undefined;
    let branch = this.root;
    while (branch.fork) branch = sideOf(branch.fork.cut, point) > 0 ? branch.fork.front : branch.fork.back;
    return branch.subsector?.sector;
  }

  private divide(): { branch: Branch; outline: Outline }[] {
    const all: Segment[] = this.level.lines.map((line) => ({ from: line.from, to: line.to, line }));
    const pending = [{ branch: this.root, outline: rectangle(...this.box), segments: all }];
    const leaves: typeof pending = [];
    for (let work = pending.pop(); work; work = pending.pop()) {
      const { branch, outline, segments } = work;
      this.spend(CANDIDATES * segments.length + outline.length, leaves.length);
      if (segments.length === 0) {
        leaves.push(work);
        continue;
      }
      const { from, to } = chooseLine(segments);
      const cut: Cut = { from, to, lines: [] };
      const [front, back] = partition(segments, cut);
      const parts = splitOutline(outline, cut);
      if (parts) {
        branch.fork = { cut, front: {}, back: {} };
        pending.push({ branch: branch.fork.front, outline: parts[0], segments: front });
        pending.push({ branch: branch.fork.back, outline: parts[1], segments: back });
      } else {
        lendLines(cut, outline);
        pending.push({ branch, outline, segments: front.concat(back) });
      }
    }
    return leaves;
  }

  private identify(outline: Outline): Subsector {
    const borders = outline
      .flatMap((_, edge) => bordersOf(outline, edge))
      .filter(({ line }) => !isSelfReferencing(line));
    if (borders.length > 0) {
      // Where lines disagree, the longest side wins, and any side wins over the back of a wall.
      const sides = borders
        .sort((a, b) => b.last - b.first - (a.last - a.first))
        .map(({ line, facesIn }) => (facesIn ? line.front : line.back));
      return { outline, sector: sides.find(Boolean)?.sector };
    }
    return this.identifyFromAfar(outline);
  }

  /** For a subsector that no line borders, or only lines with one sector on both sides. */
  private identifyFromAfar(outline: Outline): Subsector {
    const middle = middleOf(outline);
    const nearest = this.lookAround(middle, this.level.lines);
    const around = this.lookAround(middle, this.partingLines);
    // Its own sector is the one that all four ways agree on. Two are enough for the sector round it.
    const sector = nearest.every((side) => side?.sector === nearest[0]?.sector) ? nearest[0]?.sector : undefined;
    const outer = around.find(
      (side, at) => side && around.some((other, index) => index !== at && other?.sector === side.sector),
    )?.sector;
    return sector && outer && sector !== outer
      ? { outline, sector, disguise: outer }
      : { outline, sector: sector ?? outer };
  }

  /** The side that is met first going east, west, north and south. */
  private lookAround(point: Point, lines: readonly Line[]): (LineSide | undefined)[] {
    this.spend(lines.length / 4, 0);
    const hits = [0, 1, 2, 3].map(() => ({
      distance: Number.POSITIVE_INFINITY,
      side: undefined as LineSide | undefined,
    }));
    for (const line of lines) {
      for (const [way, along, across] of AXES) {
        const [before, after] = [line.from[across] - point[across], line.to[across] - point[across]];
        if (before > 0 === after > 0) continue;
        const offset = between(line.from, line.to, before / (before - after))[along] - point[along];
        const hit = hits[way + Number(offset < 0)];
        if (Math.abs(offset) >= hit.distance) continue;
        hit.distance = Math.abs(offset);
        hit.side = sideOf(line, point) > 0 ? line.front : line.back;
      }
    }
    return hits.map(({ side }) => side);
  }

  private spend(steps: number, subsectors: number): void {
    this.steps += steps;
    if (this.steps <= MAX_STEPS && subsectors <= MAX_SUBSECTORS) return;
    const reason = `the lines of ${this.level.name} are too tangled to be cut into ${MAX_SUBSECTORS} convex subsectors`;
    throw new InputError({ file: this.level.file }, reason);
  }
}

const AXES = [
  [0, "x", "y"],
  [2, "y", "x"],
] as const;

function chooseLine(segments: readonly Segment[]): Line {
  let best = { line: segments[0].line, cost: Number.POSITIVE_INFINITY };
  for (let pick = 0; pick < segments.length; pick += Math.ceil(segments.length / CANDIDATES)) {
    const { line } = segments[pick];
    let [imbalance, splits] = [0, 0];
    for (const { from, to } of segments) {
      const [a, b] = [sideOf(line, from), sideOf(line, to)];
      if (Math.min(a, b) < -NEAR && Math.max(a, b) > NEAR) splits++;
      else imbalance += Math.sign(a + b);
    }
    const isSlanted = line.from.x !== line.to.x && line.from.y !== line.to.y;
    const cost = SPLIT_COST * splits + Math.abs(imbalance) + (isSlanted ? 1 + SLANT_COST * segments.length : 0);
    if (cost < best.cost) best = { line, cost };
  }
  return best.line;
}

/** The segments in front and behind. The lines of those that lie in the cut become its own. */
function partition(segments: readonly Segment[], cut: Cut): [Segment[], Segment[]] {
  const [front, back]: Segment[][] = [[], []];
  for (const segment of segments) {
    const [a, b] = [sideOf(cut, segment.from), sideOf(cut, segment.to)];
    if (Math.max(Math.abs(a), Math.abs(b)) <= NEAR) cut.lines.push(segment.line);
    else if (Math.min(a, b) >= -NEAR) front.push(segment);
    else if (Math.max(a, b) <= NEAR) back.push(segment);
    else {
      const crossing = between(segment.from, segment.to, a / (a - b));
      (a > 0 ? front : back).push({ ...segment, to: crossing });
      (a > 0 ? back : front).push({ ...segment, from: crossing });
    }
  }
  return [front, back];
}

/** A cut that would only shave the outline gives its lines to the edges that it runs along. */
function lendLines(cut: Cut, outline: Outline): void {
  for (const [at, edge] of outline.entries()) {
    const isAlong = [edge.start, endOf(outline, at)].every((point) => Math.abs(sideOf(cut, point)) < 2 * NEAR);
    if (isAlong) for (const line of cut.lines) edge.cut.lines.push(line);
  }
}
