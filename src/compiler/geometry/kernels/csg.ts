// Constructive solid geometry (CSG): removes the parts of sides that are inside other brushes or against them. What
// remains is the surface of the brushes' union. It has no gaps and no overlaps, and the space in front of each polygon
// is all one piece.
//
// The cuts are exact. An epsilon across a plane becomes a wide hole where two planes meet at a shallow angle, so
// the only epsilon here is along the side: pieces too narrow to see are dropped, and welding closes the gap.
import { EXACT_EPSILON, ON_EPSILON } from "../../../geometry/epsilons";
import { exists, none } from "../../../geometry/kernels/references";
import { Brush, Side } from "./brush";
import { Kind } from "./constants";
import { AabbTree, newAabbTree } from "./core/aabb-tree";
import { Bounds } from "./core/bounds";
import { advance, PROGRESS_STRIDE } from "./core/host";
import { List, newList } from "./core/list";
import { lasting, scratch } from "./core/memory";
import { alignment } from "./core/plane";
import { ACROSS, BACK, boundsOf, classify, FRONT, ON, partOf, Winding, widthOf } from "./core/winding";
import { makePolygon, Polygon } from "./polygon";
import { Texinfo } from "./texinfo";

/** More detail than this on one side, as on a great floor, is searched for each piece instead of tried in turn. */
const MAX_LISTED_DETAIL = 128;

@unmanaged
export class CsgResult {
  /** The polygons that part solid space from open space, or structure from detail. */
  solid: List<Polygon>;
  /** Those of liquids, fences, illusionary brushes and hints, and what detail leaves visible of a structural side. */
  other: List<Polygon>;
}

export function csgBrushes(brushes: List<Brush>): CsgResult {
  const csg = lasting.make<CsgResult>();
  csg.solid = newList<Polygon>(lasting, 6 * brushes.length);
  csg.other = newList<Polygon>(lasting, brushes.length);
  const hiders = newList<Brush>(scratch, brushes.length);
  for (let index = 0; index < brushes.length; index++) {
    if (brushes[index].kind !== Kind.Clip && brushes[index].kind !== Kind.Hint) hiders.push(brushes[index]);
  }
  const tree = newAabbTree(scratch, hiders);
  const mark = scratch.mark();
  for (let index = 0; index < brushes.length; index++) {
    if (index % PROGRESS_STRIDE === PROGRESS_STRIDE - 1) advance(<f64>index / brushes.length);
    const brush = brushes[index];
    const partsSpace = brush.kind === Kind.Solid || brush.kind === Kind.Liquid || brush.kind === Kind.Hint;
    const neighbours = tree.near(brush.bounds, ON_EPSILON);
    for (let at = 0; at < brush.sides.length; at++) {
      if (exists(brush.sides[at].texinfo) || partsSpace) addSide(csg, brush, brush.sides[at], neighbours);
    }
    scratch.release(mark);
  }
  return csg;
}

/**
 * A structural side that detail covers in part comes out twice: whole and untextured, to bound its cell, and as the
 * textured pieces that can still be seen.
 */
function addSide(csg: CsgResult, brush: Brush, side: Side, neighbours: List<Brush>): void {
  const coverers = findCoverers(brush, side, neighbours);
  if (!exists(coverers)) return;
  const first = newList<Brush>(scratch, coverers.length);
  const detail = newList<Brush>(scratch, coverers.length);
  for (let index = coverers.length - 1; index >= 0; index--) {
    const other = coverers[index];
    if (other.structural || !brush.structural) first.push(other);
    else if (exists(side.texinfo)) detail.push(other);
  }
  const detailTree = detail.length > MAX_LISTED_DETAIL ? newAabbTree(scratch, detail) : none<AabbTree<Brush>>();
  const pieces = subtractBrushes(side.winding, first);
  const mark = scratch.mark();
  for (let index = 0; index < pieces.length; index++) {
    const piece = pieces[index];
    const seen = subtractBrushes(piece, exists(detailTree) ? detailTree.near(boundsOf(piece), EXACT_EPSILON) : detail);
    const isWhole = seen.length > 0 && seen[0] === piece;
    const polygon = makePolygon(lasting, side.plane, piece, isWhole ? side.texinfo : none<Texinfo>(), brush.structural);
    (brush.kind === Kind.Solid ? csg.solid : csg.other).push(polygon);
    for (let at = 0; !isWhole && at < seen.length; at++) {
      csg.other.push(makePolygon(lasting, side.plane, seen[at], side.texinfo, false));
    }
    scratch.release(mark);
  }
}

/**
 * The last comes first, or there is no list if one of them takes the whole side. Later brushes win ties, so looking at
 * the last first soon ends the search even in a stack of thousands.
 */
function findCoverers(brush: Brush, side: Side, neighbours: List<Brush>): List<Brush> {
  const bounds = boundsOf(side.winding);
  const coverers = newList<Brush>(scratch);
  for (let index = neighbours.length - 1; index >= 0; index--) {
    const other = neighbours[index];
    if (other === brush || !reaches(other, bounds)) continue;
    const sides = sidesAgainst(other, side.winding);
    if (sides === FRONT || !covers(other, brush, side)) continue;
    if (sides === BACK && (other.structural || !brush.structural)) return none<List<Brush>>();
    coverers.push(other);
  }
  return coverers;
}

