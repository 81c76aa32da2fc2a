// Lets a shut door close a portal, as an areaportal does in Quake 2 and a visportal in Doom 3, but with nothing for
// the author to place. A door that plugs its doorway gets a structural polygon through its middle, so that cells part
// there. Afterwards each portal is checked against the doors' brushes.
import { EXACT_EPSILON, ON_EPSILON } from "../../../geometry/epsilons";
import { exists, none } from "../../../geometry/kernels/references";
import { Brush, brushesOfKind, Side } from "./brush";
import { BrushQueries } from "./brush-queries";
import { Portal } from "./cells";
import { Kind } from "./constants";
import { AabbTree, newAabbTree } from "./core/aabb-tree";
import { Bounds, boundsOfAll, expanded } from "./core/bounds";
import { List, newList, sortedBy } from "./core/list";
import { lasting, scratch } from "./core/memory";
import { alignment, distanceTo, makePlane, Plane, planeOfBox } from "./core/plane";
import { areaOf, boundsOf, sectionOf, Winding } from "./core/winding";
import { subtractBrushes } from "./csg";
import { shareExactly } from "./plane-set";
import { makePolygon, Polygon } from "./polygon";
import { Texinfo } from "./texinfo";

/** How far round a door there must be wall, for it to count as a plug. */
const FRAME = 1;

/** A side is an edge of its door if the cosine between its normal and the doorway's is less than this. */
const EDGE_ON = 0.1;

@unmanaged
class Door {
  model: i32;
  /** Those of opaque materials, where they stand in the world. */
  brushes: List<Brush>;
  bounds: Bounds;
  /** Whether `findPlugs` has put it into a set of touching doors. */
  isTaken: bool;
}

const doors = newList<Door>(lasting);

/** `placed` are the model's brushes, where the map has them. */
export function addDoor(model: i32, placed: List<Brush>): void {
  const door = lasting.make<Door>();
  door.model = model;
  door.brushes = brushesOfKind(placed, Kind.Solid).copy(lasting);
  door.bounds = boundsOfAll(door.brushes).copy(lasting);
  door.isTaken = false;
  if (door.brushes.length > 0) doors.push(door);
}

/** Polygons across each doorway that a door, or a set of touching ones, plugs. */
export function findPlugs(queries: BrushQueries): List<Polygon> {
  const plugs = newList<Polygon>(lasting);
  const tree = newAabbTree(scratch, doors);
  const mark = scratch.mark();
  for (let index = 0; index < doors.length; index++) {
    if (doors[index].isTaken) continue;
    const brushes = brushesOf(takeTouching(doors[index], tree));
    // The plug is parallel to the largest side: through the middle of the whole or, failing that, of that side's brush.
    const own = newList<Brush>(scratch);
    let largest = none<Side>();
    for (let at = 0; at < brushes.length; at++) {
      const side = largestSide(brushes[at]);
      if (exists(largest) && areaOf(side.winding) <= areaOf(largest.winding)) continue;
      largest = side;
      own.length = 0;
      own.push(brushes[at]);
    }
    const count = plugs.length;
    addPlug(plugs, middlePlane(brushes, largest.plane), brushes, queries);
    if (plugs.length === count) addPlug(plugs, middlePlane(own, largest.plane), brushes, queries);
    scratch.release(mark);
  }
  return plugs;
}

/** Gives each portal the models that between them fill it, if any do. Solid world brushes may fill part of it. */
export function closePortals(portals: List<Portal>, queries: BrushQueries): void {
  const tree = newAabbTree(scratch, doors);
  const mark = scratch.mark();
  for (let index = 0; index < portals.length; index++) {
    const near = tree.near(boundsOf(portals[index].winding), EXACT_EPSILON);
    if (near.length > 0) closePortal(portals[index], near, queries);
    scratch.release(mark);
  }
}

function closePortal(portal: Portal, needed: List<Door>, queries: BrushQueries): void {
  const open = openPartOf(portal.winding, queries);
  if (!areCovered(open, blindOnes(brushesOf(needed), portal.plane))) return;
  for (let index = 0; index < needed.length; index++) {
    const others = needed.copy(scratch);
    others.removeAt(index);
    if (areCovered(open, blindOnes(brushesOf(others), portal.plane))) needed.removeAt(index--);
  }
  const models = newList<i32>(scratch);
  const order = newList<f64>(scratch);
  for (let index = 0; index < needed.length; index++) {
    models.push(needed[index].model);
    order.push(needed[index].model);
  }
  portal.doors = sortedBy(models, order).copy(lasting);
}

