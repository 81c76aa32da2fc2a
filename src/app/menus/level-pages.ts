// The pages that a level passes on its way to the screen.
import { make } from "../dom.ts";
import type { Shell } from "../game-setup.ts";
import type { LevelChoice, LevelSource } from "../levels/events.ts";
import type { ProgressBar } from "../notices.ts";
import { logo } from "./logo.ts";
import type { Menu, Page } from "./menu.ts";
import { button, heading, log, note, rowButton } from "./widgets.ts";

export function loadingPage(shell: Shell, progress: ProgressBar, onCancel?: () => void): Page {
  return {
    name: "Loading",
    layout: "side",
    build: () => [shell.hasMenu("title") && logo(shell), progress.element, onCancel && button("Cancel", onCancel)],
    onBack: onCancel,
  };
}

export function failurePage(title: string, lines: readonly string[], onRetry: () => void, onBack?: () => void): Page {
  return {
    name: title,
    layout: "centre",
    build: () => [
      heading(title),
      Object.assign(log(lines), { role: "alert" }),
      onBack && button("Back", onBack),
      button("Try again", onRetry),
    ],
    onBack,
  };
}

/** For a part of the app that is downloaded when it is first used. */
export function downloadFailurePage(title: string, onBack: () => void): Page {
  // A browser remembers a module that has failed until the page is loaded again.
  return failurePage(title, ["The download failed; check the connection."], () => location.reload(), onBack);
}

export function choicePage(
  choices: LevelChoice["choices"],
  onChoose: (source: LevelSource) => void,
  onBack?: () => void,
): Page {
  return {
    name: "Choose a level",
    layout: "side",
    build: () => [
      heading("Choose a level"),
      make("div", "list", ...choices.map(({ label, source }) => rowButton(label, () => onChoose(source)))),
      make("hr"),
      onBack && button("Cancel", onBack),
    ],
    onBack,
  };
}

export function openPage(menu: Menu, pick: (what: "files" | "folder") => void): Page {
  return {
    name: "Open a level",
    layout: "wide side",
    build: () => [
      heading("Open a level"),
      note(
        "A .level, a Quake .bsp or .pak, a Doom .wad, a .map with its textures, or a .zip of one. You can also drop files or a folder on this page. They are compiled here; nothing is uploaded.",
      ),
      button("Choose files", () => pick("files")),
      button("Choose a folder", () => pick("folder")),
      button("Back", () => menu.back()),
    ],
  };
}

export function diagnosticsPage(menu: Menu, lines: readonly string[]): Page {
  return {
    name: "Diagnostics",
    layout: "centre",
    build: () => [heading("Diagnostics"), log(lines), button("Back", () => menu.back())],
  };
}
