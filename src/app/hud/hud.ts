// The performance HUD. Frames are recorded as they come, but the panels change only a few times a second, and never
// two in one frame: laying out and painting them is nearly all of their cost.
import type { Camera } from "../../world/camera.ts";
import type { Scene } from "../../world/scene.ts";
import { make } from "../dom.ts";
import type { Settings } from "../settings.ts";
import { ABOUT } from "./about.ts";
import { compactCounters, fullCounters, type HudData, headline, switches } from "./counters.ts";
import { Explainer, explained } from "./explainer.ts";
import { Graph } from "./graph.ts";
import { mapLegend, TopDownMap } from "./top-down-map.ts";

const COUNTERS_MS = 330;
const MAP_MS = 80;

const tabHint = (className: string) => make("div", className, make("kbd", "", "Tab"), "for help");

export class Hud {
  readonly element = make("div", "hud");
  readonly map: TopDownMap;
  private readonly graph: Graph;
  private readonly explainer = new Explainer(this.element);
  private readonly headline = headline();
  private readonly compact = compactCounters();
  private readonly full = fullCounters();
  private readonly switches = switches();
  private readonly mapPanel: HTMLElement;
  private mode: Settings["hud"] = "off";
  private countersDue = 0;
  private mapDue = 0;

  constructor(signal: AbortSignal) {
    this.graph = new Graph(signal);
    this.map = new TopDownMap(signal);
    explained(this.graph.element, "Frame times", ABOUT.graph);
    const legend = mapLegend();
    legend.append(tabHint("hint"));
    const map = explained(make("div", "", this.map.element, legend), "Map", ABOUT.map);
    this.mapPanel = make("div", "panel right", map, this.switches.element);
  }

  setMode(mode: Settings["hud"]): void {
    this.countersDue = 0;
    if (mode === this.mode) return;
    this.mode = mode;
    const counters = mode === "full" ? this.full : this.compact;
    this.explainer.dismiss();
    // The full HUD has no row to spare, so its hint is in the legend of the map.
    const hint = mode === "compact" && tabHint("section hint");
    const panel = make("div", "panel left", this.headline.element, this.graph.element, counters.element, hint);
    const panels = { off: [], compact: [panel], full: [panel, this.mapPanel] }[mode];
    this.element.replaceChildren(...panels, this.explainer.element);
    this.explainer.offerFirst();
  }

  update(now: number, data: HudData, scene: Scene, camera: Camera): void {
    if (this.mode === "off") return;
    if (now >= this.countersDue) {
      this.countersDue = now + COUNTERS_MS;
      data.times.summarise();
      this.headline.update(data);
      this.graph.draw(data.times);
      (this.mode === "full" ? this.full : this.compact).update(data);
      if (this.mode === "full") this.switches.update(data);
    } else if (this.mode === "full" && now >= this.mapDue) {
      this.mapDue = now + MAP_MS;
      this.map.draw(scene, data.renderer, camera);
    }
  }
}
