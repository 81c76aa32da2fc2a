// The cells and portals that a walk came through, for the host: it finds instances by them, and draws maps of them.
// The eye's own trail outlasts the walks of the mirrors in it.

import { none } from "../../../geometry/kernels/references";
import { count } from "../core/frame";
import { allocate, allocateRecords, indexOf } from "../core/memory";
import { Counter, Purpose, TrailList } from "../layout";
import { Cell, Portal, world } from "../level/records";

@unmanaged
class Steps {
  rows: usize;
  windows: usize;
  count: i32;
  capacity: i32;

  static create(capacity: i32): Steps {
    const steps = allocateRecords<Steps>(1);
    steps.rows = allocate(4 * capacity);
    steps.windows = allocate(16 * capacity);
    steps.capacity = capacity;
    return steps;
  }

  add(row: i32, window: v128): void {
    if (this.count === this.capacity) return;
    store<i32>(this.rows + 4 * this.count, row);
    v128.store(this.windows + 16 * this.count++, window);
  }
}

let eyeCells = none<Steps>();
let eyePortals = none<Steps>();
let insetCells = none<Steps>();

export function createTrails(cells: i32, portals: i32): void {
  eyeCells = Steps.create(cells);
  eyePortals = Steps.create(portals);
  insetCells = Steps.create(cells);
}

export function beginTrail(purpose: Purpose): void {
  insetCells.count = 0;
  if (purpose === Purpose.Eye) eyeCells.count = eyePortals.count = 0;
}

export function noteCell(purpose: Purpose, cell: Cell, window: v128): void {
  if (purpose === Purpose.Replay) return;
  count(Counter.CellsVisited);
  (purpose === Purpose.Eye ? eyeCells : insetCells).add(indexOf(world.cells, cell), window);
}

export function notePortal(purpose: Purpose, portal: Portal, window: v128): void {
  count(Counter.PortalsPassed);
  if (purpose === Purpose.Eye) eyePortals.add(indexOf(world.portals, portal), window);
}

function stepsOf(list: TrailList, which: Purpose): Steps {
  if (list >= TrailList.Portals) return eyePortals;
  return which === Purpose.Eye ? eyeCells : insetCells;
}

export function trailAddress(list: TrailList, which: Purpose): usize {
  const steps = stepsOf(list, which);
  return list === TrailList.Cells || list === TrailList.Portals ? steps.rows : steps.windows;
}

export function trailLength(list: TrailList, which: Purpose): i32 {
  return stepsOf(list, which).count;
}
