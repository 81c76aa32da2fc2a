// The pages round a game: title, pause, death and the end.
import type { Game } from "../../game/game.ts";
import { type Child, make } from "../dom.ts";
import type { Shell } from "../game-setup.ts";
import { hasGuide } from "../guide-host.ts";
import type { Controls } from "../input/controls.ts";
import { pickFiles } from "../levels/drop.ts";
import type { Loader } from "../levels/loader.ts";
import type { Playthrough } from "../playthrough.ts";
import type { Session } from "../session.ts";
import type { SettingsStore } from "../settings.ts";
import { controlsCard } from "./controls-card.ts";
import { type Inspector, inspectorPage } from "./inspector-pages.ts";
import { diagnosticsPage, openPage } from "./level-pages.ts";
import { logo } from "./logo.ts";
import type { Menu, Page } from "./menu.ts";
import { savesPage } from "./save-pages.ts";
import { settingsPage } from "./settings-pages.ts";
import { button, heading, note, stats } from "./widgets.ts";

/** What the pages show, and what their buttons do. */
export interface MenuContext {
  readonly root: HTMLElement;
  readonly shell: Shell;
  readonly session: Session;
  readonly menu: Menu;
  readonly settings: SettingsStore;
  readonly controls: Controls;
  readonly loader: Loader;
  readonly playthrough: Playthrough;
  readonly inspector: Inspector;
  resume(): void;
  quit(): void;
  openLab(): void;
  openGuide(): void;
}

function score(game: Game, shell: Shell): HTMLElement {
  const { time, kills, enemyTotal, secrets, secretTotal } = game.status;
  const rows: [string, string][] = [
    ["Time", `${Math.floor(time / 60)}:${String(Math.floor(time % 60)).padStart(2, "0")}`],
  ];
  if (enemyTotal > 0) rows.push(["Enemies", `${kills} / ${enemyTotal}`]);
  if (secretTotal > 0) rows.push(["Secrets", `${secrets} / ${secretTotal}`]);
  for (const readout of shell.status.readouts ?? []) {
    game.attempt(() => {
      const value = readout.inSummary ? readout.value(game) : null;
      if ((value ?? "") !== "") rows.push([readout.label ?? readout.name, String(value)]);
    }, null);
  }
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
  const { menu, loader, root, shell, settings, session, playthrough } = context;
  const { music, tracks, player, name } = shell.setup.game;
  const offered = {
    music: Boolean(music || tracks?.length || session.game.rules.music),
    skill: player?.health !== false,
  };
  const opens = (label: string, page: () => Page) => button(label, () => menu.push(page()));
  return [
    shell.hasMenu("settings") && opens("Settings", () => settingsPage(menu, settings, context.controls, offered)),
    shell.hasMenu("saves") && opens("Saved games", () => savesPage(menu, playthrough, name)),
    shell.hasTool("lab") && button("Visibility lab", context.openLab),
    shell.hasTool("inspect") && opens("Inspect the renderer", () => inspectorPage(menu, settings, context.inspector)),
    shell.hasTool("open") && opens("Open a level", () => openPage(menu, (what) => pickFiles(what, loader))),
    loader.diagnostics.length > 0 && opens("Diagnostics", () => diagnosticsPage(menu, loader.diagnostics)),
    shell.hasMenu("fullScreen") && fullScreenButton(root),
  ];
}

const guideButton = ({ session, openGuide }: MenuContext) =>
  hasGuide(session.level) && button("Guided tour", openGuide);

const quitButton = ({ shell, quit }: MenuContext) => shell.hasMenu("title") && button("Quit to title", quit);

/** For a game that has no such menu: the whole picture is one button, which is not seen. */
function barePage(name: string, label: string, onPress: () => void): Page {
  return { name, layout: "bare", build: () => [button(label, onPress)], onBack: onPress };
}

export function titlePage(context: MenuContext): Page {
  const { shell, session, playthrough } = context;
  return {
    name: "Title",
    layout: "side",
    build() {
      const { newest, current = [] } = playthrough.slots ?? {};
      return [
        logo(shell),
        subtitle(shell.findLevel(session.name) ? "" : session.title),
        current.some(({ problem }) => problem) && note("A save cannot be used. Saved games says why."),
        newest && button("Continue", () => playthrough.load(newest)),
        button("Play", () => playthrough.begin(false)),
        guideButton(context),
        shell.hasTool("explore") && button("Explore", () => playthrough.begin(true)),
        ...commonItems(context),
        shell.hasMenu("controls") && controlsCard(context.controls, true),
      ];
    },
  };
}

export function pausePage(context: MenuContext): Page {
  const { shell, playthrough, session } = context;
  const { goal, game } = session;
  if (!shell.hasMenu("pause")) return barePage("Paused", "Resume", context.resume);
  return {
    name: "Paused",
    layout: "side",
    build: () => [
      heading("Paused"),
      note(game.explore ? "You are exploring. To play the game, quit to the title." : goal),
      !game.explore && score(game, shell),
      button("Resume", context.resume),
      guideButton(context),
      ...commonItems(context),
      button("Restart", () => playthrough.restartLevel()),
      quitButton(context),
      shell.hasMenu("controls") && controlsCard(context.controls, !game.explore),
    ],
    onBack: context.resume,
  };
}

export function endPage(context: MenuContext): Page {
  const { shell, playthrough, session } = context;
  const { game } = session;
  const { won } = game.status;
  const hasNext = playthrough.nextLevel(session) !== undefined;
  const name = game.catalogue.texts[won ? "won" : "died"];
  const again = game.explore ? "Explore again" : won ? "Play again" : "Try again";
  const onwards = hasNext ? "Next level" : again;
  if (!shell.hasMenu("end")) return barePage(name, onwards, context.resume);
  return {
    name,
    layout: "centre",
    build: () => [
      make("h1", won ? "" : "fallen", name),
      subtitle(session.title),
      !game.explore && score(game, shell),
      button(onwards, context.resume),
      hasNext && button(again, () => playthrough.restartLevel()),
      !won && playthrough.hasRetryPoint && button("Restart", () => playthrough.restartLevel()),
      quitButton(context),
    ],
  };
}
