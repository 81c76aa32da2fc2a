import { make } from "../dom.ts";
import type { Controls } from "../input/controls.ts";
import { keyCaps } from "./widgets.ts";

type Entry = readonly [keys: readonly string[], label: string];

/** The main keys of this game, in two columns. */
export function controlsCard({ bindings, actions, isArmed }: Controls, canSave: boolean): HTMLElement {
  const entry = (label: string, ...controls: string[]): Entry => [
    controls.flatMap((control) => bindings[control]?.slice(0, 1) ?? []),
    label,
  ];
  const listed = actions.filter(({ kind }) => kind === "own" || (kind === "nextWeapon" && isArmed));
  const all: Entry[] = [
    entry("Move", "forward", "left", "back", "right"),
    [["Mouse"], "Look"],
    ...(isArmed ? [entry("Fire", "fire")] : []),
    entry("Jump", "jump"),
    ...listed.map(({ label, control }) => entry(label, control)),
    ...(canSave ? [entry("Save, load", "quickSave", "quickLoad")] : []),
    entry("Fly", "fly"),
    entry("HUD", "hud"),
    entry("Overlays", "overlay"),
    ...(isArmed ? [] : [entry("Freeze culling", "freeze")]),
    [["Esc"], "Menu"],
  ];
  const entries = all.filter(([keys]) => keys.length > 0);
  const rows = Math.ceil(entries.length / 2);
  const acrossRows = entries.map((_, at) => entries[(at >> 1) + (at % 2) * rows]);
  return make("div", "controls", ...acrossRows.flatMap(([keys, label]) => [keyCaps(keys), make("span", "", label)]));
}
