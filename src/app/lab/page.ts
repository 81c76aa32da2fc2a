import type { Level } from "../../level/level.ts";
import type { Camera } from "../../world/camera.ts";
import type { Scene } from "../../world/scene.ts";
import { type Child, make, makeButton } from "../dom.ts";
import type { Experiment } from "./experiments.ts";
import type { PageState } from "./state.ts";

/** What the player was looking at when the lab opened. */
export interface Subject {
  readonly level: Level;
  readonly camera: Camera;
  /** Without it, the lab shows the static world alone. */
  readonly scene?: Scene;
}

/** A page keeps all that the user chose in `state`, and shows it afresh in the next frame after any change. */
export interface PageContext {
  readonly subject: Subject;
  readonly state: PageState;
  /** Adds something to do in each such frame, and in the first. */
  onDraw(draw: () => void): void;
  /** Asks for a frame though no setting has changed. */
  redraw(): void;
  /** Builds the page anew, with these settings and the defaults of the rest. */
  reopen(fields: string): void;
}

export type BuildPage = (context: PageContext) => HTMLElement;

export interface Exhibit {
  readonly title: string;
  readonly notes: readonly string[];
  readonly controls: readonly Child[];
  readonly experiments: readonly Experiment[];
  /** How to work it with a mouse or a finger. */
  readonly hint: string;
  /** And with keys, where the arrows do not simply stand for a drag. */
  readonly keys?: string;
  /** Where the code is, under `src/`. */
  readonly source: string;
  readonly body: readonly Child[];
}

/** Words about keys, which a touch screen does not show. */
export function keyHint(text: string): HTMLElement {
  return make("span", "for-keys", ` ${text}`);
}

export function experimentList({ reopen }: PageContext, experiments: readonly Experiment[]): HTMLElement {
  const items = experiments.map(({ action, outcome, fields }) => {
    const show = Object.assign(
      makeButton("show", () => reopen(fields), "Show me"),
      { ariaDescription: action },
    );
    return make("li", "", make("b", "", action), ` ${outcome} `, show);
  });
  return make("div", "try", make("h3", "", "Try this"), make("ul", "", ...items));
}

/** On a narrow screen the body comes between the introduction and the rest. */
export function twoColumns(
  className: string,
  introduction: Child[],
  body: readonly Child[],
  rest: Child[],
): HTMLElement {
  return make(
    "div",
    `page ${className}`,
    make("div", "introduction", ...introduction),
    make("div", "body", ...body),
    make("aside", "", ...rest),
  );
}

export function exhibitPage(context: PageContext, exhibit: Exhibit): HTMLElement {
  const { title, notes, controls, experiments, hint, keys = "The arrow keys do the same.", source, body } = exhibit;
  const introduction = [make("h2", "", title), ...notes.map((note) => make("p", "", note))];
  const footer = make("p", "hint", hint, keyHint(keys), " The code is in ", make("code", "", `src/${source}`), ".");
  return twoColumns(
    "exhibit",
    introduction,
    [...body, footer],
    [make("div", "controls", ...controls), experimentList(context, experiments)],
  );
}
