// One side of the comparison: an algorithm, its picture, and the slider that steps through how it was drawn.
import type { Draw } from "../../../lab/algorithm.ts";
import { ALGORITHM_NAMES, ALGORITHMS, type AlgorithmName } from "../../../lab/algorithms/index.ts";
import {
  DEFAULT_DEPTH_FORMAT,
  DEPTH_BITS,
  DEPTH_VALUES,
  type DepthFormat,
} from "../../../lab/pipeline/depth-format.ts";
import type { Counters } from "../../../lab/pipeline/frame.ts";
import { type FrameOptions, Replay, type Result, run } from "../../../lab/run.ts";
import { make, setText } from "../../dom.ts";
import { button, menu } from "../controls.ts";
import type { PageContext } from "../page.ts";
import { Panel } from "../panel.ts";
import { clamp, MAX_VALUE, type Setting } from "../state.ts";
import { onArrows } from "../steering.ts";
import type { Prepared } from "./algorithm-cache.ts";

/** The value of the step setting that shows the finished frame, however many steps it has. */
const FINISHED = MAX_VALUE;
const SLIDER_STEPS = 10000;

interface Drawn {
  readonly key: string;
  readonly draw: Draw;
  readonly options: FrameOptions;
  readonly result: Result;
  /** Recorded only once the slider is moved, so that the time shown is that of the plain algorithm. */
  replay?: Replay;
}

export class Pane {
  readonly element: HTMLElement;
  readonly notes = make("p", "notes");
  readonly panel: Panel;
  readonly algorithm: Setting<AlgorithmName>;
  readonly bits: Setting<DepthFormat["bits"]>;
  private readonly value: Setting<DepthFormat["value"]>;
  private readonly step: Setting<number>;
  private readonly depthMenus: HTMLElement;
  private readonly slider = Object.assign(make("input"), { type: "range", max: SLIDER_STEPS });
  private readonly position = make("span", "value");
  private readonly caption = make("p", "caption");
  private drawn: Drawn | undefined;
  private shownStep = Number.NaN;

  constructor(context: PageContext, side: "left" | "right", first: AlgorithmName) {
    const { state } = context;
    this.algorithm = state.choice(side, ALGORITHM_NAMES, first);
    this.bits = state.choice(`${side}-depth-bits`, DEPTH_BITS, DEFAULT_DEPTH_FORMAT.bits);
    this.value = state.choice(`${side}-depth-value`, DEPTH_VALUES, DEFAULT_DEPTH_FORMAT.value);
    this.step = state.number(`${side}-step`, { min: 1, max: FINISHED, step: 1 }, FINISHED);
    this.panel = new Panel(`The ${side} picture`, 320, 180);
    this.depthMenus = make(
      "span",
      "row",
      menu(context, `Bits of the ${side} z-buffer`, this.bits, DEPTH_BITS, (bits) => `${bits} bits`),
      menu(context, `What the ${side} z-buffer stores`, this.value, DEPTH_VALUES, (value) => `of ${value}`),
    );
    const names = menu(
      context,
      `The ${side} algorithm`,
      this.algorithm,
      ALGORITHM_NAMES,
      (name) => ALGORITHMS[name].title,
    );
    names.className = "title";

    this.slider.ariaLabel = `Step of the ${side} frame`;
    this.slider.oninput = () => this.seek(this.slider.valueAsNumber / SLIDER_STEPS);
    onArrows(this.slider, (x, y) => this.stepBy(x - 10 * y));
    const back = button("‹", () => this.stepBy(-1), `Previous ${side} step`);
    const forward = button("›", () => this.stepBy(1), `Next ${side} step`);
    const steps = make("div", "row steps", back, forward, this.slider, this.position);
    this.element = make(
      "section",
      `pane ${side}`,
      make("div", "row", names, this.depthMenus),
      this.panel.element,
      steps,
      this.caption,
    );
  }

  get result(): Result | undefined {
    return this.drawn?.result;
  }

  /** As far as the step shown. */
  get counters(): Counters | undefined {
    return this.drawn?.replay?.steps[this.step.get() - 1]?.counters ?? this.result?.counters;
  }

  /** From 0, the first step, to 1, the finished frame. */
  get progress(): number {
    return this.step.get() === FINISHED ? 1 : Math.min(1, (this.step.get() - 1) / Math.max(1, this.stepCount()));
  }

  seek(progress: number): void {
    this.goTo(progress >= 1 ? FINISHED : 1 + Math.round(progress * this.stepCount()));
  }

  /** Draws again only what has changed. False while the algorithm is still being prepared. */
  update(prepared: Prepared | undefined, view: Omit<FrameOptions, "depthFormat">): boolean {
    const algorithm = ALGORITHMS[this.algorithm.get()];
    this.depthMenus.hidden = !algorithm.hasDepthBuffer;
    this.notes.replaceChildren(make("b", "", `${algorithm.title}. `), algorithm.notes);
    if (!prepared) return false;

    const { draw, stage } = prepared;
    const options = { ...view, depthFormat: { bits: this.bits.get(), value: this.value.get() } };
    const key = JSON.stringify(options);
    if (key !== this.drawn?.key || draw !== this.drawn.draw) {
      // A first frame also pays for compiling the code and filling the caches, so its time would mislead.
      if (draw !== this.drawn?.draw) run(draw, stage, options);
      if (this.drawn) this.step.set(FINISHED);
      this.drawn = { key, draw, options, result: run(draw, stage, options) };
      this.shownStep = Number.NaN;
    }
    if (this.shownStep !== this.step.get()) this.show(this.drawn);
    return true;
  }

  private show(drawn: Drawn): void {
    const number = this.step.get();
    const count = number === FINISHED ? 0 : this.stepCount();
    const step = drawn.replay?.steps[number - 1];
    const { text, marks } = step?.explain() ?? {
      text: "Pull the slider back to watch this frame being drawn.",
      marks: [],
    };
    this.panel.showImage((step && drawn.replay?.pictureAt(step)) ?? drawn.result.picture);
    this.panel.showMarks(marks);
    setText(this.caption, text);
    setText(this.position, step ? `${number.toLocaleString("en")} / ${count.toLocaleString("en")}` : "Finished");
    this.slider.valueAsNumber = this.progress * SLIDER_STEPS;
    this.slider.ariaValueText = step ? `Step ${number} of ${count}. ${text}` : "Finished";
    this.shownStep = number;
  }

  /** Forwards from the finished frame is the first step. */
  private stepBy(steps: number): void {
    const end = this.stepCount() + 1;
    const from = Math.min(this.step.get(), end);
    this.goTo(from === end && steps > 0 ? 1 : clamp(from + steps, 1, end));
  }

  private goTo(step: number): void {
    this.step.set(step === FINISHED || step > this.stepCount() ? FINISHED : step);
  }

  private stepCount(): number {
    const { drawn } = this;
    if (!drawn) return 0;
    drawn.replay ??= new Replay(drawn.draw, drawn.options);
    return drawn.replay.steps.length;
  }
}
