// Saved games: the list, each save, and files.
import { MAX_SAVE_LENGTH } from "../../game/save/envelope.ts";
import { make, saveFile, timeStamp } from "../dom.ts";
import type { Playthrough } from "../playthrough.ts";
import type { StoredSave } from "../saves/slots.ts";
import type { Menu, Page } from "./menu.ts";
import { button, capitalised, heading, log, note, rowButton } from "./widgets.ts";

function exportSave(game: string, { text, savedAt }: StoredSave): void {
  saveFile(`${game}-${timeStamp(savedAt || Date.now())}.save`, new Blob([text], { type: "application/octet-stream" }));
}

function pickSave(playthrough: Playthrough): void {
  const input = Object.assign(make("input"), { type: "file" });
  input.onchange = async () => {
    const file = input.files?.[0];
    // One that is too long, or cannot be read, is then refused like any other.
    const text = await file
      ?.slice(0, MAX_SAVE_LENGTH + 1)
      .text()
      .catch(() => "");
    if (file) await playthrough.importSave(text ?? "", file.name);
  };
  input.click();
}

function summary({ title, savedAt, problem }: StoredSave): string {
  if (problem) return "Cannot be used";
  const time = savedAt ? new Date(savedAt).toLocaleString(undefined, { dateStyle: "short", timeStyle: "short" }) : "";
  return [title, time].filter(Boolean).join(" · ");
}

function savePage(menu: Menu, playthrough: Playthrough, game: string, save: StoredSave): Page {
  const deleteSave = () => {
    playthrough.slots?.delete(save);
    menu.back();
    menu.back();
  };
  const confirmation: Page = {
    name: "Delete this save?",
    layout: "wide side",
    build: () => [heading("Delete this save?"), button("Keep it", () => menu.back()), button("Delete it", deleteSave)],
  };
  return {
    name: save.label,
    layout: "wide side",
    build: () => [
      heading(save.label),
      note(save.problem ? `${capitalised(save.problem)}.` : summary(save)),
      button("Load", () => playthrough.load(save)),
      button("Export to a file", () => exportSave(game, save)),
      button("Delete", () => menu.push(confirmation)),
      button("Back", () => menu.back()),
    ],
  };
}

export function savesPage(menu: Menu, playthrough: Playthrough, game: string): Page {
  const row = (save: StoredSave) =>
    rowButton(save.label, () => menu.push(savePage(menu, playthrough, game, save)), make("em", "", summary(save)));
  const saveNow = () => {
    playthrough.save("quick");
    menu.refresh();
  };
  return {
    name: "Saved games",
    layout: "wide side",
    build() {
      const { all = [], failure = "" } = playthrough.slots ?? {};
      return [
        heading("Saved games"),
        failure !== "" && note(failure),
        playthrough.canSave && button("Save now", saveNow),
        ...all.map(row),
        all.length === 0 && note("There are none yet."),
        make("hr"),
        button("Import from a file", () => pickSave(playthrough)),
        button("Back", () => menu.back()),
      ];
    },
  };
}

export function refusalPage(reason: string, onBack: () => void, beginAgain?: () => void): Page {
  const name = "The save cannot be opened";
  return {
    name,
    layout: "centre",
    build: () => [
      heading(name),
      Object.assign(log([reason]), { role: "alert" }),
      note("It has been left as it is."),
      button("Back", onBack),
      beginAgain && button("Begin its level again", beginAgain),
    ],
    onBack,
  };
}
