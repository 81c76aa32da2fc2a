import { glMatrix } from "gl-matrix";
import { counted } from "../../../formats/text.ts";
import { drawFloor, FILTER_NAMES, type FilterName, filtersFor } from "../../../lab/exhibits/filters.ts";
import { Projection } from "../../../lab/pipeline/projection.ts";
import { Camera } from "../../../world/camera.ts";
import { make } from "../../dom.ts";
import { choices, namesOf, playButton, slider } from "../controls.ts";
import { EXPERIMENTS } from "../experiments.ts";
import { exhibitPage, type PageContext } from "../page.ts";
import { captioned, Panel } from "../panel.ts";
import { steer } from "../steering.ts";
import { FLOORS } from "./test-cards.ts";

const FILTER_CAPTIONS: Record<FilterName, readonly [string, string]> = {
  point: ["Point", "It takes the one nearest texel."],
  bilinear: ["Bilinear", "It blends four texels, which helps only near by."],
  mipmap: ["Mipmap", "It takes one texel from a smaller copy of the texture."],
  trilinear: ["Trilinear", "It blends four texels from each of two copies."],
  "summed-area": ["Summed-area table", "It takes the exact mean of an upright rectangle."],
  supersampled: ["Supersampled", "It averages 25 points in each pixel, for comparison."],
};
const FLOOR_NAMES = namesOf(FLOORS);

export function filteringPage(context: PageContext): HTMLElement {
  const { state } = context;
  const [width, height] = [152, 114];
  const floor = state.choice("floor", FLOOR_NAMES);
  const eyeHeight = state.number("height", { min: 4, max: 96, step: 1 }, 28);
  const heading = state.number("heading", { min: -90, max: 90, step: 0.5 }, 0);
  const panels = FILTER_NAMES.map((name) => new Panel(FILTER_CAPTIONS[name][0], width, height));
  const filters = FLOOR_NAMES.map((name) => filtersFor(FLOORS[name]()));
  const eye = [0, 0];
  const walk = (distance: number) => {
    eye[0] += distance * Math.cos(glMatrix.toRadian(heading.get()));
    eye[1] += distance * Math.sin(glMatrix.toRadian(heading.get()));
    return true;
  };
  for (const { element } of panels) {
    steer(element, (x, y) => {
      walk(-64 * y);
      heading.set(heading.get() - 90 * x);
    });
  }
  const play = playButton(context, "Walk", (seconds) => walk(12 * seconds));

  context.onDraw(() => {
    const camera = Object.assign(Camera.at(eye[0], eye[1], eyeHeight.get(), 24, heading.get()), { fieldOfView: 70 });
    const view = new Projection(camera, width, height);
    FILTER_NAMES.forEach((name, index) => {
      panels[index].showImage(drawFloor(filters[FLOOR_NAMES.indexOf(floor.get())][name], view));
    });
  });

  return exhibitPage(context, {
    title: "Texturing: filters",
    notes: [
      "Near the horizon, one pixel covers a long, thin patch of hundreds of texels, and ought to show their mean. Each filter is a cheaper guess at it. Too few samples make false patterns, and too wide a patch blurs.",
    ],
    experiments: EXPERIMENTS.filtering,
    controls: [
      choices(context, "Floor", floor, FLOOR_NAMES),
      slider(context, "Heading", heading, (degrees) => `${degrees.toFixed(0)}°`),
      slider(context, "Height of the eye", eyeHeight, (texels) => counted(texels, "texel")),
      play,
    ],
    hint: "Drag a picture to turn and walk.",
    source: "lab/exhibits/filters.ts",
    body: [
      make(
        "div",
        "columns three",
        ...FILTER_NAMES.map((name, index) => captioned(panels[index], ...FILTER_CAPTIONS[name])),
      ),
    ],
  });
}
