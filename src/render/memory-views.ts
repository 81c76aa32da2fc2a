import { FrameEffects } from "./frame-effects.ts";
import { FrameInput } from "./frame-input.ts";
import type { Heap } from "./heap.ts";
import { Counter, Purpose, VisitedList } from "./kernels/layout.ts";
import type { UploadedLevel } from "./upload-level.ts";
import type { Visibility, VisitedLists } from "./visibility.ts";

/** The host's views of the kernels' memory. They are made anew whenever that may have grown. */
export class MemoryViews {
  readonly pixels: Uint8Array;
  readonly inverseDepth: Float32Array;
  readonly counters: Int32Array;
  readonly input: FrameInput;
  readonly effects: FrameEffects;
  /** The lists of the last subview that was walked. */
  readonly subview: VisitedLists;
  readonly visibility: { -readonly [Key in keyof Visibility]: Visibility[Key] };

  constructor({ kernels, memory: { buffer } }: Heap, { level, closedPortals }: UploadedLevel, pixelCount: number) {
    const { cells, portals } = level;
    const listsOf = (purpose: Purpose): VisitedLists => {
      const visited = (list: VisitedList, length: number) =>
        new Int32Array(buffer, kernels.visitedAddress(list, purpose), length);
      return {
        cells: visited(VisitedList.Cells, cells.count),
        cellWindows: visited(VisitedList.CellWindows, 4 * cells.count),
        portals: visited(VisitedList.Portals, portals.count),
        portalWindows: visited(VisitedList.PortalWindows, 4 * portals.count),
      };
    };
    this.pixels = new Uint8Array(buffer, kernels.pixelsAddress(), 4 * pixelCount);
    this.inverseDepth = new Float32Array(buffer, kernels.depthsAddress(), pixelCount);
    this.counters = new Int32Array(buffer, kernels.countersAddress(), Counter.Size);
    this.input = new FrameInput(kernels, buffer, new Uint8Array(buffer, closedPortals, portals.count));
    this.effects = new FrameEffects(kernels, buffer, level, this.input, this.counters);
    this.subview = listsOf(Purpose.Subview);
    this.visibility = {
      ...listsOf(Purpose.Eye),
      cellCount: 0,
      portalCount: 0,
      linkedViewCount: 0,
      linkedViews: [],
      instanceCount: 0,
      instances: new Int32Array(),
    };
  }
}
