// What the player sees over the view in play: health, the inventory, the sight and the level's messages.
import type { Item } from "../game/contract/definition.ts";
import type { Game } from "../game/game.ts";
import { make, makeSvg, setText } from "./dom.ts";

const LOW_HEALTH = 25;
const HEALTH_ICON = "M8 2h8v6h6v8h-6v6H8v-6H2V8h6z";

function icon(path: string): SVGElement {
  return makeSvg("svg", { viewBox: "0 0 24 24" }, makeSvg("path", { d: path, "fill-rule": "evenodd" }));
}

/** A number with its icon or its name, over a bar that is full at `full`. */
class Gauge {
  private readonly number = make("b");
  private readonly fill = make("i");
  readonly element: HTMLElement;
  private shown = Number.NaN;

  constructor(
    label: string,
    { icon: path, color, name }: Pick<Item, "icon" | "color" | "name">,
    private readonly full: number,
    private readonly low = Number.NEGATIVE_INFINITY,
  ) {
    const sign = path ? icon(path) : make("span", "", label);
    this.element = make("div", "gauge", sign, this.number, make("div", "level", this.fill));
    this.element.dataset.item = name;
    this.element.ariaLabel = label;
    if (color) this.element.style.setProperty("--accent", color);
  }

  show(amount: number): void {
    const value = Math.max(0, Math.ceil(amount));
    if (value === this.shown) return;
    this.shown = value;
    this.number.textContent = String(value);
    this.fill.style.width = `${Math.min(100, (100 * value) / this.full)}%`;
    this.element.classList.toggle("low", value <= this.low);
  }
}

interface Readout {
  readonly item: Item;
  readonly element: HTMLElement;
  readonly gauge?: Gauge;
}

function readoutOf(item: Item, label: string): Readout {
  if (item.display !== "icon") {
    const gauge = new Gauge(label, item, item.max ?? 100);
    return { item, gauge, element: gauge.element };
  }
  const element = Object.assign(make("div", "key", item.icon ? icon(item.icon) : label), {
    role: "img",
    ariaLabel: label,
  });
  if (item.color) element.style.color = item.color;
  return { item, element };
}

export class StatusDisplay {
  private readonly health = new Gauge("health", { name: "health", icon: HEALTH_ICON }, 100, LOW_HEALTH);
  private readonly gauges = make("div", "gauges");
  private readonly icons = make("div", "key-ring");
  private readonly message = Object.assign(make("div", "message"), { role: "status" });
  private shownMessage = "";
  /** Weakly held, so that a level that has been closed is not kept for it. */
  private shownGame: WeakRef<Game> | undefined;
  private readouts: readonly Readout[] = [];
  readonly element = make(
    "div",
    "status",
    make("div", "sight"),
    this.gauges,
    this.icons,
    make("div", "capture", "Click to capture the mouse"),
    this.message,
  );

  constructor() {
    this.health.element.classList.add("health");
  }

  update(game: Game): void {
    if (this.shownGame?.deref() !== game) this.layOut(game);
    const { status, player } = game;
    const ammo = player.arms.inHand?.ammo;
    let hasGauge = player.vitals.isMortal;
    this.health.show(status.health);
    for (let i = 0; i < this.readouts.length; i++) {
      const { item, element, gauge } = this.readouts[i];
      const count = player.count(item.name);
      // Ammunition shows while its weapon is in hand, even when there is none.
      const isShown = game.catalogue.isAmmo(item) ? item.name === ammo?.name : count > 0;
      if (element.hidden === isShown) element.hidden = !isShown;
      gauge?.show(count);
      hasGauge ||= isShown && gauge !== undefined;
    }
    if (this.gauges.hidden === hasGauge) this.gauges.hidden = !hasGauge;
    if (status.message !== this.shownMessage) setText(this.message, status.message);
    this.shownMessage = status.message;
  }

  private layOut(game: Game): void {
    const items = [...game.catalogue.items.values()].filter(({ display }) => display !== "none");
    const elements = (hasGauge: boolean) =>
      this.readouts.filter(({ gauge }) => !gauge !== hasGauge).map(({ element }) => element);
    this.shownGame = new WeakRef(game);
    this.readouts = items.map((item) => readoutOf(item, game.labelOf(item.name)));
    this.health.element.hidden = !game.player.vitals.isMortal;
    this.gauges.replaceChildren(this.health.element, ...elements(true));
    this.icons.replaceChildren(...elements(false));
  }
}
