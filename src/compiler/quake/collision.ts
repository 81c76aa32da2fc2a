// A compiled Quake level has no brushes, but each solid leaf is convex and serves as one. The drawn tree gives the
// walls. Clip brushes are only in the player's hull, which is the world already grown by the player's box. Its leaves
// become clip brushes whose planes are drawn back by that box: a sweep pushes them out again, so the player stops
// exactly where Quake's does, even where the planes in between enclose nothing.
import type { Hull } from "../../formats/quake/hulls.ts";
import type { Bounds } from "../../geometry/bounds.ts";
import { EXACT_EPSILON } from "../../geometry/epsilons.ts";
import { axialPlane, movePlane } from "../../geometry/plane.ts";
import type { Vector } from "../../geometry/vector.ts";
import { ACROSS, BACK, classify, clip, FRONT, type Winding, windingOnPlane } from "../../geometry/winding.ts";
import { Contents } from "../../level/level.ts";
import { makeTable, type Tables } from "../../level/tables.ts";
import type { Address, GeometryKernel, SharedPlane, Side } from "../geometry/kernel.ts";
import { Kind } from "../geometry/kernels/constants.ts";

/** A solid leaf. */
export interface Volume {
  readonly sides: readonly Side[];
  readonly contents: Contents;
}

/** Half of Quake's player, and where the middle of that box is from its origin. */
const REACH: Vector = [16, 16, 28];
const MIDDLE: Vector = [0, 0, 4];
/** Units. A leaf that is thinner is a compiler's rounding. */
const THINNEST = 1e-3;
/** Units. To the hull the player is a point, which would slip along the seam between two leaves that only touch. */
const OVERLAP = 1 / 256;

/** The walls, then the clip brushes, which `drawBackClip` must finish. `space` holds all of them. */
export function volumesOf(tree: Hull, playerHull: Hull, space: Bounds, kernel: GeometryKernel): Volume[] {
  const box = space.map((position, index): Side => {
    const plane = kernel.share(axialPlane(index % 3, index < 3 ? -1 : 1, position));
    return { plane, winding: windingOnPlane(plane, space) };
  });
  const volumes: Volume[] = [];
  const carve = (hull: Hull, sides: readonly Side[], isClip: boolean): void => {
    if (sides.length === 0 || isOpenLeaf(hull)) return;
    if ("plane" in hull) {
      const plane = kernel.share(isClip ? movePlane(hull.plane, MIDDLE) : hull.plane);
      const where = sides.reduce((all, { winding }) => all | classify(winding, plane, THINNEST), 0);
      const isCut = where === ACROSS;
      if (where & FRONT && !isOpenLeaf(hull.front))
        carve(hull.front, isCut ? behind(sides, kernel.reverse(plane), space) : sides, isClip);
      if (where !== FRONT && !isOpenLeaf(hull.back))
        carve(hull.back, isCut ? behind(sides, plane, space) : sides, isClip);
      return;
    }
    const contents = isClip ? Contents.Clip : hull.contents === "sky" ? Contents.Sky : Contents.Solid;
    volumes.push({ sides, contents });
  };
  carve(tree, box, false);
  carve(playerHull, box, true);
  return volumes;
}

/** Makes a brush of it in the kernels. `texinfoOf` says which of its sides are drawn. */
export function storeBrush(
  kernel: GeometryKernel,
  { sides, contents }: Volume,
  texinfoOf?: (side: Side) => Address,
): Address {
  const { exports } = kernel;
  exports.beginBrush(0, 0, 0);
  for (const side of sides)
    exports.addGivenSide(side.plane.address, kernel.storeWinding(side.winding), texinfoOf?.(side) ?? 0);
  return exports.finishBrush(0, contents === Contents.Clip ? Kind.Clip : Kind.Solid, contents, false, false, false);
}

function isOpenLeaf(hull: Hull): boolean {
  return "contents" in hull && hull.contents !== "solid" && hull.contents !== "sky";
}

/** The part of a convex volume that is behind a plane through it. */
function behind(sides: readonly Side[], plane: SharedPlane, space: Bounds): Side[] {
  const kept: Side[] = [];
  let lid: Winding | null = windingOnPlane(plane, space);
  for (const side of sides) {
    const winding = clip(side.winding, plane, BACK, EXACT_EPSILON);
    if (winding) kept.push(winding === side.winding ? side : { ...side, winding });
    lid &&= clip(lid, side.plane, BACK, EXACT_EPSILON);
  }
  return lid ? [...kept, { plane, winding: lid }] : [];
}

type CollisionTables = Pick<Tables, "planes" | "brushes" | "sides">;

/** Comes after the tables are written, since bevels and the leaves' lists are found from the true volumes. */
export function drawBackClip({ planes, brushes, sides }: CollisionTables): CollisionTables {
  const equation = [...planes.equation];
  const sidePlanes = sides.plane.slice();
  const bounds = brushes.bounds.slice();
  const rows = new Map<number, number>();
  for (let brush = 0; brush < brushes.count; brush++) {
    if (brushes.contents[brush] !== Contents.Clip) continue;
    for (let end = 0; end < 6; end++) bounds[6 * brush + end] += end < 3 ? REACH[end] : -REACH[end - 3];
    const [first, count] = brushes.sides.subarray(2 * brush);
    for (let side = first; side < first + count; side++) {
      const row = sides.plane[side];
      sidePlanes[side] = rows.get(row) ?? equation.length / 4;
      if (rows.has(row)) continue;
      rows.set(row, sidePlanes[side]);
      const [x, y, z, outer] = planes.equation.subarray(4 * row);
      const distance = outer + OVERLAP - Math.abs(x) * REACH[0] - Math.abs(y) * REACH[1] - Math.abs(z) * REACH[2];
      equation.push(x, y, z, distance, 0 - x, 0 - y, 0 - z, 0 - distance);
    }
  }
  return {
    planes: makeTable("planes", { equation }),
    brushes: { ...brushes, bounds },
    sides: { ...sides, plane: sidePlanes },
  };
}
