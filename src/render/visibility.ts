/** What the last frame's walk from the eye (or from the frozen culling camera) reached, for maps and overlays. */
export interface Visibility {
  /** The first `cellCount` rows are the cells visited, nearest first. */
  readonly cellCount: number;
  readonly cells: Int32Array;
  /** For each of them: left, top, right and bottom of its window in pixels, the last two exclusive. */
  readonly cellWindows: Int32Array;
  /** Likewise the portals passed, each with the window that was left after it. */
  readonly portalCount: number;
  readonly portals: Int32Array;
  readonly portalWindows: Int32Array;
  /** The ids of the instances drawn. */
  readonly instanceCount: number;
  readonly instances: Int32Array;
}
