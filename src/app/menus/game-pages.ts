// The pages round a game: title, pause, death and the end.
import type { Status } from "../../game/status.ts";
import { type Child, make } from "../dom.ts";
import type { Bindings, Control } from "../input/bindings.ts";
import { pickFiles } from "../levels/drop.ts";
import type { Loader } from "../levels/loader.ts";
import type { Session } from "../session.ts";
import type { SettingsStore } from "../settings.ts";
import { type Inspector, inspectorPage } from "./inspector-pages.ts";
import { diagnosticsPage, openPage } from "./level-pages.ts";
import { logo } from "./logo.ts";
import type { Menu, Page } from "./menu.ts";
import { settingsPage } from "./settings-pages.ts";
import { button, heading, keyCaps, note, stats } from "./widgets.ts";

/** What the pages show, and what their buttons do. */
export interface MenuContext {
  readonly root: HTMLElement;
  readonly menu: Menu;
  readonly settings: SettingsStore;
  readonly loader: Loader;
  readonly inspector: Inspector;
  /** The name of the level that is on the screen now. */
  title(): string;
  start(explore: boolean): void;
  resume(): void;
  quit(): void;
  openLab(): void;
}

function controlsCard(bindings: Bindings, isArmed = true): HTMLElement {
  const first = (...controls: Control[]) => controls.map((control) => bindings[control][0]);
  const entries: [string[], string][] = [
    [first("forward", "left", "back", "right"), "Move"],
    [first("fly"), "Fly"],
    [["Mouse"], "Look"],
    [first("hud"), "HUD"],
    isArmed ? [first("fire"), "Fire"] : [first("freeze"), "Freeze culling"],
    [first("overlay"), "Overlays"],
    [first("jump"), "Jump"],
    [["Esc"], "Menu"],
  ];
  return make("div", "controls", ...entries.flatMap(([keys, label]) => [keyCaps(keys), make("span", "", label)]));
}

function score({ time, kills, enemyTotal, secrets, secretTotal }: Status): HTMLElement {
  const rows: [string, string][] = [
    ["Time", `${Math.floor(time / 60)}:${String(Math.floor(time % 60)).padStart(2, "0")}`],
  ];
  if (enemyTotal > 0) rows.push(["Enemies", `${kills} / ${enemyTotal}`]);
  if (secretTotal > 0) rows.push(["Secrets", `${secrets} / ${secretTotal}`]);
  return stats(rows);
}

function subtitle(text: string): HTMLElement {
  return make("p", "subtitle", text);
}

function fullScreenButton(root: HTMLElement): Child {
  const toggle = () =>
    (document.fullscreenElement ? document.exitFullscreen() : root.requestFullscreen()).catch(() => {});
  return document.fullscreenEnabled && button("Full screen", toggle);
}

function commonItems(context: MenuContext): Child[] {
  const { menu, loader, root } = context;
  return [
    button("Settings", () => menu.push(settingsPage(menu, context.settings))),
    button("Visibility lab", context.openLab),
    button("Inspect the renderer", () => menu.push(inspectorPage(menu, context.settings, context.inspector))),
    button("Open a level", () => menu.push(openPage(menu, (what) => pickFiles(what, loader)))),
    loader.diagnostics.length > 0 && button("Diagnostics", () => menu.push(diagnosticsPage(menu, loader.diagnostics))),
    fullScreenButton(root),
  ];
}

export function titlePage(context: MenuContext): Page {
  return {
    name: "Title",
    layout: "side",
    build: () => [
      logo(),
      subtitle(context.title()),
      button("Play", () => context.start(false)),
      button("Explore", () => context.start(true)),
      ...commonItems(context),
      controlsCard(context.settings.values.bindings),
    ],
  };
}

export function pausePage(context: MenuContext, { goal, game }: Session): Page {
  return {
    name: "Paused",
    layout: "side",
    build: () => [
      heading("Paused"),
      note(game.explore ? "You are exploring. To play the game, quit to the title." : goal),
      !game.explore && score(game.status),
      button("Resume", context.resume),
      ...commonItems(context),
      button("Restart", () => context.start(game.explore)),
      button("Quit to title", context.quit),
      controlsCard(context.settings.values.bindings, !game.explore),
    ],
    onBack: context.resume,
  };
}

export function endPage(context: MenuContext, { title, game }: Session): Page {
  const { won, nextMap } = game.status;
  const next = won ? context.loader.nextLevel?.(nextMap) : undefined;
  const name = won ? "Level complete" : "You have fallen";
  return {
    name,
    layout: "centre",
    build: () => [
      make("h1", won ? "" : "fallen", name),
      subtitle(title),
      !game.explore && score(game.status),
      next &&
        button("Next level", () => context.loader.open(next).then((opened) => opened && context.start(game.explore))),
      button(game.explore ? "Explore again" : won ? "Play again" : "Try again", () => context.start(game.explore)),
      button("Quit to title", context.quit),
    ],
  };
}
