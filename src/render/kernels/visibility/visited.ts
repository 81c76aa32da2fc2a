// The cells and portals that a walk visited, for the host, which finds instances by them and draws maps of them.
// Subviews have lists of their own, so that the eye's lists outlast the walks of its subviews.

import { none } from "../../../geometry/kernels/references";
import { count } from "../core/frame";
import { allocate, allocateRecords, indexOf } from "../core/memory";
import { Counter, Purpose, VisitedList } from "../layout";
import { Cell, Portal, world } from "../level/records";

@unmanaged
class Visits {
  rows: usize;
  windows: usize;
  count: i32;
  capacity: i32;

  static create(capacity: i32): Visits {
    const visits = allocateRecords<Visits>(1);
    visits.rows = allocate(4 * capacity);
    visits.windows = allocate(16 * capacity);
    visits.capacity = capacity;
    return visits;
  }

  add(row: i32, window: v128): void {
    if (this.count === this.capacity) return;
    store<i32>(this.rows + 4 * this.count, row);
    v128.store(this.windows + 16 * this.count++, window);
  }
}

let eyeCells = none<Visits>();
let eyePortals = none<Visits>();
let subviewCells = none<Visits>();
let subviewPortals = none<Visits>();

export function createVisited(cells: i32, portals: i32): void {
  eyeCells = Visits.create(cells);
  eyePortals = Visits.create(portals);
  subviewCells = Visits.create(cells);
  subviewPortals = Visits.create(portals);
}

export function beginVisited(purpose: Purpose): void {
  subviewCells.count = subviewPortals.count = 0;
  if (purpose === Purpose.Eye) eyeCells.count = eyePortals.count = 0;
}

export function noteCell(purpose: Purpose, cell: Cell, window: v128): void {
  if (purpose === Purpose.Replay) return;
  count(Counter.CellsVisited);
  (purpose === Purpose.Eye ? eyeCells : subviewCells).add(indexOf(world.cells, cell), window);
}

export function notePortal(purpose: Purpose, portal: Portal, window: v128): void {
  count(Counter.PortalsPassed);
  (purpose === Purpose.Eye ? eyePortals : subviewPortals).add(indexOf(world.portals, portal), window);
}

function visitsOf(list: VisitedList, which: Purpose): Visits {
  if (list >= VisitedList.Portals) return which === Purpose.Eye ? eyePortals : subviewPortals;
  return which === Purpose.Eye ? eyeCells : subviewCells;
}

export function visitedAddress(list: VisitedList, which: Purpose): usize {
  const visits = visitsOf(list, which);
  return list === VisitedList.Cells || list === VisitedList.Portals ? visits.rows : visits.windows;
}

export function visitedCount(list: VisitedList, which: Purpose): i32 {
  return visitsOf(list, which).count;
}
