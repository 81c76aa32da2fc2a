import { addScaled, normalize, scale } from "../../../geometry/vector.ts";
import { shadeSolid } from "../../../lab/exhibits/shading.ts";
import { sphere, torus } from "../../../lab/exhibits/solids.ts";
import { orbitCamera } from "../../../lab/orbit.ts";
import { Projection } from "../../../lab/pipeline/projection.ts";
import { counted } from "../../../lab/steps/marks.ts";
import { SHADINGS } from "../../../level/material.ts";
import { make } from "../../dom.ts";
import { capitalized, choices, namesOf, slider } from "../controls.ts";
import { exhibitPage, type PageContext } from "../page.ts";
import { captioned, Panel } from "../panel.ts";
import { clamp } from "../state.ts";
import { steer } from "../steering.ts";

const SOLIDS = { sphere: (sides: number) => sphere(80, sides), torus: (sides: number) => torus(56, 27, sides) };
const NAMES = namesOf(SOLIDS);
const [WIDTH, HEIGHT] = [300, 340];
const CAPTIONS = {
  flat: "Lit once for each facet. The eye exaggerates the steps between them.",
  gouraud: "Lit at the vertices. A highlight that falls between them is lost.",
  phong: "Lit at every pixel. Only the silhouette gives the facets away.",
};

export function shadingPage(context: PageContext): HTMLElement {
  const { state } = context;
  const solidName = state.choice("solid", NAMES);
  const sides = state.number("sides", { min: 4, max: 64, step: 2 }, 14);
  const shininess = state.number("shininess", { min: 2, max: 200, step: 2 }, 60);
  const lamp = state.numbers("lamp", [-0.7, 0.6]);
  const panels = SHADINGS.map((shading) => new Panel(`${capitalized(shading)} shading`, WIDTH, HEIGHT));
  for (const { element } of panels) {
    steer(element, (x, y) => lamp.set([clamp(lamp.get()[0] + 4 * x, -3, 3), clamp(lamp.get()[1] - 4 * y, -3, 3)]));
  }
  const view = new Projection(orbitCamera({ pitch: 36, yaw: 8, distance: 400 }, 26), WIDTH, HEIGHT);

  context.onDraw(() => {
    const [across, up] = lamp.get();
    const direction = normalize(addScaled(addScaled(scale(view.forward, -1), view.right, across), view.up, up));
    const solid = SOLIDS[solidName.get()](sides.get());
    SHADINGS.forEach((shading, index) => {
      panels[index].showImage(shadeSolid(solid, shading, { direction, shininess: shininess.get() }, view));
    });
  });

  return exhibitPage({
    title: "Shading",
    notes: [
      "One mesh and one lighting model. All that differs is where the model is worked out, and what is blended in between: nothing, colours, or normals.",
      "Move the lamp and watch the middle highlight jump from vertex to vertex. Then add facets until you can no longer tell the three apart.",
    ],
    controls: [
      choices(context, "Solid", solidName, NAMES),
      slider(context, "Tessellation", sides, (count) => counted(SOLIDS[solidName.get()](count).length, "facet")),
      slider(context, "Shininess", shininess),
    ],
    hint: "Drag a picture to move the lamp.",
    source: "lab/exhibits/shading.ts",
    body: [
      make(
        "div",
        "columns three smooth",
        ...SHADINGS.map((shading, index) => captioned(panels[index], capitalized(shading), CAPTIONS[shading])),
      ),
    ],
  });
}
