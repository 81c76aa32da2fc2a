// A bounding-volume hierarchy: a tree of boxes, each of which holds all the polygons below it. Unlike a BSP tree it
// parts the polygons and not space, so it never cuts one, and two boxes may overlap.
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

interface Slice {
  readonly items: Item[];
  readonly bounds: Bounds;
}

interface Partition {
  readonly axis: number;
  readonly halves: readonly (readonly Slice[])[];
  readonly cost: number;
}

const LEAF_POLYGONS = 4;
/** Polygons are sorted into this many slices by their centres, and parted between two of the slices. */
const SLICES = 8;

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
  const parting = items.length > LEAF_POLYGONS ? cheapestParting(items) : undefined;
  return {
    bounds: boundsOfAll(items),
    polygons: items.map(({ polygon }) => polygon),
    children: parting?.halves.map((half) => enclose(itemsIn(half))) ?? [],
    axis: parting?.axis ?? 0,
  };
}

/** Undefined if the polygons all have one centre. */
function cheapestParting(items: readonly Item[]): Partition | undefined {
  const centers = items.reduce((bounds, { center }) => addPoints(bounds, center), emptyBounds());
  let best: Partition | undefined;
  for (let axis = 0; axis < 3; axis++) {
    const slices = sliceAlong(axis, items, centers);
    for (let cut = 1; cut < slices.length; cut++) {
      const halves = [slices.slice(0, cut), slices.slice(cut)];
      const cost = costOf(halves[0]) + costOf(halves[1]);
      if (!best || cost < best.cost) best = { axis, halves, cost };
    }
  }
  return best;
}

/** The slices span the polygons' centres, or one vast polygon would crowd all the rest into one. None is empty. */
function sliceAlong(axis: number, items: readonly Item[], centers: Bounds): Slice[] {
  const slices = Array.from({ length: SLICES }, (): Slice => ({ items: [], bounds: emptyBounds() }));
  const thickness = (centers[axis + 3] - centers[axis] + EXACT_EPSILON) / SLICES;
  for (const item of items) {
    const slice = slices[Math.floor((item.center[axis] - centers[axis]) / thickness)];
    slice.items.push(item);
    addBounds(slice.bounds, item.bounds);
  }
  return slices.filter((slice) => slice.items.length > 0);
}

function itemsIn(slices: readonly Slice[]): Item[] {
  return slices.reduce((all: Item[], { items }) => all.concat(items), []);
}

/** The chance that a ray meets a box goes with the box's surface area, and the work that follows with its polygons. */
function costOf(slices: readonly Slice[]): number {
  const box = boundsOfAll(slices);
  const [x, y, z] = [box[3] - box[0], box[4] - box[1], box[5] - box[2]];
  return (x * y + y * z + z * x) * slices.reduce((count, { items }) => count + items.length, 0);
}
