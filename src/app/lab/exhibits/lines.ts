import { counted } from "../../../formats/text.ts";
import { bandsByDepth, edgesOf, LINE_SOLIDS, removeHiddenLines, type Segment } from "../../../lab/exhibits/lines.ts";
import { orbitCamera } from "../../../lab/orbit.ts";
import { Projection } from "../../../lab/pipeline/projection.ts";
import { make, setText } from "../../dom.ts";
import { checkbox, choices, namesOf, spinButton } from "../controls.ts";
import { EXPERIMENTS } from "../experiments.ts";
import { exhibitPage, type PageContext } from "../page.ts";
import { captioned, Panel, pathShape } from "../panel.ts";
import { orbitSetting, steer } from "../steering.ts";

const NAMES = namesOf(LINE_SOLIDS);
const [WIDTH, HEIGHT] = [300, 380];
const BANDS = 12;

export function linesPage(context: PageContext): HTMLElement {
  const solidName = context.state.choice("solid", NAMES);
  const showsHidden = context.state.flag("hidden");
  const orbit = orbitSetting(context.state, "orbit", { pitch: 28, yaw: 66, distance: 420 });
  const [wireframe, cued, opaque] = ["Wireframe", "Depth-cued", "Hidden lines removed"].map(
    (label) => new Panel(label, WIDTH, HEIGHT),
  );
  for (const panel of [wireframe, cued, opaque]) steer(panel.element, orbit.turn);
  const [edgeCount, pieceCount] = [make("span"), make("span")];
  const spin = spinButton(context, orbit.turn);

  context.onDraw(() => {
    const view = new Projection(orbitCamera(orbit.get(), 33), WIDTH, HEIGHT);
    const draw = (className: string, segments: readonly Segment[], style?: string) =>
      pathShape(
        className,
        segments.map((ends) => ends.map((end) => view.toScreen(end))),
        style,
      );
    const facets = LINE_SOLIDS[solidName.get()]();
    const edges = edgesOf(facets);
    const { visible, hidden } = removeHiddenLines(facets, view.eye);
    const bands = bandsByDepth(edges, (point) => view.depthOf(point), BANDS);
    wireframe.showShapes([draw("ink", edges)]);
    cued.showShapes(
      bands.map((band, index) => {
        const nearness = ((index + 1) / BANDS) ** 2;
        return draw("ink", band, `stroke-opacity: ${0.12 + 0.88 * nearness}; stroke-width: ${0.8 + nearness}px`);
      }),
    );
    opaque.showShapes([draw("other dashed", showsHidden.get() ? hidden : []), draw("ink", visible)]);
    setText(edgeCount, `All ${counted(edges.length, "edge")} are drawn alike.`);
    setText(
      pieceCount,
      `The edges are cut into ${counted(visible.length, "visible piece")} and ${hidden.length} hidden ones.`,
    );
  });

  return exhibitPage(context, {
    title: "Lines",
    notes: [
      "Here are three ways to draw a solid with lines alone. A wireframe draws every edge. Depth cueing dims the far ones. Hidden-line removal clips each edge against the space behind every facet, with no pixels involved.",
    ],
    experiments: EXPERIMENTS.lines,
    controls: [
      choices(context, "Solid", solidName, NAMES),
      checkbox(context, "Dash the hidden lines", showsHidden),
      spin,
    ],
    hint: "Drag a picture to turn the solid.",
    source: "lab/exhibits/lines.ts",
    body: [
      make(
        "div",
        "columns three",
        captioned(wireframe, "Wireframe", edgeCount),
        captioned(cued, "Depth-cued", "The same edges fade with their depth."),
        captioned(opaque, "Hidden lines removed", pieceCount),
      ),
    ],
  });
}
