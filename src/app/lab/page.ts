import type { Level } from "../../level/level.ts";
import type { Camera } from "../../world/camera.ts";
import type { Scene } from "../../world/scene.ts";
import { type Child, make } from "../dom.ts";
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
}

export type BuildPage = (context: PageContext) => HTMLElement;

export interface Exhibit {
  readonly title: string;
  readonly notes: readonly string[];
  readonly controls: readonly Child[];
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

export function exhibitPage({ title, notes, controls, hint, keys, source, body }: Exhibit): HTMLElement {
  const text = notes.map((note) => make("p", "", note));
  const footer = [
    make("p", "hint", hint, keyHint(keys ?? "The arrow keys do the same.")),
    make("code", "", `src/${source}`),
  ];
  const side = make("aside", "", make("h2", "", title), ...text, make("div", "controls", ...controls), ...footer);
  return make("div", "exhibit", side, make("div", "body", ...body));
}
