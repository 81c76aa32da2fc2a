// What the player sees over the view in play: health, the inventory, the game's own readouts, the crosshair and messages.
import type { Item } from "../game/contract/definition.ts";
import type { Readout, StatusDefinition } from "../game/contract/shell.ts";
import type { Game } from "../game/game.ts";
import { make, makeSvg, setText } from "./dom.ts";

const HEALTH_ICON = "M8 2h8v6h6v8h-6v6H8v-6H2V8h6z";
/** The share of health at which its gauge warns. */
const LOW_HEALTH = 0.25;

/** An item that is shown by its icon alone has a place of its own. */
type Place = NonNullable<Readout["place"]> | "key-ring";
type PlacedReadout = Omit<Readout, "place"> & { readonly place?: Place };

function icon(path: string): SVGElement {
  return makeSvg("svg", { viewBox: "0 0 24 24" }, makeSvg("path", { d: path, "fill-rule": "evenodd" }));
}

function healthReadout(game: Game): Readout {
  const max = game.definition.player?.health || 100;
  return {
    name: "health",
    icon: HEALTH_ICON,
    max,
    low: LOW_HEALTH * max,
    value: () => Math.max(0, game.status.health),
  };
}

function itemReadout(game: Game, item: Item): PlacedReadout {
  const { name, icon, color, countsDown, display } = item;
  const { player } = game;
  // Ammunition shows while its weapon is in hand, even when there is none.
  const isAmmo = game.catalogue.isAmmo(item);
  return {
    name,
    icon,
    color,
    label: game.labelOf(name),
    max: item.max ?? (countsDown ? 100 : undefined),
    low: isAmmo ? 0 : undefined,
    place: display === "icon" ? "key-ring" : "bottom-left",
    value() {
      const count = Math.ceil(player.count(name));
      return (isAmmo ? player.arms.inHand?.ammo?.name === name : count > 0) ? count : null;
    },
  };
}

function readoutsOf(game: Game, { health, items = true, readouts = [] }: StatusDefinition): PlacedReadout[] {
  const shownItems = [...game.catalogue.items.values()].filter(({ display }) => items && display !== "none");
  const all = [
    ...((health ?? game.player.vitals.isMortal) ? [healthReadout(game)] : []),
    ...shownItems.map((item) => itemReadout(game, item)),
    ...readouts,
  ];
  // A later one takes the place of an earlier of the same name.
  return [...new Map(all.map((readout) => [readout.name, readout])).values()];
}

class ReadoutView {
  private readonly text = make("b");
  private readonly fill = make("i");
  readonly element: HTMLElement;
  private shown: unknown = null;

  constructor(readonly readout: PlacedReadout) {
    const { name, label = name, icon: path, color, max, place } = readout;
    const sign = path ? icon(path) : make("span", "", label);
    if (place === "caption") this.element = Object.assign(make("div", "", this.text), { role: "status" });
    else if (place === "key-ring") this.element = Object.assign(make("div", "key", sign), { role: "img" });
    else this.element = make("div", "gauge", sign, this.text, max !== undefined && make("div", "level", this.fill));
    Object.assign(this.element, { hidden: true, ariaLabel: label });
    this.element.dataset.item = name;
    this.element.classList.toggle("health", name === "health");
    if (color) this.element.style.setProperty(place === "key-ring" ? "color" : "--accent", color);
  }

  update(game: Game): void {
    const { readout, element } = this;
    const value = readout.value(game);
    if (value === this.shown) return;
    this.shown = value;
    element.hidden = (value ?? "") === "";
    const isNumber = typeof value === "number";
    this.text.textContent = String(isNumber ? Math.ceil(value) : (value ?? ""));
    this.fill.style.width = `${isNumber ? Math.min(100, Math.max(0, (100 * value) / (readout.max ?? 1))) : 0}%`;
    element.classList.toggle("low", isNumber && value <= (readout.low ?? Number.NEGATIVE_INFINITY));
  }
}

export class StatusDisplay {
  private readonly places: Record<Place, HTMLElement> = {
    "bottom-left": make("div", "gauges"),
    "top-left": make("div", "gauges top-left"),
    "top-right": make("div", "gauges top-right"),
    caption: make("div", "caption"),
    "key-ring": make("div", "key-ring"),
  };
  private readonly crosshair = make("div", "crosshair");
  private readonly message = Object.assign(make("div", "message"), { role: "status" });
  private shownMessage = "";
  private definition: StatusDefinition = {};
  private views: readonly ReadoutView[] = [];
  private game: Game | undefined;
  private readonly updateView = (view: ReadoutView) => view.update(this.game as Game);
  readonly element = make(
    "div",
    "status",
    this.crosshair,
    ...Object.values(this.places),
    make("div", "capture", "Click to capture the mouse"),
    this.message,
  );

  constructor(private readonly onMessage: (text: string) => void) {}

  /** With no game, it lets go of the last. */
  setGame(game: Game | undefined, definition: StatusDefinition = {}): void {
    this.game = game;
    this.definition = definition;
    this.views = [];
    game?.attempt(() => {
      this.views = readoutsOf(game, definition).map((readout) => new ReadoutView(readout));
    }, null);
    this.message.hidden = definition.messages === false;
    for (const place of Object.values(this.places)) place.replaceChildren();
    for (const { readout, element } of this.views) this.places[readout.place ?? "bottom-left"].append(element);
  }

  update(): void {
    const { game, views, crosshair } = this;
    if (!game) return;
    for (let i = 0; i < views.length; i++) game.attempt(this.updateView, views[i]);
    const hasCrosshair = this.definition.crosshair ?? game.player.arms.inHand !== undefined;
    if (crosshair.hidden === hasCrosshair) crosshair.hidden = !hasCrosshair;
    const { message } = game.status;
    if (message === this.shownMessage) return;
    this.shownMessage = message;
    setText(this.message, message);
    this.onMessage(message);
  }
}
