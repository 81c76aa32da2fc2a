import { drawSheet, INTERPOLATIONS, sheetTriangles } from "../../../lab/exhibits/perspective.ts";
import { orbitCamera } from "../../../lab/orbit.ts";
import { Projection } from "../../../lab/pipeline/projection.ts";
import { closed, counted } from "../../../lab/steps/marks.ts";
import { make } from "../../dom.ts";
import { checkbox, slider } from "../controls.ts";
import { exhibitPage, type PageContext } from "../page.ts";
import { captioned, Panel, pathShape } from "../panel.ts";
import { orbitSetting, STEEPEST, steer } from "../steering.ts";
import { letteredCard } from "./test-cards.ts";

export function perspectivePage(context: PageContext): HTMLElement {
  const { state } = context;
  const [width, height] = [460, 400];
  const divisions = state.number("divisions", { min: 1, max: 12, step: 1 }, 1);
  const showsTriangles = state.flag("triangles", true);
  const orbit = orbitSetting(state, "orbit", { pitch: 46, yaw: 0, distance: 225 }, { pitch: [8, STEEPEST] });
  const panels = INTERPOLATIONS.map((name) => new Panel(`The sheet, ${name}`, width, height));
  for (const { element } of panels) steer(element, orbit.turn);
  const card = letteredCard(6, 6);

  context.onDraw(() => {
    const view = new Projection(orbitCamera(orbit.get(), 74), width, height);
    const triangles = sheetTriangles(divisions.get()).map((corners) =>
      closed(corners.map((corner) => view.toScreen(corner))),
    );
    INTERPOLATIONS.forEach((interpolation, index) => {
      panels[index].showImage(drawSheet(card, divisions.get(), interpolation, view));
      panels[index].showShapes(showsTriangles.get() ? [pathShape("ink", triangles)] : []);
    });
  });

  return exhibitPage({
    title: "Texturing: perspective",
    notes: [
      "Equal steps across the screen are not equal steps across a polygon that recedes. Affine mapping pretends that they are, so straight lines kink at the diagonal and the far rows are as deep as the near ones.",
      "Look straight down and the two agree. Smaller triangles shrink the error too, which is how games got by before a division for each pixel was affordable.",
    ],
    controls: [
      slider(context, "Subdivision", divisions, (count) => counted(2 * count * count, "triangle")),
      checkbox(context, "Show the triangles", showsTriangles),
    ],
    hint: "Drag a picture to tilt and turn the sheet.",
    source: "lab/exhibits/perspective.ts",
    body: [
      make(
        "div",
        "columns two smooth",
        captioned(panels[0], "Affine", "Blends s and t on the screen."),
        captioned(panels[1], "Perspective-correct", "Blends s/z, t/z and 1/z, and divides at each pixel."),
      ),
    ],
  });
}
