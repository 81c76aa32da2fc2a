// The z-buffer (Catmull, 1974). Each pixel remembers the depth of what it shows, and a polygon takes the pixel only
// if it is nearer. After every polygon the picture is right for those drawn so far, so their order does not matter,
// unless two depths round to the same stored number: then the first to come keeps the pixel.
import type { Algorithm } from "../algorithm.ts";
import { depthEncoder } from "../pipeline/depth-format.ts";
import type { Frame } from "../pipeline/frame.ts";
import { counted, markIfSmall, markOutlines } from "../pipeline/marks.ts";
import { forEachSpan, type Outline } from "../pipeline/outline.ts";
import { NEAR, valueAt } from "../pipeline/view.ts";
import { farthestDepth, type Stage } from "../stage/stage.ts";

export const zbuffer: Algorithm = {
  title: "Z-buffer",
  notes:
    "Polygons come in any order, and every pixel of each is tested against the depth stored there. Take bits away " +
    "and close surfaces start to fight. With 1/z nearly all the precision is near the eye; with z it is even.",
  hasDepthBuffer: true,
  prepare: (stage) => (frame) => {
    const buffer = new DepthBuffer(frame, stage);
    for (const outline of frame.project(stage.polygons)) {
      const { tested, passed } = buffer.draw(outline);
      const tone = passed > 0 ? "accepted" : "rejected";
      frame.step(() => ({
        text: `Of this polygon's ${counted(tested, "pixel")}, ${passed.toLocaleString("en")} passed the depth test.`,
        marks: [markOutlines(tone, [outline], true), markIfSmall(tone, outline)],
      }));
    }
  },
};

export class DepthBuffer {
  private readonly stored: Float64Array;
  private readonly encode: (inverseDepth: number) => number;

  constructor(
    private readonly frame: Frame,
    stage: Pick<Stage, "bounds">,
  ) {
    this.stored = new Float64Array(frame.owners.length).fill(Infinity);
    this.encode = depthEncoder(frame.depthFormat, NEAR, farthestDepth(stage, frame.view));
  }

  draw(outline: Outline): { tested: number; passed: number } {
    const { frame, stored, encode } = this;
    const { depthTests, pixelWrites } = frame.counters;
    forEachSpan(outline, frame.screen, (y, left, right) => {
      const row = y * frame.view.width;
      // Pixels that pass are painted a run at a time. The present run began here.
      let run = left;
      let inverseDepth = valueAt(outline.inverseDepth, left, y);
      for (let x = left; x < right; x++, inverseDepth += outline.inverseDepth.perX) {
        const depth = encode(inverseDepth);
        if (depth < stored[row + x]) stored[row + x] = depth;
        else {
          if (run < x) frame.paint(outline.polygon, y, run, x);
          run = x + 1;
        }
      }
      if (run < right) frame.paint(outline.polygon, y, run, right);
      frame.counters.depthTests += right - left;
    });
    return { tested: frame.counters.depthTests - depthTests, passed: frame.counters.pixelWrites - pixelWrites };
  }
}
