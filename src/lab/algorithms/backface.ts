// Back-face culling alone. A closed solid hides each of its faces that is turned away from the eye. If it is convex,
// the faces that are left never overlap on the screen, so they can be painted in any order. Otherwise they may.
import type { Algorithm } from "../algorithm.ts";
import type { Frame } from "../pipeline/frame.ts";
import type { Polygon } from "../pipeline/polygon.ts";
import { facesEye, project, type ScreenPolygon } from "../pipeline/screen-polygon.ts";
import { markOutlines } from "../steps/marks.ts";
import type { Explanation } from "../steps/recording.ts";

export const backface: Algorithm = {
  title: "Back-face culling",
  notes:
    "It drops each polygon that faces away from the eye, and paints the rest in any order. That is enough for one " +
    "convex solid. Anywhere else, whatever happens to be last in the list covers the rest.",
  prepare: (stage) => (frame) => {
    for (const polygon of stage.polygons) {
      frame.counters.polygonsTested++;
      if (!facesEye(polygon, frame.view)) {
        if (frame.recording) showCulled(frame, polygon);
        continue;
      }
      const outline = project(polygon, frame.view);
      if (!outline) continue;
      frame.fill(outline);
      frame.step(() => explainKept(outline));
    }
  },
};

// The rest is for the step slider, and has no effect on the picture.

function explainKept(outline: ScreenPolygon): Explanation {
  return {
    text: "The eye is in front of this polygon's plane, so it is painted.",
    marks: [markOutlines("accepted", [outline], true)],
  };
}

function showCulled(frame: Frame, polygon: Polygon): void {
  const outline = project(polygon, frame.view);
  if (!outline) return;
  frame.step(() => ({
    text: "The eye is behind this polygon's plane, so it is culled.",
    marks: [markOutlines("rejected", [outline], true)],
  }));
}
