// A stop's live figures, with the stage on and with it off. Only one column is live. The other keeps its last values
// for comparison, until the view changes and they no longer compare.
import type { StopFigure } from "../../level/guide.ts";
import type { RenderStats } from "../../render/stats.ts";
import { make, setText } from "../dom.ts";
import { percentile } from "../hud/frame-times.ts";
import { whole } from "../hud/rows.ts";

interface Figure {
  readonly label: string;
  read(stats: RenderStats, medianMs: number): string;
  /** How many the level has. */
  readonly total?: keyof RenderStats;
}

const count = (label: string, name: keyof RenderStats, total?: keyof RenderStats): Figure => {
  return { label, read: (stats) => whole(stats[name]), total };
};

const FIGURES: Record<StopFigure, Figure> = {
  nodes: count("Nodes visited", "nodesVisited", "nodes"),
  cells: count("Cells visited", "cellsVisited", "cells"),
  portals: count("Portals passed", "portalsPassed", "portals"),
  faces: count("Faces drawn", "facesDrawn", "faces"),
  entities: count("Entities drawn", "entitiesDrawn", "entitiesLinked"),
  views: count("Views drawn", "views"),
  spans: count("Spans", "spans"),
  overdraw: { label: "Writes to a pixel", read: (stats) => stats.overdraw.toFixed(2) },
  time: { label: "Time to draw, ms", read: (_, medianMs) => medianMs.toFixed(1) },
};

const REFRESH_MS = 400;
const UNKNOWN = "–";

export class Figures {
  readonly element = make("table", "figures");
  private rows: { figure: Figure; total: HTMLElement; on: HTMLElement; off: HTMLElement }[] = [];
  private times: number[] = [];
  private wasOn = true;
  private due = 0;

  /** `onSwitched` is given the first figures after a switch, as a sentence for a screen reader. */
  constructor(private readonly onSwitched: (sentence: string) => void) {}

  show(names: readonly StopFigure[], hasSwitch: boolean): void {
    const header = (scope: string, ...children: (string | Node)[]) =>
      Object.assign(make("th", "", ...children), { scope });
    this.rows = names.map((name) => {
      return {
        figure: FIGURES[name],
        total: make("small"),
        on: make("td", "on", UNKNOWN),
        off: make("td", "off", UNKNOWN),
      };
    });
    this.element.replaceChildren(
      hasSwitch ? make("tr", "", make("td"), header("col", "On"), header("col", "Off")) : "",
      ...this.rows.map(({ figure, total, on, off }) =>
        make("tr", "", header("row", figure.label, total), on, hasSwitch && off),
      ),
    );
    this.element.ariaLabel = "Live figures";
    this.element.dataset.live = "on";
    this.wasOn = true;
  }

  /** The view has changed. */
  forget(): void {
    for (const { on, off } of this.rows) setText(this.wasOn ? off : on, UNKNOWN);
  }

  record(stats: RenderStats, isOn: boolean): void {
    const now = performance.now();
    const live = isOn ? "on" : "off";
    if (isOn !== this.wasOn) {
      this.wasOn = isOn;
      this.times = [];
      this.due = now + REFRESH_MS;
    }
    this.times.push(stats.frameMs);
    if (now < this.due) return;
    const medianMs = percentile(Float64Array.from(this.times.splice(0)).sort(), 0.5);
    this.due = now + REFRESH_MS;
    for (const { figure, total, ...cells } of this.rows) {
      setText(cells[live], figure.read(stats, medianMs));
      if (figure.total) setText(total, ` of ${whole(stats[figure.total])}`);
    }
    if (this.element.dataset.live === live) return;
    this.element.dataset.live = live;
    const sentences = this.rows.map(
      ({ figure, on, off }) => `${figure.label}: ${on.textContent} on, ${off.textContent} off.`,
    );
    this.onSwitched(sentences.join(" "));
  }
}