function takeTouching(first: Door, tree: AabbTree<Door>): List<Door> {
  const touching = newList<Door>(scratch);
  first.isTaken = true;
  touching.push(first);
  for (let index = 0; index < touching.length; index++) {
    const near = tree.near(touching[index].bounds, ON_EPSILON);
    for (let at = 0; at < near.length; at++) {
      if (!near[at].isTaken) touching.push(near[at]);
      near[at].isTaken = true;
    }
  }
  return touching;
}

function brushesOf(some: List<Door>): List<Brush> {
  const brushes = newList<Brush>(scratch);
  for (let index = 0; index < some.length; index++) brushes.pushAll(some[index].brushes);
  return brushes;
}

function largestSide(brush: Brush): Side {
  let largest = brush.sides[0];
  for (let at = 1; at < brush.sides.length; at++) {
    if (areaOf(brush.sides[at].winding) > areaOf(largest.winding)) largest = brush.sides[at];
  }
  return largest;
}

/** Parallel to `plane`, and halfway through the brushes. */
function middlePlane(brushes: List<Brush>, plane: Plane): Plane {
  let lowest: f64 = Infinity;
  let highest: f64 = -Infinity;
  for (let index = 0; index < brushes.length; index++) {
    for (let at = 0; at < brushes[index].sides.length; at++) {
      const winding = brushes[index].sides[at].winding;
      for (let corner = 0; corner < winding.count; corner++) {
        lowest = min(lowest, distanceTo(plane, winding[corner]));
        highest = max(highest, distanceTo(plane, winding[corner]));
      }
    }
  }
  return makePlane(plane.x, plane.y, plane.z, plane.distance + (lowest + highest) / 2);
}

/** Adds what the world leaves open of a door's section in this plane, provided that the door fills it and is framed. */
function addPlug(plugs: List<Polygon>, plane: Plane, all: List<Brush>, queries: BrushQueries): void {
  const brushes = blindOnes(all, plane);
  if (brushes.length === 0) return;
  const bounds = boundsOfAll(brushes);
  const framed = expanded(bounds, FRAME);
  const planes = newList<Plane>(scratch);
  planes.push(plane);
  if (!areCovered(openSection(plane, framed, queries), brushes)) {
    if (!areCovered(openSection(plane, bounds, queries), brushes)) return;
    // The section may run on into slots that the door slides into. The door must then plug their mouths too.
    for (let side = 0; side < 6; side++) {
      const wider = bounds.copy(scratch);
      wider[side] = framed[side];
      if (areCovered(openSection(plane, wider, queries), brushes)) continue;
      const mouth = planeOfBox(bounds, side);
      if (!areCovered(openSection(mouth, framed, queries), brushes)) return;
      planes.push(mouth);
    }
  }
  for (let index = 0; index < planes.length; index++) {
    const pieces = openSection(planes[index], bounds, queries);
    for (let at = 0; at < pieces.length; at++) {
      plugs.push(makePolygon(lasting, shareExactly(planes[index]), pieces[at], none<Texinfo>(), true));
    }
  }
}

function openSection(plane: Plane, box: Bounds, queries: BrushQueries): List<Winding> {
  const section = sectionOf(plane, box);
  return exists(section) ? openPartOf(section, queries) : newList<Winding>(scratch);
}

function openPartOf(winding: Winding, queries: BrushQueries): List<Winding> {
  return subtractBrushes(winding, queries.solids.near(boundsOf(winding), EXACT_EPSILON));
}

function areCovered(windings: List<Winding>, brushes: List<Brush>): bool {
  const mark = scratch.mark();
  let index = 0;
  while (index < windings.length && subtractBrushes(windings[index], brushes).length === 0) index++;
  scratch.release(mark);
  return index === windings.length;
}

/** Those whose sides that face along the plane's normal are all drawn. A door's edges may be skip. */
function blindOnes(brushes: List<Brush>, plane: Plane): List<Brush> {
  const blind = newList<Brush>(scratch, brushes.length);
  for (let index = 0; index < brushes.length; index++) {
    const sides = brushes[index].sides;
    let at = 0;
    while (at < sides.length && (exists(sides[at].texinfo) || abs(alignment(sides[at].plane, plane)) < EDGE_ON)) at++;
    if (at === sides.length) blind.push(brushes[index]);
  }
  return blind;
}
