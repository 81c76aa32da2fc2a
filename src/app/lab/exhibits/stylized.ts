import { placed, prism, sphere, torus } from "../../../lab/exhibits/solids.ts";
import { findLines, STYLES, stylizeSolid } from "../../../lab/exhibits/stylized.ts";
import { orbitCamera } from "../../../lab/orbit.ts";
import { Projection } from "../../../lab/pipeline/projection.ts";
import { make } from "../../dom.ts";
import { capitalised } from "../../menus/widgets.ts";
import { checkbox, slider } from "../controls.ts";
import { EXPERIMENTS } from "../experiments.ts";
import { exhibitPage, type PageContext } from "../page.ts";
import { captioned, Panel } from "../panel.ts";
import { draggedLamp } from "./lamp.ts";

/** A ring and a ball on a plinth: it has silhouettes that cross it, and creases of 45 and 90 degrees. */
const SOLID = [
  ...placed(prism(76, 30, 8), [0, 0, -52]),
  ...placed(torus(48, 17, 32), [0, 0, -17]),
  ...placed(sphere(38, 32), [0, 0, 42]),
];
const [WIDTH, HEIGHT] = [300, 340];
const CAPTIONS = {
  banded: "The brightness is rounded to a few tones, as in a cartoon.",
  "cool-to-warm": "Colour runs from warm, facing the lamp, to cool, facing away.",
  lines: "Silhouettes are thick and creases thin. They alone give the shape.",
};

export function stylizedPage(context: PageContext): HTMLElement {
  const { state } = context;
  const bands = state.number("bands", { min: 2, max: 8, step: 1 }, 3);
  const crease = state.number("crease", { min: 5, max: 100, step: 5 }, 40);
  const hasLines = state.flag("outline", true);
  const panels = STYLES.map((style) => new Panel(capitalised(style), WIDTH, HEIGHT));
  const view = new Projection(orbitCamera({ pitch: 24, yaw: 8, distance: 400 }, 26), WIDTH, HEIGHT);
  const lampDirection = draggedLamp(state, [-0.9, 0.7], panels, view);

  context.onDraw(() => {
    const toLamp = lampDirection();
    const lines = findLines(SOLID, view.eye, crease.get());
    STYLES.forEach((style, index) => {
      const drawn = hasLines.get() || style === "lines" ? lines : [];
      panels[index].showImage(stylizeSolid(SOLID, style, bands.get(), toLamp, drawn, view));
    });
  });

  return exhibitPage(context, {
    title: "Non-photorealistic shading",
    notes: [
      "A drawing leaves out detail so that shape is easier to read. A silhouette line lies where the surface turns away from the eye. A crease line lies where two facets meet at a sharp angle.",
    ],
    experiments: EXPERIMENTS.stylized,
    controls: [
      slider(context, "Bands", bands),
      slider(context, "Crease angle", crease, (degrees) => `${degrees}°`),
      checkbox(context, "Lines on all three", hasLines),
    ],
    hint: "Drag a picture to move the lamp.",
    source: "lab/exhibits/stylized.ts",
    body: [
      make(
        "div",
        "columns three smooth",
        ...STYLES.map((style, index) => captioned(panels[index], capitalised(style), CAPTIONS[style])),
      ),
    ],
  });
}
