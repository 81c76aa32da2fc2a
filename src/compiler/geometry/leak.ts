// Explains a leak: which entity is nearest the void, the shortest way there, and roughly where the gap is.
import type { Reporter } from "../../formats/diagnostics.ts";
import type { Bounds } from "../../geometry/bounds.ts";
import { CLEARANCE, WIDE_CLEARANCE } from "../../geometry/epsilons.ts";
import { minBy } from "../../geometry/min-by.ts";
import { distanceTo, normalOf, type Plane } from "../../geometry/plane.ts";
import { Queue } from "../../geometry/queue.ts";
import { add, addScaled, distance, dot, normalize, subtract, type Vector } from "../../geometry/vector.ts";
import { bulge, centerOf, cornersOf, type Winding } from "../../geometry/winding.ts";
import type { Occupant } from "./entities.ts";
import { Obstacle } from "./kernels/constants.ts";
import { classOf } from "./keys.ts";
import type { Flood } from "./outside.ts";

interface Step {
  /** The leaf entered at `point`, or null for the void. */
  readonly leaf: number | null;
  readonly point: Vector;
  readonly length: number;
  readonly before: Step | null;
  readonly occupant: Occupant;
}

/** Returns the trail. */
export function warnOfLeak(flood: Flood, occupants: readonly Occupant[], file: string, report: Reporter): Vector[] {
  const leak = traceLeak(flood, occupants, WIDE_CLEARANCE) ?? traceLeak(flood, occupants, CLEARANCE);
  if (!leak) {
    report.warn(
      { file },
      "the map leaks through a crack too narrow to trace; put the brushes of its outer walls on the grid",
    );
    return [];
  }
  const { entity, trail, gap } = leak;
  const subject = `the map leaks: the ${classOf(entity) || "entity"} at ${spell(trail[0])}`;
  report.warn(
    { file, line: entity.line },
    gap === trail[0]
      ? `${subject} is open to the void; move it inside the map, or wall it in`
      : `${subject} can reach the void through a gap near ${spell(gap)}; close the gap with solid world brushes ` +
          "(detail, liquids, glass and brush entities do not seal)",
  );
  return trail;
}

export function noteHairline(flood: Flood, occupants: readonly Occupant[], file: string, report: Reporter): void {
  const leak = traceLeak(flood, occupants, CLEARANCE);
  if (!leak) return;
  const message = `a hairline gap near ${spell(leak.gap)} is taken as sealed, but may show; put its brushes on the grid`;
  report.note({ file, line: leak.entity.line }, message);
}

function spell(point: Vector): string {
  return `(${point.map((value) => Math.round(value) + 0).join(" ")})`;
}

function traceLeak(flood: Flood, occupants: readonly Occupant[], clearance: number) {
  const last = findWayOut(flood, occupants, clearance);
  if (!last) return null;
  const points: Vector[] = [];
  for (let step: Step | null = last; step; step = step.before) points.push(step.point);
  const trail = pullTight(points.reverse(), flood);
  return { entity: last.occupant.entity, trail, gap: findGap(trail, flood) };
}

/** The first to arrive in a large leaf need not be the nearest to its way out, so a few may go on from it. */
const ARRIVALS = 4;

/** How far inside a portal the trail keeps, where there is room. */
const ELBOW_ROOM = 8;

