// Two algorithms with one camera, and where their pictures differ.
import { ALGORITHMS, type AlgorithmName } from "../../../lab/algorithms/index.ts";
import { compare } from "../../../lab/difference.ts";
import { SCENES, type SceneName } from "../../../lab/scenes.ts";
import type { Picture } from "../../../lab/shading/picture.ts";
import { make, setText } from "../../dom.ts";
import { button, choices, menu, playButton } from "../controls.ts";
import type { PageContext } from "../page.ts";
import { Panel } from "../panel.ts";
import { steer } from "../steering.ts";
import { counterRows } from "./counters.ts";
import { Pane, type Prepared } from "./pane.ts";
import { levelVenue, sceneVenue, type Venue } from "./venue.ts";

const SCENE_NAMES = Object.keys(SCENES) as SceneName[];
const VENUE_NAMES = ["level", ...SCENE_NAMES] as const;
const WIDTHS = [160, 320, 640] as const;
const PLAY_SECONDS = 10;
/** While the camera moves, a pair of frames slower than this is drawn at half size, until it has been still a while. */
const DRAFT = { aboveMs: 50, untilStillMs: 300 };

/** Steps forward, right and up, by the place of the key. */
const MOVES = new Map([
  ["KeyW", [1, 0, 0]],
  ["KeyS", [-1, 0, 0]],
  ["KeyD", [0, 1, 0]],
  ["KeyA", [0, -1, 0]],
  ["KeyE", [0, 0, 1]],
  ["KeyQ", [0, 0, -1]],
]);

export function comparePage(context: PageContext): HTMLElement {
  const { state } = context;
  const venueName = state.choice("scene", VENUE_NAMES);
  const fullWidth = state.choice("width", WIDTHS, 320);
  const level = levelVenue(context);
  const venues = [level, ...SCENE_NAMES.map((name) => sceneVenue(context, name))];
  const venueOf = (name = venueName.get()) => venues[VENUE_NAMES.indexOf(name)];
  const panes = [new Pane(context, "left", "portal"), new Pane(context, "right", "painter")];

  let draft: ReturnType<typeof setTimeout> | undefined;
  const moving = () => {
    const cost = panes.reduce((sum, pane) => sum + (pane.result?.milliseconds ?? 0), 0);
    if (draft === undefined && cost < DRAFT.aboveMs) return;
    clearTimeout(draft);
    draft = setTimeout(() => {
      draft = undefined;
      context.redraw();
    }, DRAFT.untilStillMs);
  };
  for (const { panel } of panes) {
    steer(panel.element, (x, y) => {
      moving();
      venueOf().turn(x, y);
    });
  }

  let progress = 0;
  const play = playButton(context, "Play both", (seconds) => {
    progress = seconds > 0 ? progress + seconds / PLAY_SECONDS : Math.min(...panes.map((pane) => pane.progress)) % 1;
    for (const pane of panes) pane.seek(progress);
    return progress < 1;
  });
  const jump = button("Another place", level.jump);
  const suggest = button("Show me", () => {
    const name = venueName.get();
    if (name === "level") return;
    for (const [side, pane] of panes.entries()) pane.algorithm.set(SCENES[name].pair[side]);
    if (name === "coplanar") panes[1].bits.set(16);
  });
  const scenes = choices(context, "Scene", venueName, VENUE_NAMES, (name) => venueOf(name).title);
  const sizes = menu(context, "Size", fullWidth, WIDTHS, (width) => `${width} × ${(width * 9) / 16}`);
  const venueNotes = make("p", "scene");
  const table = Object.assign(make("table", "counters"), { ariaLabel: "Counters" });
  const difference = new DifferenceFigure();
  const element = make(
    "div",
    "compare",
    make("div", "row toolbar", scenes, jump, suggest, make("span", "gap"), sizes, play),
    ...panes.map((pane) => pane.element),
    make(
      "div",
      "results",
      difference.element,
      table,
      make("div", "notes", venueNotes, ...panes.map((pane) => pane.notes)),
    ),
  );
  element.onkeydown = (event) => {
    const move = MOVES.get(event.code);
    if (!move || event.altKey || event.ctrlKey || event.metaKey || event.target instanceof HTMLSelectElement) return;
    moving();
    venueOf().move(move);
  };

  const workshop = new Workshop(context.redraw);
  context.onDraw(() => {
    const venue = venueOf();
    jump.hidden = venue !== level;
    suggest.hidden = venue === level;
    setText(venueNotes, workshop.failure || venue.notes);
    const width = fullWidth.get() / (draft === undefined ? 1 : 2);
    const view = { camera: venue.camera(), width, height: (width * 9) / 16 };
    const ready = panes.map((pane) => pane.update(workshop.get(pane.algorithm.get(), venue), view));
    element.ariaBusy = String(ready.includes(false));
    const [left, right] = panes.map((pane) => pane.result?.picture);
    if (ready.includes(false) || !left || !right) return;
    difference.show(left, right);
    table.replaceChildren(...counterRows(panes));
  });
  return element;
}

/** Prepares each algorithm once for each venue, after the page has had the chance to show that it is busy. */
class Workshop {
  failure = "";
  private readonly prepared = new Map<string, Prepared | undefined>();

  constructor(private readonly onDone: () => void) {}

  /** Undefined until it is ready. */
  get(name: AlgorithmName, venue: Venue): Prepared | undefined {
    const key = `${name} ${venue.title}`;
    if (!this.prepared.has(key)) {
      this.prepared.set(key, undefined);
      setTimeout(async () => {
        try {
          const stage = venue.stage();
          this.prepared.set(key, { stage, draw: await ALGORITHMS[name].prepare(stage) });
        } catch (error) {
          this.failure = `${ALGORITHMS[name].title} could not start: ${error}`;
        }
        this.onDone();
      });
    }
    return this.prepared.get(key);
  }
}

class DifferenceFigure {
  private readonly panel = new Panel("Where the two pictures differ", 320, 180);
  private readonly surfaces = make("span", "key rejected");
  private readonly colors = make("span", "key other");
  readonly element = make(
    "figure",
    "difference",
    this.panel.element,
    make("figcaption", "", this.surfaces, this.colors),
  );
  private shown: readonly Picture[] = [];

  show(left: Picture, right: Picture): void {
    if (left === this.shown[0] && right === this.shown[1]) return;
    this.shown = [left, right];
    const { image, otherSurface, otherColor } = compare(left, right);
    this.panel.showImage(image);
    setText(this.surfaces, `Other surface: ${otherSurface.toLocaleString("en")} px`);
    setText(this.colors, `Colour only: ${otherColor.toLocaleString("en")}`);
  }
}
