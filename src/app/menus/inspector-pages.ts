// Everything that the HUD's keys do, for those without the keys.

import { make, saveFile } from "../dom.ts";
import { CULLING_STAGES, type DebugOptions, OVERLAY_NAMES, OVERLAYS } from "../hud/debug-options.ts";
import { type TourReport, tourCsv } from "../hud/tour.ts";
import { COMMANDS, type Command } from "../input/bindings.ts";
import type { Controls } from "../input/controls.ts";
import { HUD_MODES, type SettingsStore } from "../settings.ts";
import type { Menu, Page } from "./menu.ts";
import { button, capitalised, choice, heading, keyCaps, note, rowButton, stats, toggle } from "./widgets.ts";

export interface Inspector {
  readonly debug: DebugOptions;
  readonly controls: Controls;
  /** Whether the page's address can carry a view. */
  readonly hasLinks: boolean;
  run(command: Command): void;
  redraw(): void;
}

export function inspectorPage(
  menu: Menu,
  settings: SettingsStore,
  { debug, controls, hasLinks, run, redraw }: Inspector,
): Page {
  const commandToggle = (command: Command, on: boolean) => toggle(COMMANDS[command].label, on, () => run(command));
  const commandButton = (command: Command) =>
    rowButton(COMMANDS[command].label, () => run(command), keyCaps(controls.bindings[command] ?? []));
  const setOverlay = (overlay: typeof debug.overlay) => {
    debug.overlay = overlay;
    redraw();
  };
  return {
    name: "Inspect the renderer",
    layout: "wide side",
    build: () => [
      heading("The renderer"),
      controls.has("hud") &&
        choice("Performance HUD", HUD_MODES, settings.values.hud, capitalised, (hud) => settings.change({ hud })),
      choice("Overlay", OVERLAY_NAMES, debug.overlay, (name) => OVERLAYS[name].label, setOverlay),
      ...CULLING_STAGES.map((stage) => commandToggle(stage, debug.culling[stage])),
      commandToggle("portalTextures", debug.portalTextures),
      commandToggle("freeze", debug.frozen !== null),
      make("hr"),
      commandButton("screenshot"),
      hasLinks && commandButton("link"),
      commandButton("tour"),
      make("hr"),
      button("Back", () => menu.back()),
    ],
  };
}

export function tourPage(report: TourReport, onBack: () => void): Page {
  const { level, width, height, threads, frames } = report;
  const save = (extension: string, type: string, text: string) =>
    saveFile(`${level}-tour.${extension}`, new Blob([text], { type }));
  return {
    name: "Benchmark tour",
    layout: "centre",
    build: () => [
      heading("Benchmark tour"),
      note(
        `${frames.length} frames at ${width}×${height} on ${threads === 1 ? "one thread" : `${threads} threads`}, each timed up to a finished picture`,
      ),
      stats([
        ["Frames a second", report.fps.toFixed(0)],
        ["Median", `${report.medianMs.toFixed(2)} ms`],
        ["99th percentile", `${report.p99Ms.toFixed(2)} ms`],
      ]),
      button("Save JSON", () => save("json", "application/json", JSON.stringify(report))),
      button("Save CSV", () => save("csv", "text/csv", tourCsv(report))),
      button("Back", onBack),
    ],
    onBack,
  };
}
