// Constructive solid geometry (CSG): removes the parts of sides that are inside other brushes or against them. What
// remains is the surface of the brushes' union. It has no gaps and no overlaps, and the space in front of each polygon
// is all one piece.
//
// The cuts are exact. An epsilon across a plane becomes a wide hole where two planes meet at a shallow angle, so
// the only epsilon here is along the side: pieces too narrow to see are dropped, and welding closes the gap.

import { AabbTree } from "../../geometry/aabb-tree.ts";
import { type Bounds, boundsOf } from "../../geometry/bounds.ts";
import { EXACT_EPSILON, ON_EPSILON } from "../../geometry/epsilons.ts";
import { alignment } from "../../geometry/plane.ts";
import { ACROSS, BACK, classify, FRONT, ON, partOf, type Winding, widthOf } from "../../geometry/winding.ts";
import { type Advance, PROGRESS_STRIDE } from "../progress.ts";
import type { Brush, Side } from "./brushes.ts";
import { makePolygon, type Polygon } from "./polygon.ts";
import { sideOfWinding } from "./tree.ts";

/** More detail than this on one side, as on a great floor, is searched for each piece instead of tried in turn. */
const MAX_LISTED_DETAIL = 128;

export interface CsgResult {
  /** The polygons that part solid space from open space, or structure from detail. */
  readonly solid: Polygon[];
  /** Those of liquids, fences, illusionary brushes and hints, and what detail leaves visible of a structural side. */
  readonly other: Polygon[];
}

export function csgBrushes(brushes: readonly Brush[], advance?: Advance): CsgResult {
  const coverers = new AabbTree(brushes.filter(({ kind }) => kind !== "clip" && kind !== "hint"));
  const csg: CsgResult = { solid: [], other: [] };
  brushes.forEach((brush, index) => {
    if (index % PROGRESS_STRIDE === 0) advance?.(index / brushes.length);
    const { kind, bounds, sides } = brush;
    const partsSpace = kind === "solid" || kind === "liquid" || kind === "hint";
    const neighbours = coverers.near(bounds, ON_EPSILON);
    for (const side of sides) if (side.texinfo || partsSpace) addSide(csg, brush, side, neighbours);
  });
  return csg;
}

/**
 * A structural side that detail covers in part comes out twice: whole and untextured, to bound its cell, and as the
 * textured pieces that can still be seen.
 */
function addSide(csg: CsgResult, brush: Brush, side: Side, neighbours: readonly Brush[]): void {
  const { plane, texinfo } = side;
  const coverers = findCoverers(brush, side, neighbours);
  if (!coverers) return;
  const first = brush.structural ? coverers.filter((other) => other.structural) : coverers;
  const detail = texinfo && first.length < coverers.length ? coverers.filter((other) => !other.structural) : [];
  const detailTree = detail.length > MAX_LISTED_DETAIL ? new AabbTree(detail) : null;
  for (const piece of subtractBrushes(side.winding, first)) {
    const seen = subtractBrushes(piece, detailTree ? detailTree.near(boundsOf(piece), EXACT_EPSILON) : detail);
    const isWhole = seen[0] === piece;
    csg[brush.kind === "solid" ? "solid" : "other"].push(
      makePolygon(plane, piece, isWhole ? texinfo : null, brush.structural),
    );
    if (!isWhole) for (const winding of seen) csg.other.push(makePolygon(plane, winding, texinfo, false));
  }
}

/**
 * Null if one of them takes the whole side. Later brushes win ties, so looking at the last first soon ends the search
 * even in a stack of thousands.
 */
function findCoverers(brush: Brush, side: Side, neighbours: readonly Brush[]): Brush[] | null {
  const bounds = boundsOf(side.winding);
  const coverers: Brush[] = [];
  for (let index = neighbours.length - 1; index >= 0; index--) {
    const other = neighbours[index];
    if (other === brush || !reaches(other, bounds)) continue;
    const sides = sidesAgainst(other, side.winding);
    if (sides === FRONT || !covers(other, brush, side)) continue;
    if (sides === BACK && (other.structural || !brush.structural)) return null;
    coverers.push(other);
  }
  return coverers.reverse();
}

