// A bounding-volume hierarchy: a tree of boxes, each of which holds all the polygons below it. Unlike a BSP tree it
// parts the polygons and not space, so it never cuts one, and two boxes may overlap.
import { addBounds, type Bounds, boundsOf, boundsOfAll, emptyBounds } from "../../geometry/bounds.ts";
import { EXACT } from "../../geometry/tolerances.ts";
import type { Polygon } from "./polygon.ts";

export interface Volume {
  readonly bounds: Bounds;
  /** All that are in it, however deep. */
  readonly polygons: readonly Polygon[];
  /** None in a leaf. Otherwise two, of which the first lies lower along `axis`. */
  readonly children: readonly Volume[];
  readonly axis: number;
}

interface Item {
  readonly polygon: Polygon;
  readonly bounds: Bounds;
}

const LEAF_POLYGONS = 4;
/** Polygons are sorted into this many slices by their centres, and parted between two of the slices. */
const SLICES = 8;

const built = new WeakMap<readonly Polygon[], Volume>();

/** Built once for each list, however many algorithms ask. */
export function hierarchyOf(polygons: readonly Polygon[]): Volume {
  const root =
    built.get(polygons) ?? enclose(polygons.map((polygon) => ({ polygon, bounds: boundsOf(polygon.winding) })));
  built.set(polygons, root);
  return root;
}

function enclose(items: readonly Item[]): Volume {
  const bounds = boundsOfAll(items);
  const polygons = items.map(({ polygon }) => polygon);
  const best = items.length > LEAF_POLYGONS ? cheapestParting(items, bounds) : undefined;
  return { bounds, polygons, children: best?.halves().map(enclose) ?? [], axis: best?.axis ?? 0 };
}

/**
 * The chance that a ray meets a box goes with the box's surface area, so the parting to choose has the least sum of
 * area times polygons. Undefined if no slice parts them.
 */
function cheapestParting(items: readonly Item[], whole: Bounds) {
  let best: { cost: number; axis: number; halves: () => Item[][] } | undefined;
  for (let axis = 0; axis < 3; axis++) {
    const slices = Array.from({ length: SLICES }, () => ({ bounds: emptyBounds(), items: [] as Item[] }));
    for (const item of items) {
      const center = (item.bounds[axis] + item.bounds[axis + 3]) / 2;
      const slice = slices[Math.floor((SLICES * (center - whole[axis])) / (whole[axis + 3] - whole[axis] + EXACT))];
      addBounds(slice.bounds, item.bounds);
      slice.items.push(item);
    }
    const used = slices.filter((slice) => slice.items.length > 0);
    for (let cut = 1; cut < used.length; cut++) {
      const sides = [used.slice(0, cut), used.slice(cut)];
      const cost = costOf(sides[0]) + costOf(sides[1]);
      if (best && best.cost <= cost) continue;
      best = {
        cost,
        axis,
        halves: () => sides.map((side) => ([] as Item[]).concat(...side.map((slice) => slice.items))),
      };
    }
  }
  return best;
}

function costOf(slices: readonly { bounds: Bounds; items: readonly Item[] }[]): number {
  const box = boundsOfAll(slices);
  const [x, y, z] = [box[3] - box[0], box[4] - box[1], box[5] - box[2]];
  return (x * y + y * z + z * x) * slices.reduce((count, { items }) => count + items.length, 0);
}
