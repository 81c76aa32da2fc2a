// The z-buffer (Catmull, 1974). Each pixel remembers the depth of what it shows, and a polygon takes the pixel only
// if it is nearer. After every polygon the picture is right for those drawn so far, so their order does not matter,
// unless two depths round to the same stored number: then the first to come keeps the pixel.
import { counted } from "../../formats/text.ts";
import type { Bounds } from "../../geometry/bounds.ts";
import type { Algorithm } from "../algorithm.ts";
import { depthEncoder } from "../pipeline/depth-format.ts";
import type { Frame } from "../pipeline/frame.ts";
import { NEAR, valueAt } from "../pipeline/projection.ts";
import { forEachSpan, type ScreenPolygon } from "../pipeline/screen-polygon.ts";
import { markIfSmall, markOutlines } from "../steps/marks.ts";
import type { Explanation } from "../steps/recording.ts";

export const zbuffer: Algorithm = {
  title: "Z-buffer",
  notes:
    "Each pixel stores the depth of what it shows, and a polygon takes the pixel only if it is nearer. So " +
    "polygons may come in any order. With too few bits, surfaces that are close together get the same depth, and " +
    "the wrong one may win.",
  hasDepthBuffer: true,
  prepare: (stage) => (frame) => {
    const buffer = new DepthBuffer(frame, stage.bounds);
    for (const outline of frame.project(stage.polygons)) {
      const tally = buffer.draw(outline);
      frame.step(() => explain(outline, tally));
    }
  },
};

/** Of one polygon's pixels. */
interface PixelCounts {
  tested: number;
  passed: number;
}

export class DepthBuffer {
  private readonly stored: Float64Array;
  private readonly encode: (inverseDepth: number) => number;

  /** `bounds` hold all that will be drawn, and so set the far end of the buffer's range. */
  constructor(
    private readonly frame: Frame,
    bounds: Bounds,
  ) {
    this.stored = new Float64Array(frame.owners.length).fill(Infinity);
    this.encode = depthEncoder(frame.depthFormat, NEAR, frame.view.farthestIn(bounds));
  }

  draw(outline: ScreenPolygon): PixelCounts {
    const { frame, stored, encode } = this;
    const tally = { tested: 0, passed: 0 };
    forEachSpan(outline, frame.view.screen, (y, left, right) => {
      const row = y * frame.view.width;
      // Along a row 1/z is linear, so the next pixel's is one addition away.
      let inverseDepth = valueAt(outline.inverseDepth, left, y);
      for (let x = left; x < right; x++) {
        const depth = encode(inverseDepth);
        if (depth < stored[row + x]) {
          stored[row + x] = depth;
          frame.paint(outline.polygon, y, x, x + 1);
          tally.passed++;
        }
        inverseDepth += outline.inverseDepth.perX;
      }
      tally.tested += right - left;
    });
    frame.counters.depthTests += tally.tested;
    return tally;
  }
}

// The rest is for the step slider, and has no effect on the picture.

function explain(outline: ScreenPolygon, { tested, passed }: PixelCounts): Explanation {
  const tone = passed > 0 ? "accepted" : "rejected";
  return {
    text: `Of this polygon's ${counted(tested, "pixel")}, ${passed.toLocaleString("en")} passed the depth test.`,
    marks: [markOutlines(tone, [outline], true), markIfSmall(tone, outline)],
  };
}
