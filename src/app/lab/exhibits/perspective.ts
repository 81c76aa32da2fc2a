import { counted } from "../../../formats/text.ts";
import { drawSheet, INTERPOLATIONS, sheetTriangles } from "../../../lab/exhibits/perspective.ts";
import { orbitCamera } from "../../../lab/orbit.ts";
import { Projection } from "../../../lab/pipeline/projection.ts";
import { closed } from "../../../lab/steps/marks.ts";
import { make } from "../../dom.ts";
import { checkbox, slider } from "../controls.ts";
import { EXPERIMENTS } from "../experiments.ts";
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

  return exhibitPage(context, {
    title: "Texturing: perspective",
    notes: [
      "Far things look smaller, so equal steps across the screen are not equal steps across a tilted polygon. Affine mapping pretends that they are, and straight lines kink where its two triangles meet.",
    ],
    experiments: EXPERIMENTS.perspective,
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
        captioned(panels[0], "Affine", "The texture coordinates s and t are blended evenly across the screen."),
        captioned(
          panels[1],
          "Perspective-correct",
          "s/z, t/z and 1/z are blended instead, and a division at each pixel gives s and t.",
        ),
      ),
    ],
  });
}
