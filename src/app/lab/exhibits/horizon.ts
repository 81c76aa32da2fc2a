import { plotSurface, SURFACES, stretchesOf } from "../../../lab/exhibits/floating-horizon.ts";
import { make } from "../../dom.ts";
import { checkbox, choices, namesOf, progress, slider, stepper } from "../controls.ts";
import { EXPERIMENTS } from "../experiments.ts";
import { exhibitPage, type PageContext } from "../page.ts";
import { Panel, pathShape } from "../panel.ts";
import { orbitSetting, steer } from "../steering.ts";

const NAMES = namesOf(SURFACES);
const [WIDTH, HEIGHT] = [720, 450];

export function horizonPage(context: PageContext): HTMLElement {
  const { state } = context;
  const surface = state.choice("surface", NAMES);
  const curves = state.number("curves", { min: 8, max: 96, step: 1 }, 48);
  const drawn = progress(context, "step", 1, curves.get);
  const showsHidden = state.flag("hidden");
  // The curves must keep crossing the screen from side to side, so the turn is limited.
  const orbit = orbitSetting(state, "orbit", { pitch: 24, yaw: 20, distance: 1 }, { pitch: [-70, 70], yaw: 50 });
  const panel = new Panel("The surface, with both horizons", WIDTH, HEIGHT);
  steer(panel.element, orbit.turn);
  const play = stepper(context, "Draw it", drawn, 8);

  context.onDraw(() => {
    const plot = { width: WIDTH, height: HEIGHT, tilt: orbit.get().pitch, turn: orbit.get().yaw, curves: curves.get() };
    const shown = plotSurface(SURFACES[surface.get()], plot).slice(0, drawn.get());
    const last = shown[shown.length - 1];
    const isFinished = shown.length === curves.get();
    panel.showShapes([
      pathShape("band", [[...last.upper, ...last.lower.toReversed()]]),
      pathShape("rejected faint", showsHidden.get() ? shown.flatMap((curve) => stretchesOf(curve, false)) : []),
      pathShape(
        "ink",
        shown.flatMap((curve) => stretchesOf(curve, true)),
      ),
      pathShape("rejected dashed", isFinished ? [] : stretchesOf(last, false)),
      pathShape("current thick", [last.upper]),
      pathShape("other thick", [last.lower]),
    ]);
  });

  const keys = [
    make("span", "key current", "Upper horizon"),
    make("span", "key other", "Lower horizon"),
    make("span", "key rejected", "Hidden: between the two"),
  ];
  return exhibitPage(context, {
    title: "Floating horizon",
    notes: [
      "A surface is drawn as a series of curves, from front to back. Each column of the screen remembers the highest and the lowest point drawn so far: its two horizons. A new point shows only if it is above the one or below the other.",
    ],
    experiments: EXPERIMENTS.horizon,
    controls: [
      choices(context, "Surface", surface, NAMES),
      slider(context, "Curves drawn", drawn),
      slider(context, "Curves in all", curves),
      checkbox(context, "Show all that is hidden", showsHidden),
      play,
    ],
    hint: "Drag the picture to tilt and turn.",
    source: "lab/exhibits/floating-horizon.ts",
    body: [make("figure", "", panel.element, make("figcaption", "row", ...keys))],
  });
}
