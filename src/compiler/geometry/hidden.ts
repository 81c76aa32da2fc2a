// Removes the parts of sides that are inside other brushes or against them. What remains is the skin of the union:
// it has no gaps and no overlaps, and the space in front of each polygon is all one piece.
//
// The cuts are exact. A tolerance across a plane becomes a wide hole where two planes meet at a shallow angle, so
// the only tolerance here is along the side: pieces too narrow to see are dropped, and welding closes the gap.
import { type Bounds, boundsOf } from "../../geometry/bounds.ts";
import { BoxTree } from "../../geometry/box-tree.ts";
import { alignment } from "../../geometry/plane.ts";
import { EXACT, ON_PLANE } from "../../geometry/tolerances.ts";
import { ACROSS, BACK, classify, FRONT, ON, partOf, type Winding, widthOf } from "../../geometry/winding.ts";
import type { Brush, Side } from "./brushes.ts";
import { sideOfWinding } from "./pieces.ts";
import { makePolygon, type Polygon } from "./polygon.ts";
import { type Advance, STRIDE } from "./progress.ts";

/** More detail than this on one side, as on a great floor, is searched for each piece instead of tried in turn. */
const CROWD = 128;

export interface Skin {
  /** The polygons that part solid space from open space, or structure from detail. */
  readonly solid: Polygon[];
  /** Those of liquids, screens, illusions and hints, and paint that lies on the former. */
  readonly other: Polygon[];
}

export function removeHidden(brushes: readonly Brush[], advance?: Advance): Skin {
  const coverers = new BoxTree(brushes.filter(({ role }) => role !== "clip" && role !== "hint"));
  const skin: Skin = { solid: [], other: [] };
  brushes.forEach((brush, index) => {
    if (index % STRIDE === 0) advance?.(index / brushes.length);
    const { role, bounds, sides } = brush;
    const partsSpace = role === "solid" || role === "liquid" || role === "hint";
    const neighbours = coverers.near(bounds, ON_PLANE);
    for (const side of sides) if (side.paint || partsSpace) addSide(skin, brush, side, neighbours);
  });
  return skin;
}

/**
 * A structural side that detail covers in part comes out twice: whole and unpainted, to bound its cell, and as the
 * painted pieces that can still be seen.
 */
function addSide(skin: Skin, brush: Brush, side: Side, neighbours: readonly Brush[]): void {
  const { plane, paint } = side;
  const coverers = findCoverers(brush, side, neighbours);
  if (!coverers) return;
  const first = brush.structural ? coverers.filter((other) => other.structural) : coverers;
  const detail = paint && first.length < coverers.length ? coverers.filter((other) => !other.structural) : [];
  const crowd = detail.length > CROWD ? new BoxTree(detail) : null;
  for (const piece of subtractBrushes(side.winding, first)) {
    const seen = subtractBrushes(piece, crowd ? crowd.near(boundsOf(piece), EXACT) : detail);
    const isWhole = seen[0] === piece;
    skin[brush.role === "solid" ? "solid" : "other"].push(
      makePolygon(plane, piece, isWhole ? paint : null, brush.structural),
    );
    if (!isWhole) for (const winding of seen) skin.other.push(makePolygon(plane, winding, paint, false));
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
    const where = sideOfWinding(winding, sides[index].plane, EXACT);
    if (where === FRONT) return FRONT;
    if (where === ACROSS) verdict = ACROSS;
  }
  return verdict;
}

/** Whether the brush's box may share some area with a winding that has these bounds. Touching its edge is not enough. */
function reaches(brush: Brush, bounds: Bounds): boolean {
  for (let axis = 0; axis < 3; axis++) {
    const margin = bounds[axis + 3] - bounds[axis] > ON_PLANE ? -EXACT : EXACT;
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
      if (widthOf(piece) < ON_PLANE / 2) continue;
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
    const where = sideOfWinding(inside, plane, EXACT);
    if (where === FRONT) return null;
    if (where !== ACROSS) continue;
    outside.push(partOf(inside, plane, FRONT, EXACT));
    inside = partOf(inside, plane, BACK, EXACT);
  }
  return inside !== winding && widthOf(inside) < ON_PLANE / 2 ? null : outside;
}

/** Whether `other` takes away whatever part of this side of `brush` it holds. */
function covers(other: Brush, brush: Brush, side: Side): boolean {
  const rival = other.sides.find(({ plane }) => {
    return (
      plane === side.plane || (alignment(plane, side.plane) > 1 - EXACT && classify(side.winding, plane, EXACT) === ON)
    );
  });
  return rival ? outranks(other, rival, brush, side) : hides(other, brush);
}

function hides(hider: Brush, brush: Brush): boolean {
  if (hider.role === "solid") return true;
  if (hider.role !== brush.role) return false;
  if (hider.role === "liquid") return hider.contents >= brush.contents;
  return hider.role === "illusion" && hider.opaque && brush.opaque;
}

/** Of two sides in one place that face the same way, whether the first is the one to keep. */
function outranks(brush: Brush, side: Side, other: Brush, rival: Side): boolean {
  const isHider = hides(brush, other);
  if (isHider !== hides(other, brush)) return isHider;
  if (!side.paint || !rival.paint) {
    if (!isHider) return false;
    if (side.paint !== rival.paint) return side.paint !== null;
  }
  if ((brush.role === "liquid") !== (other.role === "liquid")) return brush.role === "liquid";
  if (brush.structural !== other.structural) return brush.structural;
  return brush.number > other.number;
}
