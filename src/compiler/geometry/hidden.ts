// Removes the parts of sides that are inside other brushes or against them. What remains is the skin of the union:
// it has no gaps and no overlaps, and the space in front of each polygon is all one piece.
//
// The cuts are exact. A tolerance across a plane becomes a wide hole where two planes meet at a shallow angle, so
// the only tolerance here is along the side: pieces too narrow to see are dropped, and welding closes the gap.
import { boundsOf, touches } from "../../geometry/bounds.ts";
import { BoxTree } from "../../geometry/box-tree.ts";
import { alignment } from "../../geometry/plane.ts";
import { EXACT, ON_PLANE } from "../../geometry/tolerances.ts";
import { ACROSS, BACK, classify, FRONT, ON, partOf, type Winding, widthOf } from "../../geometry/winding.ts";
import type { Brush, Side } from "./brushes.ts";
import { makePolygon, type Polygon } from "./polygon.ts";

export interface Skin {
  /** The polygons that bound solid space. */
  readonly solid: Polygon[];
  /** Those of liquids, screens, illusions and hints. */
  readonly other: Polygon[];
}

/**
 * A structural side that detail covers in part comes out twice: whole and unpainted, to bound its cell, and as the
 * painted pieces that can still be seen.
 */
export function removeHidden(brushes: readonly Brush[]): Skin {
  const coverers = new BoxTree(brushes.filter(({ role }) => role !== "clip" && role !== "hint"));
  const skin: Skin = { solid: [], other: [] };
  for (const brush of brushes) {
    const neighbours = coverers.near(brush.bounds, ON_PLANE).filter((other) => other !== brush);
    const polygons = brush.role === "solid" ? skin.solid : skin.other;
    for (const side of brush.sides) {
      const { plane, paint } = side;
      if (!paint && brush.role !== "solid" && brush.role !== "liquid" && brush.role !== "hint") continue;
      const bounds = boundsOf(side.winding);
      const first: Brush[] = [];
      const detail: Brush[] = [];
      for (const other of neighbours) {
        if (!touches(bounds, other.bounds, EXACT) || !covers(other, brush, side)) continue;
        (brush.structural && !other.structural ? detail : first).push(other);
      }
      for (const piece of subtractBrushes(side.winding, first)) {
        const seen = paint ? subtractBrushes(piece, detail) : [piece];
        if (seen[0] === piece) polygons.push(makePolygon(plane, piece, paint, brush.structural));
        else {
          polygons.push(makePolygon(plane, piece, null, true));
          for (const winding of seen) polygons.push(makePolygon(plane, winding, paint, false));
        }
      }
    }
  }
  return skin;
}

/** What is left of a winding outside the brushes. A winding that lies in a side of a brush counts as inside it. */
export function subtractBrushes(winding: Winding, brushes: readonly Brush[]): Winding[] {
  if (brushes.length === 0) return [winding];
  const left: Winding[] = [];
  const pending = [{ winding, brushes: [...brushes] }];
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
      pending.push({ winding: piece, brushes: work.brushes.filter((brush) => touches(bounds, brush.bounds, EXACT)) });
    }
  }
  return left;
}

/** The pieces of a winding outside a brush, or null if the brush takes nothing from it. */
function subtractBrush(winding: Winding, brush: Brush): Winding[] | null {
  for (const { plane } of brush.sides) if (classify(winding, plane, EXACT) === FRONT) return null;
  const outside: Winding[] = [];
  let inside = winding;
  for (const { plane } of brush.sides) {
    const where = classify(inside, plane, EXACT);
    if (where === FRONT) return null;
    if (where !== ACROSS) continue;
    outside.push(partOf(inside, plane, FRONT, EXACT));
    inside = partOf(inside, plane, BACK, EXACT);
  }
  return inside !== winding && widthOf(inside) < ON_PLANE / 2 ? null : outside;
}

/** Whether `other` takes away whatever part of this side of `brush` it holds. */
function covers(other: Brush, brush: Brush, side: Side): boolean {
  for (const rival of other.sides) {
    const isFlush =
      rival.plane === side.plane ||
      (alignment(rival.plane, side.plane) > 1 - EXACT && classify(side.winding, rival.plane, EXACT) === ON);
    if (isFlush) return outranks(other, rival, brush, side);
  }
  return hides(other, brush);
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
