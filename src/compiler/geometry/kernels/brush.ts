import { Kind } from "./constants";
import { Bounds } from "./core/bounds";
import { List, newList } from "./core/list";
import { lasting, scratch } from "./core/memory";
import { Plane } from "./core/plane";
import { ACROSS, classify, keep, ON, Winding } from "./core/winding";
import { Texinfo } from "./texinfo";

/** Those of the level's `Contents` that the kernels tell apart. The rest are liquids, from the least to the most deadly, and clip. */
export const EMPTY = 0;
export const SOLID = 1;
export const SKY = 2;

@unmanaged
export class Side {
  plane: Plane;
  winding: Winding;
  /** None where nothing is drawn. */
  texinfo: Texinfo;
}

@unmanaged
export class Brush {
  /** Of two sides in one place, that of the brush with the greater rank is drawn, if nothing else decides. */
  rank: f64;
  /** All its sides, but for a hint brush, which has only those that are hints. */
  sides: List<Side>;
  bounds: Bounds;
  kind: Kind;
  contents: i32;
  /** Whether it shapes cells. */
  structural: bool;
  /** Whether every side is drawn and hides what is behind it. */
  opaque: bool;
  /** Set where it neither hides brushes of its own kind nor is hidden by them. */
  keepsInnerFaces: bool;
}

export function makeSide(plane: Plane, winding: Winding, texinfo: Texinfo): Side {
  const side = lasting.make<Side>();
  side.plane = plane;
  side.winding = keep(winding);
  side.texinfo = texinfo;
  return side;
}

export function copyBrush(brush: Brush): Brush {
  const copy = lasting.make<Brush>();
  memory.copy(changetype<usize>(copy), changetype<usize>(brush), offsetof<Brush>());
  return copy;
}

export function brushesOfKind(brushes: List<Brush>, kind: Kind): List<Brush> {
  const chosen = newList<Brush>(scratch, brushes.length);
  for (let index = 0; index < brushes.length; index++) if (brushes[index].kind === kind) chosen.push(brushes[index]);
  return chosen;
}

/** ON, FRONT, BACK or ACROSS, for all its corners. */
export function classifyBrush(brush: Brush, plane: Plane, epsilon: f64): i32 {
  let sides = ON;
  for (let index = 0; index < brush.sides.length && sides !== ACROSS; index++) {
    sides |= classify(brush.sides[index].winding, plane, epsilon);
  }
  return sides;
}