/** FRONT if a side of the brush has the winding in front of it, BACK if the brush holds all of it, else ACROSS. */
function sidesAgainst({ sides }: Brush, winding: Winding): number {
  let verdict = BACK;
  for (let index = 0; index < sides.length; index++) {
    const where = sideOfWinding(winding, sides[index].plane, EXACT_EPSILON);
    if (where === FRONT) return FRONT;
    if (where === ACROSS) verdict = ACROSS;
  }
  return verdict;
}

/** Whether the brush's box may share some area with a winding that has these bounds. Touching its edge is not enough. */
function reaches(brush: Brush, bounds: Bounds): boolean {
  for (let axis = 0; axis < 3; axis++) {
    const margin = bounds[axis + 3] - bounds[axis] > ON_EPSILON ? -EXACT_EPSILON : EXACT_EPSILON;
    if (bounds[axis] > brush.bounds[axis + 3] + margin || brush.bounds[axis] > bounds[axis + 3] + margin) return false;
  }
  return true;
}

/** What is left of a winding outside the brushes. A winding that lies in a side of a brush counts as inside it. */
export function subtractBrushes(winding: Winding, brushes: readonly Brush[]): Winding[] {
  if (brushes.length === 0) return [winding];
  const left: Winding[] = [];
  const pending = [{ winding, brushes: brushes.slice() }];
  for (let work = pending.pop(); work; work = pending.pop()) {
    let pieces: Winding[] | null = null;
    // Taking the middle brush halves the list for each piece, which matters to a floor with thousands of things on it.
    while (!pieces && work.brushes.length > 0) {
      pieces = subtractBrush(work.winding, work.brushes.splice(work.brushes.length >> 1, 1)[0]);
    }
    if (!pieces) left.push(work.winding);
    for (const piece of pieces ?? []) {
      if (widthOf(piece) < ON_EPSILON / 2) continue;
      const bounds = boundsOf(piece);
      pending.push({ winding: piece, brushes: work.brushes.filter((brush) => reaches(brush, bounds)) });
    }
  }
  return left;
}

/** The pieces of a winding outside a brush, or null if the brush takes nothing from it. */
function subtractBrush(winding: Winding, brush: Brush): Winding[] | null {
  if (sidesAgainst(brush, winding) === FRONT) return null;
  const { sides } = brush;
  const outside: Winding[] = [];
  let inside = winding;
  for (let index = 0; index < sides.length; index++) {
    const { plane } = sides[index];
    const where = sideOfWinding(inside, plane, EXACT_EPSILON);
    if (where === FRONT) return null;
    if (where !== ACROSS) continue;
    outside.push(partOf(inside, plane, FRONT, EXACT_EPSILON));
    inside = partOf(inside, plane, BACK, EXACT_EPSILON);
  }
  return inside !== winding && widthOf(inside) < ON_EPSILON / 2 ? null : outside;
}

/** Whether `other` takes away whatever part of this side of `brush` it holds. */
function covers(other: Brush, brush: Brush, side: Side): boolean {
  const rival = other.sides.find(({ plane }) => {
    return (
      plane === side.plane ||
      (alignment(plane, side.plane) > 1 - EXACT_EPSILON && classify(side.winding, plane, EXACT_EPSILON) === ON)
    );
  });
  return rival ? outranks(other, rival, brush, side) : hides(other, brush);
}

function hides(hider: Brush, brush: Brush): boolean {
  if (hider.kind === "solid") return true;
  if (hider.kind !== brush.kind || hider.keepsInnerFaces || brush.keepsInnerFaces) return false;
  if (hider.kind === "liquid") return hider.contents >= brush.contents;
  return hider.kind === "illusionary" && hider.opaque && brush.opaque;
}

/** Of two sides in one place that face the same way, whether the first is the one to keep. */
function outranks(brush: Brush, side: Side, other: Brush, rival: Side): boolean {
  const isHider = hides(brush, other);
  if (isHider !== hides(other, brush)) return isHider;
  if (!side.texinfo || !rival.texinfo) {
    if (!isHider) return false;
    if (side.texinfo !== rival.texinfo) return side.texinfo !== null;
  }
  if ((brush.kind === "liquid") !== (other.kind === "liquid")) return brush.kind === "liquid";
  if (brush.structural !== other.structural) return brush.structural;
  return brush.number > other.number;
}