/** Dijkstra's search from all entities at once, through each portal at the place nearest to the step before. */
function findWayOut(flood: Flood, occupants: readonly Occupant[], clearance: number): Step | null {
  const steps: Step[] = [];
  const queue = new Queue();
  const enqueue = (step: Step | null) => step && queue.push(steps.push(step) - 1, step.length);
  const stepTo = (before: Step | null, leaf: number | null, point: Vector): Step | null => {
    if (!before || flood.obstacleBetween(before.point, point, clearance) === Obstacle.Structure) return null;
    return { leaf, point, length: before.length + distance(before.point, point), before, occupant: before.occupant };
  };
  for (const occupant of occupants) {
    enqueue({ leaf: flood.leafAt(occupant.origin), point: occupant.origin, length: 0, before: null, occupant });
  }

  const { extent } = flood;
  const arrivals = new Uint32Array(flood.obstacles().length);
  while (queue.size > 0) {
    const before = steps[queue.pop()];
    const from = before.leaf;
    if (from === null) return before;
    const boundary = flood.boundaryOf(from);
    if (arrivals[from]++ >= ARRIVALS && before.before) continue;
    // Two portals in one plane can have a wall between them, and the way round it is by the middle of the leaf.
    const middle = stepTo(before, from, flood.centerOf(from) ?? before.point);
    if (boundary) for (const exit of exitsFrom(before.point, extent)) enqueue(stepTo(before, null, exit));
    if (boundary) enqueue(stepTo(middle, null, boundary));
    for (const { leaf, plane, winding } of flood.exitsOf(from)) {
      if (arrivals[leaf] >= ARRIVALS || leaf === before.before?.leaf) continue;
      const center = centerOf(winding);
      const nearest = nearestPoint(winding, plane, before.point);
      const offWalls = addScaled(
        nearest,
        subtract(center, nearest),
        Math.min(1, ELBOW_ROOM / distance(center, nearest)),
      );
      enqueue(stepTo(before, leaf, offWalls) ?? stepTo(before, leaf, center) ?? stepTo(middle, leaf, center));
    }
  }
  return null;
}

function nearestPoint(winding: Winding, plane: Plane, point: Vector): Vector {
  const below = addScaled(point, normalOf(plane), -distanceTo(plane, point));
  const edges = cornersOf(winding).map((to, at, corners) => [corners.at(at - 1) ?? to, to]);
  if (edges.every(([from, to]) => bulge(from, below, to, plane) <= 0)) return below;
  const points = edges.map(([from, to]) => {
    const edge = subtract(to, from);
    return addScaled(from, edge, Math.max(0, Math.min(1, dot(subtract(point, from), edge) / dot(edge, edge) || 0)));
  });
  return minBy(points, (other) => distance(other, point));
}

/** How far beyond all the brushes the trail ends. */
const OVERSHOOT = 32;

/** Points a little outside `extent`, straight along each axis. */
function exitsFrom(point: Vector, extent: Bounds): Vector[] {
  return extent.map((edge, index) => {
    const exit: [number, number, number] = [...point];
    const axis = index % 3;
    exit[axis] = index < 3 ? Math.min(edge, point[axis]) - OVERSHOOT : Math.max(edge, point[axis]) + OVERSHOOT;
    return exit;
  });
}

/** Leaves out each point that the trail can go straight past. */
function pullTight(points: readonly Vector[], flood: Flood): Vector[] {
  const trail = [points[0]];
  for (let from = 0; from < points.length - 1; ) {
    const isInSight = (point: Vector) => flood.obstacleBetween(points[from], point) !== Obstacle.Structure;
    from = Math.max(from + 1, points.findLastIndex(isInSight));
    trail.push(points[from]);
  }
  return trail;
}

const STEPS = [-1, 0, 1];
/** Tilted, so that they do not run along walls. */
const DIRECTIONS = STEPS.flatMap((x) => STEPS.flatMap((y) => STEPS.map((z): Vector => [x, y, z])))
  .filter((direction) => direction.some(Boolean))
  .map((direction) => normalize(add(direction, [0.03, 0.05, 0.07])));

/** Along one leg of the trail. */
const SAMPLE_SPACING = 16;
const MAX_SAMPLES = 64;

/** The first point of the trail from which the void fills a good part of the view. */
function findGap(trail: readonly Vector[], flood: Flood): Vector {
  const { extent } = flood;
  const reach = distance([extent[0], extent[1], extent[2]], [extent[3], extent[4], extent[5]]);
  const isOutdoors = (point: Vector) => {
    const escapes = (way: Vector) => flood.obstacleBetween(point, addScaled(point, way, reach)) !== Obstacle.Structure;
    return DIRECTIONS.filter(escapes).length >= DIRECTIONS.length / 4;
  };
  if (isOutdoors(trail[0])) return trail[0];
  for (let leg = 1; leg < trail.length; leg++) {
    const samples = Math.min(MAX_SAMPLES, Math.ceil(distance(trail[leg - 1], trail[leg]) / SAMPLE_SPACING));
    for (let sample = 1; sample <= samples; sample++) {
      const point = addScaled(trail[leg - 1], subtract(trail[leg], trail[leg - 1]), sample / samples);
      if (isOutdoors(point)) return point;
    }
  }
  return trail[trail.length - 1];
}
