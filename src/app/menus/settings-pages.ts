import { FILTERS } from "../../render/settings.ts";
import { make } from "../dom.ts";
import type { Controls } from "../input/controls.ts";
import {
  EFFECT_MODES,
  RANGES,
  RESOLUTIONS,
  SETTING_NAMES,
  type Settings,
  type SettingsStore,
  SKILLS,
} from "../settings.ts";
import type { Menu, Page } from "./menu.ts";
import { button, capitalised, choice, heading, keyCaps, note, rowButton, slider, toggle } from "./widgets.ts";

const EFFECT_LABELS = { level: "As the level asks", all: "All", none: "None" };

const SKILL_NAMES = ["Easy", "Normal", "Hard"];

function describeResolution(resolution: Settings["resolution"]): string {
  return resolution === "auto" ? "Automatic" : resolution === "native" ? "Native" : `${resolution} rows`;
}

/** The settings that mean something only in some games. */
export interface Offered {
  readonly music: boolean;
  readonly skill: boolean;
}

const percent = (value: number) => `${Math.round(100 * value)}%`;

export function settingsPage(menu: Menu, store: SettingsStore, controls: Controls, offered: Offered): Page {
  const set =
    <Name extends keyof Settings>(name: Name) =>
    (value: Settings[Name]) =>
      store.change({ [name]: value });
  const ranged = (label: string, name: keyof typeof RANGES, describe: (value: number) => string) =>
    slider(label, RANGES[name], store.values[name], describe, set(name));
  const reset = () => {
    store.restoreDefaults(SETTING_NAMES.filter((name) => name !== "bindings" && name !== "gameBindings"));
    menu.refresh();
  };
  return {
    name: "Settings",
    layout: "wide side",
    build: () => [
      heading("Settings"),
      choice("Resolution", RESOLUTIONS, store.values.resolution, describeResolution, set("resolution")),
      choice("Filtering", FILTERS, store.values.filter, capitalised, set("filter")),
      choice("Effects", EFFECT_MODES, store.values.effects, (mode) => EFFECT_LABELS[mode], set("effects")),
      ranged("Brightness", "brightness", (value) => value.toFixed(2)),
      ranged("Field of view", "fieldOfView", (value) => `${value}°`),
      ranged("Sensitivity", "sensitivity", (value) => value.toFixed(1)),
      toggle("Invert looking up and down", store.values.invert, set("invert")),
      ranged("Volume", "volume", percent),
      offered.music && ranged("Music", "music", percent),
      toggle("Reduced motion", store.values.reducedMotion, set("reducedMotion")),
      offered.skill &&
        choice("Skill, from the next start", SKILLS, store.values.skill, (skill) => SKILL_NAMES[skill], set("skill")),
      !store.remembered && note("This browser blocks storage, so settings last only until the page closes."),
      make("hr"),
      button("Key bindings", () => menu.push(bindingsPage(menu, controls))),
      button("Restore defaults", reset),
      button("Back", () => menu.back()),
    ],
  };
}

/** Takes the next key or mouse button before anything else sees it. Escape, or leaving the row, gives none. */
function captureKey(row: HTMLElement, onKey: (key?: string) => void): void {
  const listeners = new AbortController();
  const options = { signal: listeners.signal, capture: true };
  const finish = (event: Event, key?: string) => {
    event.preventDefault();
    event.stopPropagation();
    listeners.abort();
    onKey(key);
  };
  row.addEventListener("keydown", (event) => finish(event, event.code === "Escape" ? undefined : event.code), options);
  row.addEventListener("mouseup", (event) => finish(event, `Mouse${event.button}`), options);
  row.addEventListener("contextmenu", (event) => event.preventDefault(), options);
  row.addEventListener("pointermove", (event) => event.stopPropagation(), options);
  row.addEventListener("blur", (event) => finish(event), options);
}

function bindingsPage(menu: Menu, controls: Controls): Page {
  const bindingRow = ([control, label]: [string, string]) => {
    const keys = keyCaps(controls.bindings[control]);
    const listen = () => {
      keys.replaceChildren(make("em", "", "Press a key, or click here"));
      row.focus();
      captureKey(row, (key) => {
        if (key) controls.rebind(control, key);
        // Later, because the page cannot be replaced from inside a blur event.
        setTimeout(() => menu.refresh());
      });
    };
    const row = rowButton(label, listen, keys);
    return row;
  };
  const reset = () => {
    controls.restoreDefaults();
    menu.refresh();
  };
  return {
    name: "Key bindings",
    layout: "wide side",
    build: () => [
      heading("Key bindings"),
      make("div", "list", ...[...controls.labels].map(bindingRow)),
      make("hr"),
      button("Restore defaults", reset),
      button("Back", () => menu.back()),
    ],
  };
}
