// Two algorithms with one camera, and where their pictures differ.
import { SCENES } from "../../../lab/scenes.ts";
import { make, setText } from "../../dom.ts";
import { button, choices, menu, namesOf, playButton } from "../controls.ts";
import { SCENE_EXPERIMENTS } from "../experiments.ts";
import { experimentList, keyHint, type PageContext, twoColumns } from "../page.ts";
import { isShortcut, steer } from "../steering.ts";
import { AlgorithmCache } from "./algorithm-cache.ts";
import { counterRows } from "./counters.ts";
import { DifferenceFigure } from "./difference-figure.ts";
import { Pane } from "./pane.ts";
import { levelController, sceneController } from "./scene-controller.ts";

const SCENE_NAMES = namesOf(SCENES);
const SCENE_CHOICES = ["level", ...SCENE_NAMES] as const;
const WIDTHS = [160, 320, 640] as const;
const PLAY_SECONDS = 10;
const INTRODUCTION =
  "Every renderer must decide what each pixel shows. This page runs any two of eleven ways to do it, side by side, " +
  "and marks in red where they disagree. The other tabs each take one more idea from computer graphics.";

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
  const sceneName = state.choice("scene", SCENE_CHOICES);
  const fullWidth = state.choice("width", WIDTHS, 320);
  const level = levelController(context);
  const controllers = [level, ...SCENE_NAMES.map((name) => sceneController(context, name))];
  const controllerOf = (name = sceneName.get()) => controllers[SCENE_CHOICES.indexOf(name)];
  const panes = [new Pane(context, "left", "portal"), new Pane(context, "right", "painter")];

  const draft = new Draft(panes, context.redraw);
  for (const { panel } of panes) {
    steer(panel.element, (x, y) => {
      draft.cameraMoved();
      controllerOf().turn(x, y);
    });
  }

  const move = (steps: readonly number[]) => {
    draft.cameraMoved();
    controllerOf().move(steps);
  };
  const stride = (label: string, forward: number) => button(label, () => move([forward, 0, 0]));
  const strides = make("div", "row for-touch", stride("Forward", 2), stride("Backward", -2));

  const play = playBothButton(context, panes);
  const jump = button("Another place", level.jump);
  const scenes = choices(context, "Scene", sceneName, SCENE_CHOICES, (name) => controllerOf(name).title);
  const sizes = menu(context, "Size", fullWidth, WIDTHS, (width) => `${width} × ${heightFor(width)}`);
  const sceneNotes = make("p", "scene");
  const hint = make("p", "hint");
  const experiments = SCENE_CHOICES.map((name) => experimentList(context, SCENE_EXPERIMENTS[name]));
  const table = Object.assign(make("table", "counters"), { ariaLabel: "Counters" });
  const difference = new DifferenceFigure();
  const toolbar = make("div", "row toolbar", scenes, jump, strides, make("span", "gap"), sizes, play);
  const element = twoColumns(
    "compare",
    [make("h2", "", "Which surface is in front?"), make("p", "", INTRODUCTION), sceneNotes],
    [
      toolbar,
      ...panes.map((pane) => pane.element),
      make("div", "results", difference.element, table),
      ...panes.map((pane) => pane.notes),
    ],
    [...experiments, hint],
  );
  element.onkeydown = (event) => {
    const steps = MOVES.get(event.code);
    if (steps && !isShortcut(event) && !(event.target instanceof HTMLSelectElement)) move(steps);
  };

  const algorithms = new AlgorithmCache(context.redraw);
  context.onDraw(() => {
    const controller = controllerOf();
    jump.hidden = controller !== level;
    for (const [at, list] of experiments.entries()) list.hidden = controllers[at] !== controller;
    const jobs = panes.map((pane) => algorithms.jobFor(pane.algorithm.get(), controller));
    const failure = jobs.find((job) => job.failure)?.failure;
    setText(sceneNotes, failure ?? controller.notes);
    hint.replaceChildren(controller.hint, keyHint(controller.keys()));
    const width = fullWidth.get() / (draft.isOn ? 2 : 1);
    const view = { camera: controller.camera(), width, height: heightFor(width) };
    const ready = panes.map((pane, side) => pane.update(jobs[side].prepared, view));
    element.ariaBusy = String(ready.includes(false));
    const [left, right] = panes.map((pane) => pane.result?.picture);
    if (ready.includes(false) || !left || !right) return;
    difference.show(left, right);
    table.replaceChildren(...counterRows(panes));
  });
  return element;
}

function heightFor(width: number): number {
  return (width * 9) / 16;
}

/** Steps both frames to their ends together, from where the one that is behind stands. */
function playBothButton(context: PageContext, panes: readonly Pane[]): HTMLButtonElement {
  let progress = 0;
  return playButton(context, "Play both", (seconds) => {
    progress = seconds > 0 ? progress + seconds / PLAY_SECONDS : Math.min(...panes.map((pane) => pane.progress)) % 1;
    for (const pane of panes) pane.seek(progress);
    return progress < 1;
  });
}

/** While the camera moves, a pair of frames slower than this is drawn at half size, until it has been still a while. */
const DRAFT = { aboveMs: 50, untilStillMs: 300 };

class Draft {
  isOn = false;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly panes: readonly Pane[],
    private readonly onEnd: () => void,
  ) {}

  cameraMoved(): void {
    const cost = this.panes.reduce((sum, pane) => sum + (pane.result?.milliseconds ?? 0), 0);
    if (!this.isOn && cost < DRAFT.aboveMs) return;
    this.isOn = true;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.isOn = false;
      this.onEnd();
    }, DRAFT.untilStillMs);
  }
}
