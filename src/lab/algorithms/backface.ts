// Back-face culling alone. A closed solid hides each of its faces that is turned away from the eye. If it is convex,
// the faces that are left never overlap on the screen, so they can be painted in any order. Otherwise they may.

import { reversePlane } from "../../geometry/plane.ts";
import type { Algorithm } from "../algorithm.ts";
import type { Frame } from "../pipeline/frame.ts";
import { markOutlines } from "../pipeline/marks.ts";
import { facesEye, project } from "../pipeline/outline.ts";
import type { Polygon } from "../pipeline/polygon.ts";

export const backface: Algorithm = {
  title: "Back-face culling",
  notes:
    "One dot product drops each polygon that faces away, and the rest are painted as they come. That is all that " +
    "one convex solid needs. Anywhere else it is hopeless: whatever happens to be last in the list covers the rest.",
  prepare: (stage) => (frame) => {
    for (const polygon of stage.polygons) {
      const [outline] = frame.project([polygon]);
      if (outline) {
        frame.fill(outline);
        frame.step(() => ({
          text: "The eye is in front of this polygon's plane, so it is painted.",
          marks: [markOutlines("accepted", [outline], true)],
        }));
      } else if (frame.recording && !facesEye(polygon, frame.view)) showCulled(frame, polygon);
    }
  },
};

function showCulled(frame: Frame, polygon: Polygon): void {
  const outline = project({ ...polygon, plane: reversePlane(polygon.plane) }, frame.view);
  if (!outline) return;
  frame.step(() => ({
    text: "The eye is behind this polygon's plane, so it is culled.",
    marks: [markOutlines("rejected", [outline], true)],
  }));
}
