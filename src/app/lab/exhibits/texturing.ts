// The three exhibits on texturing: where in the texture a pixel falls, how it is read there, and how it got there.
import { drawFloor, FILTER_NAMES, type FilterName, filtersFor } from "../../../lab/exhibits/filters.ts";
import { drawMapped, MAPPED_SOLIDS, MAPPINGS, unwrap } from "../../../lab/exhibits/mappings.ts";
import { drawSheet, INTERPOLATIONS, sheetTriangles } from "../../../lab/exhibits/perspective.ts";
import { closed, counted, type Path } from "../../../lab/pipeline/marks.ts";
import { View } from "../../../lab/pipeline/view.ts";
import { orbitCamera } from "../../../lab/scenes.ts";
import { Camera } from "../../../world/camera.ts";
import { make } from "../../dom.ts";
import { capitalized, checkbox, choices, playButton, slider } from "../controls.ts";
import { exhibitPage, type PageContext } from "../page.ts";
import { captioned, Panel, pathShape } from "../panel.ts";
import { orbitSetting, steer } from "../steering.ts";
import { FLOORS, letteredCard } from "./test-cards.ts";

export function perspectivePage(context: PageContext): HTMLElement {
  const { state } = context;
  const [width, height] = [460, 400];
  const divisions = state.number("divisions", { min: 1, max: 12, step: 1 }, 1);
  const showsTriangles = state.flag("triangles", true);
  const orbit = orbitSetting(state, "orbit", { pitch: 46, yaw: 0, distance: 225 }, [8, 89]);
  const panels = INTERPOLATIONS.map((name) => new Panel(`The sheet, ${name}`, width, height));
  for (const { element } of panels) steer(element, orbit.turn);
  const card = letteredCard(6, 6);

  context.onDraw(() => {
    const view = new View(orbitCamera(orbit.get(), 74), width, height);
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
    hint: "Drag a picture, or use the arrow keys on it, to tilt and turn the sheet.",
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

const FILTER_CAPTIONS: Record<FilterName, readonly [string, string]> = {
  point: ["Point", "One texel. Blocks near by, moiré far off."],
  bilinear: ["Bilinear", "Four texels. No better far off."],
  mipmap: ["Mipmap", "One texel of a smaller copy."],
  trilinear: ["Trilinear", "Four from each of two copies."],
  "summed-area": ["Summed-area table", "The exact mean of a rectangle."],
  supersampled: ["Supersampled", "25 points a pixel, for comparison."],
};
const FLOOR_NAMES = Object.keys(FLOORS) as (keyof typeof FLOORS)[];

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
    eye[0] += distance * Math.cos((heading.get() * Math.PI) / 180);
    eye[1] += distance * Math.sin((heading.get() * Math.PI) / 180);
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
    const view = new View(camera, width, height);
    FILTER_NAMES.forEach((name, index) => {
      panels[index].showImage(drawFloor(filters[FLOOR_NAMES.indexOf(floor.get())][name], view));
    });
  });

  return exhibitPage({
    title: "Texturing: filters",
    notes: [
      "Near the horizon one pixel covers hundreds of texels, in a long thin patch, and ought to show their mean. Too few samples make patterns that are not there. Walk, and they crawl.",
      "A mipmap can average only squares, so it blurs. A summed-area table averages any upright rectangle, which fits well until the patch lies askew: turn to 45°.",
    ],
    controls: [
      choices(context, "Floor", floor, FLOOR_NAMES),
      slider(context, "Heading", heading, (degrees) => `${degrees.toFixed(0)}°`),
      slider(context, "Height of the eye", eyeHeight, (texels) => counted(texels, "texel")),
      play,
    ],
    hint: "Drag a picture, or use the arrow keys on it, to turn and walk.",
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

const MAPPING_NAMES = Object.keys(MAPPINGS) as (keyof typeof MAPPINGS)[];
const SOLID_NAMES = Object.keys(MAPPED_SOLIDS) as (keyof typeof MAPPED_SOLIDS)[];
const MAPPING_CAPTIONS = {
  planar: "Like a slide projector. It smears along the sides, and is mirrored behind.",
  cylindrical: "Like a label on a tin. It has a seam, and smears over the top.",
  spherical: "Longitude and latitude. A whole row shrinks to each pole.",
  atlas: "Six charts, each nearly flat. Little stretch, but many seams.",
};

export function mappingPage(context: PageContext): HTMLElement {
  const size = 228;
  const shape = context.state.choice("shape", SOLID_NAMES);
  const orbit = orbitSetting(context.state, "orbit", { pitch: 30, yaw: 35, distance: 400 });
  const card = letteredCard(9, 6);
  const solids = MAPPING_NAMES.map((name) => new Panel(`The solid, ${name}`, size, size));
  const sheets = MAPPING_NAMES.map((name) => new Panel(`The solid unwrapped, ${name}`, card.width, card.height));
  for (const { element } of solids) steer(element, orbit.turn);
  for (const sheet of sheets)
    sheet.showImage({ ...card, rgba: card.rgba.map((value, at) => (at % 4 === 3 ? 110 : value)) });
  const spin = playButton(context, "Spin", (seconds) => {
    orbit.turn(seconds / 6, 0);
    return true;
  });

  let unwrapped = "";
  context.onDraw(() => {
    const view = new View(orbitCamera(orbit.get(), 22), size, size);
    const solid = MAPPED_SOLIDS[shape.get()]();
    MAPPING_NAMES.forEach((name, index) => {
      solids[index].showImage(drawMapped(solid, MAPPINGS[name], card, view));
      if (unwrapped === shape.get()) return;
      const paths = solid.flatMap((facet) => unwrap(facet, MAPPINGS[name]));
      sheets[index].showShapes([
        pathShape(
          "ink thin",
          paths.map((path): Path => path.map(([u, v]) => [u * card.width, v * card.height])),
        ),
      ]);
    });
    unwrapped = shape.get();
  });

  return exhibitPage({
    title: "Texturing: mappings",
    notes: [
      "A flat picture cannot lie on a round thing without stretching or tearing. Each mapping chooses where to do which.",
      "Below each solid is the texture, with the solid's edges drawn where they land on it. Each mapping suits its own shape: try all three.",
    ],
    controls: [choices(context, "Shape", shape, SOLID_NAMES), spin],
    hint: "Drag a solid, or use the arrow keys on it, to turn it.",
    source: "lab/exhibits/mappings.ts",
    body: [
      make(
        "div",
        "columns four smooth",
        ...MAPPING_NAMES.map((name, index) =>
          make(
            "div",
            "stack",
            solids[index].element,
            captioned(sheets[index], capitalized(name), MAPPING_CAPTIONS[name]),
          ),
        ),
      ),
    ],
  });
}
