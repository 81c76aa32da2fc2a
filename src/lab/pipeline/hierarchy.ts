// A bounding-volume hierarchy: a tree of boxes, each of which holds all the polygons below it. Unlike a BSP tree it
// divides the polygons and not space, so it never cuts one, and two boxes may overlap.
import {
  addBounds,
  addPoints,
  type Bounds,
  boundsOf,
  boundsOfAll,
  centerOfBounds,
  emptyBounds,
} from "../../geometry/bounds.ts";
import { EXACT_EPSILON } from "../../geometry/epsilons.ts";
import type { Vector } from "../../geometry/vector.ts";
import type { Polygon } from "./polygon.ts";

export interface BvhNode {
  readonly bounds: Bounds;
  /** All that are in it, however deep. */
  readonly polygons: readonly Polygon[];
  /** None in a leaf. Otherwise two, of which the first lies lower along `axis`. */
  readonly children: readonly BvhNode[];
  readonly axis: number;
}

interface Item {
  readonly polygon: Polygon;
  readonly bounds: Bounds;
  readonly center: Vector;
}

interface Bin {
  readonly items: Item[];
  readonly bounds: Bounds;
}

interface Partition {
  readonly axis: number;
  readonly halves: readonly (readonly Bin[])[];
  readonly cost: number;
}

const LEAF_POLYGONS = 4;
/** Polygons are sorted into this many bins by their centres, and divided between two of the bins. */
const BINS = 8;

const built = new WeakMap<readonly Polygon[], BvhNode>();

/** Built once for each list, however many algorithms ask. */
export function hierarchyOf(polygons: readonly Polygon[]): BvhNode {
  const root = built.get(polygons) ?? enclose(polygons.map(itemOf));
  built.set(polygons, root);
  return root;
}

function itemOf(polygon: Polygon): Item {
  const bounds = boundsOf(polygon.winding);
  return { polygon, bounds, center: centerOfBounds(bounds) };
}

function enclose(items: readonly Item[]): BvhNode {
  const partition = items.length > LEAF_POLYGONS ? cheapestPartition(items) : undefined;
  return {
    bounds: boundsOfAll(items),
    polygons: items.map(({ polygon }) => polygon),
    children: partition?.halves.map((half) => enclose(itemsIn(half))) ?? [],
    axis: partition?.axis ?? 0,
  };
}

/** Undefined if the polygons all have one centre. */
function cheapestPartition(items: readonly Item[]): Partition | undefined {
  const centers = items.reduce((bounds, { center }) => addPoints(bounds, center), emptyBounds());
  let best: Partition | undefined;
  for (let axis = 0; axis < 3; axis++) {
    const bins = binAlong(axis, items, centers);
    for (let cut = 1; cut < bins.length; cut++) {
      const halves = [bins.slice(0, cut), bins.slice(cut)];
      const cost = costOf(halves[0]) + costOf(halves[1]);
      if (!best || cost < best.cost) best = { axis, halves, cost };
    }
  }
  return best;
}

/** The bins span the polygons' centres, or one vast polygon would crowd all the rest into one. None is empty. */
function binAlong(axis: number, items: readonly Item[], centers: Bounds): Bin[] {
  const bins = Array.from({ length: BINS }, (): Bin => ({ items: [], bounds: emptyBounds() }));
  const thickness = (centers[axis + 3] - centers[axis] + EXACT_EPSILON) / BINS;
  for (const item of items) {
    const bin = bins[Math.floor((item.center[axis] - centers[axis]) / thickness)];
    bin.items.push(item);
    addBounds(bin.bounds, item.bounds);
  }
  return bins.filter((bin) => bin.items.length > 0);
}

function itemsIn(bins: readonly Bin[]): Item[] {
  return bins.reduce((all: Item[], { items }) => all.concat(items), []);
}

/**
 * The surface area heuristic. The chance that a ray meets a box is in proportion to the box's area, and the work that
 * follows is in proportion to its polygons.
 */
function costOf(bins: readonly Bin[]): number {
  const box = boundsOfAll(bins);
  const [x, y, z] = [box[3] - box[0], box[4] - box[1], box[5] - box[2]];
  return (x * y + y * z + z * x) * bins.reduce((count, { items }) => count + items.length, 0);
}
