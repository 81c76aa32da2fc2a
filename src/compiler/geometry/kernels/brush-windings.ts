// A brush is the space behind all its planes. Each side's winding is its plane, cut back by all the others.
import { EXACT_EPSILON, ON_EPSILON } from "../../../geometry/epsilons";
import { exists, none } from "../../../geometry/kernels/references";
import { Fault, MAX_COORDINATE, NONE } from "./constants";
import { Bounds, emptyBounds } from "./core/bounds";
import { List, newList } from "./core/list";
import { scratch } from "./core/memory";
import { alignment, majorAxis, Plane } from "./core/plane";
import { pointAt } from "./core/point";
import { ACROSS, addCorners, BACK, classify, FRONT, ON, partOf, Winding, windingOnPlane } from "./core/winding";
import { shareExactly, shareNear } from "./plane-set";

@unmanaged
export class Shape {
  /** Unless this is None, the rest means nothing. */
  fault: Fault;
  planes: List<Plane>;
  /** For each plane; none where the plane misses the brush or repeats an earlier one. */
  windings: List<Winding>;
  bounds: Bounds;
}

/** Well beyond the limit, so that a brush that is open can be told from one that is far away. */
const HORIZON: f64 = 8 * MAX_COORDINATE;

/**
 * The shape with shared planes. Only the first `snappedCount` may move to known ones. Moving the edges of a curve's
 * facet, however little, would move its sharp corners far enough to open a crack.
 */
export function makeShape(written: List<Plane>, snappedCount: i32): Shape {
  const shape = cutOut(written);
  if (shape.fault !== Fault.None) return shape;

  const planes = newList<Plane>(scratch, written.length);
  let hasMoved = false;
  for (let side = 0; side < written.length; side++) {
    const winding = shape.windings[side];
    planes.push(
      exists(winding) && side < snappedCount ? shareNear(written[side], winding) : shareExactly(written[side]),
    );
    if (exists(winding) && classify(winding, planes[side], EXACT_EPSILON / 100) !== ON) hasMoved = true;
  }
  if (hasMoved) return cutOut(planes);
  shape.planes = planes;
  return shape;
}

function cutOut(planes: List<Plane>): Shape {
  const shape = scratch.make<Shape>();
  shape.planes = planes;
  shape.windings = newList<Winding>(scratch, planes.length);
  shape.bounds = emptyBounds();
  // Starting inside the box of the axial planes saves their cuts, which for most brushes is all of them.
  const box = axialBox(planes);
  const hasRoom = box.minX < box.maxX && box.minY < box.maxY && box.minZ < box.maxZ;
  for (let side = 0; hasRoom && side < planes.length; side++) {
    const mark = scratch.mark();
    const winding = windingOf(side, planes, box);
    if (exists(winding)) addCorners(shape.bounds, winding);
    else scratch.release(mark);
    shape.windings.push(winding);
  }
  shape.fault = faultOf(shape);
  return shape;
}

function axialBox(planes: List<Plane>): Bounds {
  const box = emptyBounds()
    .addPoint(pointAt(0, 0, 0))
    .expand(HORIZON);
  for (let side = 0; side < planes.length; side++) {
    const plane = planes[side];
    if (plane.axis === NONE) continue;
    if (plane.facesUp) box[plane.axis + 3] = min(box[plane.axis + 3], plane.position);
    else box[plane.axis] = max(box[plane.axis], plane.position);
  }
  return box;
}

function windingOf(side: i32, planes: List<Plane>, box: Bounds): Winding {
  const plane = planes[side];
  const axis = majorAxis(plane);
  let winding = windingOnPlane(plane, box);
  for (let index = 0; index < planes.length; index++) {
    const other = planes[index];
    if (index === side || (other.axis !== NONE && other.axis !== axis)) continue;
    const where = classify(winding, other, EXACT_EPSILON);
    if (where === ACROSS) winding = partOf(winding, other, BACK, EXACT_EPSILON);
    else if (where === FRONT) return none<Winding>();
    else if (where === ON && (index < side || alignment(plane, other) < 0)) return none<Winding>();
  }
  return winding;
}

function faultOf(shape: Shape): Fault {
  if (shape.bounds.isEmpty) return Fault.Empty;
  let reach: f64 = -Infinity;
  for (let axis = 0; axis < 3; axis++) reach = max(reach, max(-shape.bounds[axis], shape.bounds[axis + 3]));
  if (reach >= HORIZON - 1) return Fault.Open;
  if (!(reach <= <f64>MAX_COORDINATE + ON_EPSILON)) return Fault.TooFar;
  for (let side = 0; side < shape.planes.length; side++) {
    if (isFlatOn(shape.planes[side], shape.windings)) return Fault.Empty;
  }
  return Fault.None;
}

function isFlatOn(plane: Plane, windings: List<Winding>): bool {
  for (let side = 0; side < windings.length; side++) {
    if (exists(windings[side]) && classify(windings[side], plane, ON_EPSILON) !== ON) return false;
  }
  return true;
}
