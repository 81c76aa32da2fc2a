import { drawMapped, MAPPED_SOLIDS, MAPPINGS, unwrap } from "../../../lab/exhibits/mappings.ts";
import { orbitCamera } from "../../../lab/orbit.ts";
import { Projection } from "../../../lab/pipeline/projection.ts";
import type { Path } from "../../../lab/steps/marks.ts";
import { make } from "../../dom.ts";
import { capitalised } from "../../menus/widgets.ts";
import { choices, namesOf, spinButton } from "../controls.ts";
import { EXPERIMENTS } from "../experiments.ts";
import { exhibitPage, type PageContext } from "../page.ts";
import { captioned, Panel, pathShape } from "../panel.ts";
import { orbitSetting, steer } from "../steering.ts";
import { letteredCard } from "./test-cards.ts";

const MAPPING_NAMES = namesOf(MAPPINGS);
const SOLID_NAMES = namesOf(MAPPED_SOLIDS);
const MAPPING_CAPTIONS = {
  planar: "The texture is cast from one side, as by a projector. It smears along the sides, and is mirrored behind.",
  cylindrical: "The texture is wrapped round, like a label on a tin. It has a seam, and smears over the top.",
  spherical: "The texture follows longitude and latitude. A whole row shrinks to each pole.",
  atlas: "The solid is cut into six nearly flat charts. There is little stretch, but many seams.",
};

/** Of 255. The card is faded so that the edges drawn over it stand out. */
const FADED_ALPHA = 110;

export function mappingPage(context: PageContext): HTMLElement {
  const size = 228;
  const solidName = context.state.choice("solid", SOLID_NAMES);
  const orbit = orbitSetting(context.state, "orbit", { pitch: 30, yaw: 35, distance: 400 });
  const card = letteredCard(9, 6);
  const solids = MAPPING_NAMES.map((name) => new Panel(`The solid, ${name}`, size, size));
  const sheets = MAPPING_NAMES.map((name) => new Panel(`The solid unwrapped, ${name}`, card.width, card.height));
  for (const { element } of solids) steer(element, orbit.turn);
  const faded = { ...card, rgba: card.rgba.map((value, at) => (at % 4 === 3 ? FADED_ALPHA : value)) };
  for (const sheet of sheets) sheet.showImage(faded);
  const spin = spinButton(context, orbit.turn);

  let unwrapped = "";
  context.onDraw(() => {
    const view = new Projection(orbitCamera(orbit.get(), 22), size, size);
    const solid = MAPPED_SOLIDS[solidName.get()]();
    MAPPING_NAMES.forEach((name, index) => {
      solids[index].showImage(drawMapped(solid, MAPPINGS[name], card, view));
      if (unwrapped === solidName.get()) return;
      const paths = solid.flatMap((facet) => unwrap(facet, MAPPINGS[name]));
      sheets[index].showShapes([
        pathShape(
          "ink thin",
          paths.map((path): Path => path.map(([u, v]) => [u * card.width, v * card.height])),
        ),
      ]);
    });
    unwrapped = solidName.get();
  });

  return exhibitPage(context, {
    title: "Texturing: mappings",
    notes: [
      "A flat picture cannot lie on a round thing without stretching or tearing. Each mapping chooses where to do which.",
      "Below each solid is the texture, with the solid's edges drawn where they land on it.",
    ],
    experiments: EXPERIMENTS.mapping,
    controls: [choices(context, "Solid", solidName, SOLID_NAMES), spin],
    hint: "Drag a solid to turn it.",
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
            captioned(sheets[index], capitalised(name), MAPPING_CAPTIONS[name]),
          ),
        ),
      ),
    ],
  });
}
