// What the player sees over the view in play: health, armour, keys, the sight and the level's messages.
import type { KeyColor, Status } from "../game/status.ts";
import { make, makeSvg, setText } from "./dom.ts";

const LOW_HEALTH = 25;
const KEY_COLORS: Record<KeyColor, string> = {
  silver: "#d5dde8",
  gold: "#ffc83d",
  red: "#ff5545",
  blue: "#5f9bff",
  yellow: "#f5ee4f",
};
const ICONS = {
  health: "M8 2h8v6h6v8h-6v6H8v-6H2V8h6z",
  armor: "M12 1l10 4v7c0 5-4 9-10 11C6 21 2 17 2 12V5z",
  key: "M6 6l6 4h12v7h-3v-3h-2v2h-3v-2h-4l-6 4-6-6zm0 3.5L3.5 12 6 14.5 9 12z",
};

function icon(name: keyof typeof ICONS): SVGElement {
  return makeSvg("svg", { viewBox: "0 0 24 24" }, makeSvg("path", { d: ICONS[name], "fill-rule": "evenodd" }));
}

function keyIcon(color: KeyColor) {
  const element = Object.assign(make("div", "key", icon("key")), { role: "img", ariaLabel: `${color} key` });
  element.style.color = KEY_COLORS[color];
  return { color, element };
}

class Gauge {
  private readonly number = make("b");
  private readonly fill = make("i");
  readonly element: HTMLElement;
  private shown = Number.NaN;

  constructor(private readonly name: "health" | "armor") {
    this.element = make("div", `gauge ${name}`, icon(name), this.number, make("div", "level", this.fill));
  }

  show(value: number): void {
    if (value === this.shown) return;
    this.shown = value;
    this.number.textContent = String(Math.max(0, Math.ceil(value)));
    this.fill.style.width = `${Math.max(0, Math.min(100, value))}%`;
    this.element.classList.toggle("low", value <= LOW_HEALTH);
    this.element.hidden = this.name === "armor" && value <= 0;
  }
}

export class StatusDisplay {
  private readonly health = new Gauge("health");
  private readonly armor = new Gauge("armor");
  private readonly keys = (Object.keys(KEY_COLORS) as KeyColor[]).map(keyIcon);
  private readonly message = Object.assign(make("div", "message"), { role: "status" });
  private shownMessage = "";
  readonly element = make(
    "div",
    "status",
    make("div", "sight"),
    make("div", "gauges", this.health.element, this.armor.element),
    make("div", "key-ring", ...this.keys.map((key) => key.element)),
    make("div", "capture", "Click to capture the mouse"),
    this.message,
  );

  update({ health, armor, keys, message }: Status): void {
    this.health.show(health);
    this.armor.show(armor);
    for (let i = 0; i < this.keys.length; i++)
      this.keys[i].element.toggleAttribute("hidden", !keys[this.keys[i].color]);
    if (message !== this.shownMessage) setText(this.message, message);
    this.shownMessage = message;
  }
}