/** FRONT if a side of the brush has the winding in front of it, BACK if the brush holds all of it, else ACROSS. */
function sidesAgainst(brush: Brush, winding: Winding): i32 {
  let verdict = BACK;
  const sides = brush.sides;
  for (let index = 0; index < sides.length; index++) {
    const where = classify(winding, sides[index].plane, EXACT_EPSILON);
    if (where === FRONT) return FRONT;
    if (where === ACROSS) verdict = ACROSS;
  }
  return verdict;
}

/** Whether the brush's box may share some area with a winding that has these bounds. Touching its edge is not enough. */
function reaches(brush: Brush, bounds: Bounds): bool {
  const box = brush.bounds;
  for (let axis = 0; axis < 3; axis++) {
    const margin = bounds[axis + 3] - bounds[axis] > ON_EPSILON ? -EXACT_EPSILON : EXACT_EPSILON;
    if (bounds[axis] > box[axis + 3] + margin || box[axis] > bounds[axis + 3] + margin) return false;
  }
  return true;
}

/** What is left of a winding outside the brushes. A winding that lies in a side of a brush counts as inside it. */
export function subtractBrushes(whole: Winding, brushes: List<Brush>): List<Winding> {
  const left = newList<Winding>(scratch);
  if (brushes.length === 0) {
    left.push(whole);
    return left;
  }
  // Each winding that is pending has the brushes that may still cut it.
  const pending = newList<Winding>(scratch);
  const cutters = newList<List<Brush>>(scratch);
  pending.push(whole);
  cutters.push(brushes.copy(scratch));
  while (pending.length > 0) {
    const winding = pending.pop();
    const untried = cutters.pop();
    let pieces = none<List<Winding>>();
    // Taking the middle brush halves the list for each piece, which matters to a floor with thousands of things on it.
    while (!exists(pieces) && untried.length > 0)
      pieces = subtractBrush(winding, untried.removeAt(untried.length >> 1));
    if (!exists(pieces)) left.push(winding);
    for (let index = 0; exists(pieces) && index < pieces.length; index++) {
      if (widthOf(pieces[index]) < ON_EPSILON / 2) continue;
      pending.push(pieces[index]);
      cutters.push(thoseThatReach(untried, boundsOf(pieces[index])));
    }
  }
  return left;
}

function thoseThatReach(brushes: List<Brush>, bounds: Bounds): List<Brush> {
  const reaching = newList<Brush>(scratch);
  for (let index = 0; index < brushes.length; index++)
    if (reaches(brushes[index], bounds)) reaching.push(brushes[index]);
  return reaching;
}

/** The pieces of a winding outside a brush, or no list if the brush takes nothing from it. */
function subtractBrush(winding: Winding, brush: Brush): List<Winding> {
  if (sidesAgainst(brush, winding) === FRONT) return none<List<Winding>>();
  const mark = scratch.mark();
  const outside = newList<Winding>(scratch);
  let inside = winding;
  let misses = false;
  for (let index = 0; index < brush.sides.length && !misses; index++) {
    const plane = brush.sides[index].plane;
    const where = classify(inside, plane, EXACT_EPSILON);
    misses = where === FRONT;
    if (where !== ACROSS) continue;
    outside.push(partOf(inside, plane, FRONT, EXACT_EPSILON));
    inside = partOf(inside, plane, BACK, EXACT_EPSILON);
  }
  if (!misses && (inside === winding || widthOf(inside) >= ON_EPSILON / 2)) return outside;
  scratch.release(mark);
  return none<List<Winding>>();
}

/** Whether `other` takes away whatever part of this side of `brush` it holds. */
function covers(other: Brush, brush: Brush, side: Side): bool {
  for (let index = 0; index < other.sides.length; index++) {
    const rival = other.sides[index];
    const isInSamePlace =
      rival.plane === side.plane ||
      (alignment(rival.plane, side.plane) > 1 - EXACT_EPSILON &&
        classify(side.winding, rival.plane, EXACT_EPSILON) === ON);
    if (isInSamePlace) return outranks(other, rival, brush, side);
  }
  return hides(other, brush);
}

function hides(hider: Brush, brush: Brush): bool {
  if (hider.kind === Kind.Solid) return true;
  if (hider.kind !== brush.kind || hider.keepsInnerFaces || brush.keepsInnerFaces) return false;
  if (hider.kind === Kind.Liquid) return hider.contents >= brush.contents;
  return hider.kind === Kind.Illusionary && hider.opaque && brush.opaque;
}

/** Of two sides in one place that face the same way, whether the first is the one to keep. */
function outranks(brush: Brush, side: Side, other: Brush, rival: Side): bool {
  const isHider = hides(brush, other);
  if (isHider !== hides(other, brush)) return isHider;
  if (!exists(side.texinfo) || !exists(rival.texinfo)) {
    if (!isHider) return false;
    if (side.texinfo !== rival.texinfo) return exists(side.texinfo);
  }
  if ((brush.kind === Kind.Liquid) !== (other.kind === Kind.Liquid)) return brush.kind === Kind.Liquid;
  if (brush.structural !== other.structural) return brush.structural;
  return brush.rank > other.rank;
}
