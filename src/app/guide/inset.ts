// What lies over the picture: the map, and a line on what is being shown with the button that pauses it.
import type { Level } from "../../level/level.ts";
import { make, makeButton, setText } from "../dom.ts";
import { mapLegend, TopDownMap } from "../hud/top-down-map.ts";
import type { Session } from "../session.ts";

const BUTTON_LABELS = { none: "", pause: "Pause", play: "Play", step: "Step" };
const MAP_MS = 80;

export class Inset {
  readonly element: HTMLElement;
  private readonly map: TopDownMap;
  private readonly mapPanel: HTMLElement;
  private readonly caption = make("span");
  private readonly button: HTMLButtonElement;
  private readonly bar: HTMLElement;
  /** Enough to show the whole level from anywhere in it. */
  private readonly maxUnits: number;
  private mapDue = 0;

  constructor({ models: { bounds } }: Level, onPress: () => void, signal: AbortSignal) {
    this.maxUnits = 2 * Math.max(bounds[3] - bounds[0], bounds[4] - bounds[1], 1);
    this.map = new TopDownMap(signal);
    this.mapPanel = Object.assign(make("div", "plan", this.map.element, mapLegend()), { ariaHidden: "true" });
    this.button = makeButton("quiet", onPress);
    this.bar = Object.assign(make("div", "caption", this.caption, this.button), { role: "document" });
    this.element = make("div", "inset", this.mapPanel, this.bar);
  }

  /** With no `mapUnits` there is no map. */
  show(mapUnits: number | undefined, button: keyof typeof BUTTON_LABELS): void {
    this.mapPanel.hidden = mapUnits === undefined;
    if (mapUnits) this.map.unitsAcross = Math.min(mapUnits, this.maxUnits);
    // A button that is hidden would take the focus away with it, and the keys too.
    if (button === "none" && this.button.matches(":focus")) this.element.closest<HTMLElement>(".halfspace")?.focus();
    this.button.hidden = button === "none";
    setText(this.button, BUTTON_LABELS[button]);
    // A caption that changes by itself would never let a screen reader finish a sentence.
    this.caption.ariaLive = button === "step" || button === "play" ? "polite" : "off";
  }

  update(caption: string, { game, renderer, camera }: Session): void {
    const now = performance.now();
    setText(this.caption, caption);
    this.bar.hidden = caption === "";
    if (this.mapPanel.hidden || now < this.mapDue) return;
    this.mapDue = now + MAP_MS;
    this.map.draw(game.scene, renderer, camera);
  }
}
