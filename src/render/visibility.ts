import type { Passage } from "../world/passage.ts";

/** What one walk reached. */
export interface Visits {
  /** The first `cellCount` rows are the cells visited, nearest first. */
  readonly cellCount: number;
  readonly cells: Int32Array;
  /** For each of them: left, top, right and bottom of its window in pixels, the last two exclusive. */
  readonly cellWindows: Int32Array;
  /** Likewise the portals passed, each with the window that was left after it. */
  readonly portalCount: number;
  readonly portals: Int32Array;
  readonly portalWindows: Int32Array;
}

export type VisitedLists = Omit<Visits, "cellCount" | "portalCount">;

/** A view through linked portals or on a monitor. */
export interface LinkedView extends Visits {
  /** The row of the last of those. */
  readonly portal: number;
  /** Takes the eye to where the view is from. Null if a mirror or a monitor is on the way. */
  readonly passage: Passage | null;
}

/** What the last frame's walk from the eye (or from the frozen culling camera) reached, for maps and overlays. */
export interface Visibility extends Visits {
  readonly linkedViewCount: number;
  readonly linkedViews: readonly LinkedView[];
  /** The ids of the instances drawn, through linked portals too. */
  readonly instanceCount: number;
  readonly instances: Int32Array;
}
