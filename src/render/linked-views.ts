// Keeps what each view through a linked portal reached, and the time that they took, for the HUD.
import type { Kernels } from "#kernels/render";
import type { LinkedPortal } from "../world/linked-portal.ts";
import { Passage } from "../world/passage.ts";
import { Purpose, VisitedList } from "./kernels/layout.ts";
import type { LinkedView, VisitedLists } from "./visibility.ts";

class KeptView implements LinkedView {
  portal = 0;
  passage: Passage | null = null;
  readonly ownPassage = new Passage();
  cellCount = 0;
  portalCount = 0;
  cells: Int32Array = new Int32Array();
  cellWindows = this.cells;
  portals = this.cells;
  portalWindows = this.cells;
}

/** Returns `dst`, or a longer array in its place. A loop, since `subarray` would leave garbage. */
function copyFirst(dst: Int32Array, source: Int32Array, count: number): Int32Array {
  const copy = dst.length >= count ? dst : new Int32Array(2 * count);
  for (let i = 0; i < count; i++) copy[i] = source[i];
  return copy;
}

export class LinkedViews {
  /** The first `count` are this frame's. */
  readonly all: KeptView[] = [];
  count = 0;
  milliseconds = 0;
  private openTimers = 0;

  constructor(private readonly kernels: Kernels) {}

  clear(): void {
    this.count = this.milliseconds = this.openTimers = 0;
  }

  /** For the subview that has just been walked. Takes its parent's passage, and returns its own. */
  add(portal: LinkedPortal, before: Passage | null, lists: VisitedLists): Passage | null {
    this.all[this.count] ??= new KeptView();
    const view = this.all[this.count++];
    view.portal = portal.row;
    view.passage = before && portal.partner && view.ownPassage.copyFrom(before).append(portal.passage);
    view.cellCount = this.kernels.visitedCount(VisitedList.Cells, Purpose.Subview);
    view.portalCount = this.kernels.visitedCount(VisitedList.Portals, Purpose.Subview);
    view.cells = copyFirst(view.cells, lists.cells, view.cellCount);
    view.cellWindows = copyFirst(view.cellWindows, lists.cellWindows, 4 * view.cellCount);
    view.portals = copyFirst(view.portals, lists.portals, view.portalCount);
    view.portalWindows = copyFirst(view.portalWindows, lists.portalWindows, 4 * view.portalCount);
    return view.passage;
  }

  /** Views lie within each other, and only the outermost is timed. */
  startTimer(): void {
    if (this.openTimers++ === 0) this.milliseconds -= performance.now();
  }

  stopTimer(): void {
    if (--this.openTimers === 0) this.milliseconds += performance.now();
  }
}
