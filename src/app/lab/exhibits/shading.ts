import { counted } from "../../../formats/text.ts";
import { shadeSolid } from "../../../lab/exhibits/shading.ts";
import { sphere, torus } from "../../../lab/exhibits/solids.ts";
import { orbitCamera } from "../../../lab/orbit.ts";
import { Projection } from "../../../lab/pipeline/projection.ts";
import { SHADINGS } from "../../../level/material.ts";
import { make } from "../../dom.ts";
import { capitalised } from "../../menus/widgets.ts";
import { choices, namesOf, slider } from "../controls.ts";
import { EXPERIMENTS } from "../experiments.ts";
import { exhibitPage, type PageContext } from "../page.ts";
import { captioned, Panel } from "../panel.ts";
import { draggedLamp } from "./lamp.ts";

const SOLIDS = { sphere: (sides: number) => sphere(80, sides), torus: (sides: number) => torus(56, 27, sides) };
const NAMES = namesOf(SOLIDS);
const [WIDTH, HEIGHT] = [300, 340];
const CAPTIONS = {
  flat: "Each facet is lit once, and has one colour.",
  gouraud: "The vertices are lit, and their colours are blended across each facet.",
  phong: "The normals are blended, and every pixel is lit. Only the outline shows the facets.",
};

export function shadingPage(context: PageContext): HTMLElement {
  const { state } = context;
  const solidName = state.choice("solid", NAMES);
  const sides = state.number("sides", { min: 4, max: 64, step: 2 }, 14);
  const shininess = state.number("shininess", { min: 2, max: 200, step: 2 }, 60);
  const panels = SHADINGS.map((shading) => new Panel(`${capitalised(shading)} shading`, WIDTH, HEIGHT));
  const view = new Projection(orbitCamera({ pitch: 36, yaw: 8, distance: 400 }, 26), WIDTH, HEIGHT);
  const lampDirection = draggedLamp(state, [-0.7, 0.6], panels, view);

  context.onDraw(() => {
    const direction = lampDirection();
    const solid = SOLIDS[solidName.get()](sides.get());
    SHADINGS.forEach((shading, index) => {
      panels[index].showImage(shadeSolid(solid, shading, { direction, shininess: shininess.get() }, view));
    });
  });

  return exhibitPage(context, {
    title: "Shading",
    notes: [
      "All three pictures have the same mesh and the same lighting formula. They differ in how often the formula is worked out: once for each facet, once at each vertex, or once at each pixel.",
    ],
    experiments: EXPERIMENTS.shading,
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
        ...SHADINGS.map((shading, index) => captioned(panels[index], capitalised(shading), CAPTIONS[shading])),
      ),
    ],
  });
}
