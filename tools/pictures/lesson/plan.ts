// A level cut through at the height of the eye, and seen from above with north up.
import type { Bounds } from "../../../src/geometry/bounds.ts";
import { axialPlane, distanceTo, normalOf, type Plane } from "../../../src/geometry/plane.ts";
import { addScaled, subtract, type Vector } from "../../../src/geometry/vector.ts";
import { BACK, clip, cornersOf, FRONT, type Winding, windingOnPlane } from "../../../src/geometry/winding.ts";
import { Contents, type Level } from "../../../src/level/level.ts";
import { planeAt, windingAt } from "../../../src/level/rows.ts";
import { namedCells } from "./lesson.ts";
import { badge, dot, INK, line, type Panel, type Point, polygon, type Style } from "./svg.ts";

const CUT = axialPlane(2, 1, 46);
const FRAME: Bounds = [-56, -56, 0, 952, 568, 176];
const EPSILON = 0.01;

/** The whole plan, less what is in front of any of the planes. */
export function areaBehind(planes: readonly Plane[], whole: Winding = windingOnPlane(CUT, FRAME)): Winding | null {
  return planes.reduce<Winding | null>((area, plane) => area && clip(area, plane, BACK, EPSILON), whole);
}

/** The two ends of the line in which a plane cuts a convex winding, or none. */
export function crossing(winding: Winding, plane = CUT): Vector[] {
  return cornersOf(winding).flatMap((from, index, corners) => {
    const to = corners[(index + 1) % corners.length];
    const [a, b] = [distanceTo(plane, from), distanceTo(plane, to)];
    return a < 0 === b < 0 ? [] : [addScaled(from, subtract(to, from), a / (a - b))];
  });
}

/** The part of the plan that falls to each node and leaf, by its number in `nodes.children`. */
export function areasOf(level: Level): Map<number, Winding> {
  const areas = new Map([[0, windingOnPlane(CUT, FRAME)]]);
  for (const [node, area] of areas) {
    if (node < 0) continue;
    for (const [index, side] of [FRONT, BACK].entries()) {
      const part = clip(area, planeAt(level, level.nodes.plane[node]), side, EPSILON);
      if (part) areas.set(level.nodes.children[2 * node + index], part);
    }
  }
  return areas;
}

/** The world's faces that the cut passes through. */
export function wallsOf(level: Level) {
  return Array.from({ length: level.models.faces[1] }, (_, face) => ({
    ends: crossing(windingAt(level, level.faces.corners, face)),
    normal: normalOf(planeAt(level, level.faces.plane[face])),
  })).filter(({ ends }) => ends.length > 0);
}

export class Plan {
  readonly shapes: string[] = [];
  readonly areas: Map<number, Winding>;

  constructor(
    readonly level: Level,
    private readonly scale: number,
  ) {
    this.areas = areasOf(level);
  }

  at([x, y]: ArrayLike<number> & Iterable<number>): Point {
    return [this.scale * (x - FRAME[0]), this.scale * (FRAME[4] - y)];
  }

  area(winding: Winding | null | undefined, style: Style): void {
    if (winding) this.shapes.push(polygon(cornersOf(winding).map(this.at, this), style));
  }

  line(points: readonly Point[], color: string, width: number, style?: Style): void {
    if (points.length > 0) this.shapes.push(line(points.map(this.at, this), color, width, style));
  }

  badge(point: Point, label: string, color: string, radius?: number): void {
    this.shapes.push(badge(this.at(point), label, color, radius));
  }

  areaOfCell(cell: number): Winding | undefined {
    return this.areas.get(this.level.cells.root[cell]);
  }

  cells(colorOf: (cell: number) => string): void {
    for (let cell = 0; cell < this.level.cells.count; cell++)
      this.area(this.areaOfCell(cell), { fill: colorOf(cell), stroke: colorOf(cell), "stroke-width": 0.6 });
  }

  /** The two halves of the door's opening are too thin for their letters, which stand in the wall beside them. */
  letters(): void {
    const shifts: Record<string, number> = { H: -72, I: 72 };
    for (const { name, x, y } of namedCells(this.level)) {
      const place = [x, y + (shifts[name] ?? 0)];
      if (name in shifts) {
        this.line([[x, y], place], INK.white, 1);
        this.shapes.push(dot(this.at([x, y]), 3, INK.white));
      }
      this.badge(place, name, INK.white);
    }
  }

  /** Draw them after the cells, since detail stands inside a cell. */
  walls(color = INK.grey): void {
    const { leaves } = this.level;
    for (const [node, area] of this.areas) {
      if (node < 0 && leaves.contents[~node] === Contents.Solid && leaves.cell[~node] >= 0)
        this.area(area, { fill: INK.ground });
    }
    for (const { ends } of wallsOf(this.level)) this.line(ends, color, 1.5, { "stroke-linecap": "round" });
  }

  /** Those that a door can close are red while it is shut. */
  portals(width: number, isShut = true): void {
    const { portals } = this.level;
    for (let portal = 0; portal < portals.count; portal++) {
      const isClosed = isShut && portals.doors[2 * portal + 1] > 0;
      this.line(crossing(windingAt(this.level, portals.corners, portal)), isClosed ? INK.red : INK.white, width);
    }
  }
}

export function planPanel(caption: string, level: Level, draw: (plan: Plan) => void): Panel {
  const across = FRAME[3] - FRAME[0];
  return {
    caption,
    aspect: (FRAME[4] - FRAME[1]) / across,
    draw(width) {
      const plan = new Plan(level, width / across);
      draw(plan);
      return plan.shapes;
    },
  };
}
