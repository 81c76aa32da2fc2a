import { addScaled, normalize, scale } from "../../../geometry/vector.ts";
import { placed, prism, sphere, torus } from "../../../lab/exhibits/solids.ts";
import { findLines, STYLES, stylizeSolid } from "../../../lab/exhibits/stylized.ts";
import { orbitCamera } from "../../../lab/orbit.ts";
import { Projection } from "../../../lab/pipeline/projection.ts";
import { make } from "../../dom.ts";
import { capitalized, checkbox, slider } from "../controls.ts";
import { exhibitPage, type PageContext } from "../page.ts";
import { captioned, Panel } from "../panel.ts";
import { clamp } from "../state.ts";
import { steer } from "../steering.ts";

/** A ring and a ball on a plinth: it has silhouettes that cross it, and creases of 45 and 90 degrees. */
const SOLID = [
  ...placed(prism(76, 30, 8), [0, 0, -52]),
  ...placed(torus(48, 17, 32), [0, 0, -17]),
  ...placed(sphere(38, 32), [0, 0, 42]),
];
const [WIDTH, HEIGHT] = [300, 340];
const CAPTIONS = {
  banded: "The diffuse term, rounded to a few tones.",
  "cool-to-warm": "Hue shows the angle to the lamp, even on the far side.",
  lines: "Silhouettes are thick and creases thin. They alone give the shape.",
};

export function stylizedPage(context: PageContext): HTMLElement {
  const { state } = context;
  const bands = state.number("bands", { min: 2, max: 8, step: 1 }, 3);
  const crease = state.number("crease", { min: 5, max: 100, step: 5 }, 40);
  const hasLines = state.flag("outline", true);
  const lamp = state.numbers("lamp", [-0.9, 0.7]);
  const panels = STYLES.map((style) => new Panel(capitalized(style), WIDTH, HEIGHT));
  for (const { element } of panels) {
    steer(element, (x, y) => lamp.set([clamp(lamp.get()[0] + 4 * x, -3, 3), clamp(lamp.get()[1] - 4 * y, -3, 3)]));
  }
  const view = new Projection(orbitCamera({ pitch: 24, yaw: 8, distance: 400 }, 26), WIDTH, HEIGHT);

  context.onDraw(() => {
    const [across, up] = lamp.get();
    const toLamp = normalize(addScaled(addScaled(scale(view.forward, -1), view.right, across), view.up, up));
    const lines = findLines(SOLID, view.eye, crease.get());
    STYLES.forEach((style, index) => {
      const drawn = hasLines.get() || style === "lines" ? lines : [];
      panels[index].showImage(stylizeSolid(SOLID, style, bands.get(), toLamp, drawn, view));
    });
  });

  return exhibitPage({
    title: "Non-photorealistic shading",
    notes: [
      "A drawing leaves out what a photograph keeps, so that shape is easier to read. A silhouette edge lies between a facet that faces the eye and one that does not, and moves with the eye. A crease lies between two that meet at a sharp angle, and stays put.",
      "Lower the crease angle until the facets of the ring and the ball show. A material asks for the same with bands, cool-to-warm and outline.",
    ],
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
        ...STYLES.map((style, index) => captioned(panels[index], capitalized(style), CAPTIONS[style])),
      ),
    ],
  });
}
