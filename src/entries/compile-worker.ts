// Finds the level among dropped files and compiles it: with fast light, so that play can begin, and then with full.

import { join, relative } from "pathe";
import { BUILT_IN, DROPPED, filesFor, findIwad, findLevels } from "../app/levels/dropped-files.ts";
import type { CompileReply, CompileRequest, DroppedFile, DroppedLevel } from "../app/levels/dropped-source.ts";
import { PROGRESS_MS } from "../app/levels/events.ts";
import { levelName } from "../app/levels/name.ts";
import type { SpawnLightThread } from "../compiler/light/threads.ts";
import { Log } from "../compiler/log.ts";
import { LEVEL_EXTENSIONS, openLevel } from "../compiler/open.ts";
import type { CompileOptions } from "../compiler/options.ts";
import { InputError } from "../formats/diagnostics.ts";
import { Catalogue } from "../game/catalogue.ts";
import { loadUsualGame } from "../games/usual.ts";
import type { Level } from "../level/level.ts";
import { writeLevel } from "../level/write.ts";

const reply = (message: CompileReply, transfer: Transferable[] = []) => postMessage(message, { transfer });

const spawn: SpawnLightThread = (onReply, onFailure) => {
  const worker = new Worker(new URL("./light-worker.ts", import.meta.url), { type: "module", name: "light" });
  worker.onmessage = ({ data }) => onReply(data);
  worker.onerror = (event) => {
    // The bake goes on without it, so the page need not hear.
    event.preventDefault();
    onFailure();
  };
  return { post: (request) => worker.postMessage(request), terminate: () => worker.terminate() };
};

function newLog(): Log {
  let due = 0;
  return new Log({
    showPath: (path) => relative(DROPPED, path),
    progress(stage, fraction) {
      if (fraction > 0 && performance.now() < due) return;
      due = performance.now() + PROGRESS_MS;
      reply({ kind: "progress", stage, fraction });
    },
  });
}

async function compile(dropped: readonly DroppedFile[], { path, map }: DroppedLevel): Promise<void> {
  const files = await filesFor(path, dropped);
  const iwad = findIwad(path, dropped);
  const log = newLog();
  const deliver = (level: Level) => {
    const bytes = writeLevel(level);
    const name = levelName(map ?? path);
    reply({ kind: "level", level: bytes, name, build: path, diagnostics: log.diagnostics }, [bytes.buffer]);
  };
  const options: CompileOptions = {
    map,
    iwad: iwad && join(DROPPED, iwad),
    // Loose images beside a loose map are its textures. A folder is searched as it would be on the disk.
    textures: path.includes("/") ? [] : [DROPPED],
    wadPath: [DROPPED],
    assetFolder: BUILT_IN,
    gameFor: async (entities) => new Catalogue(await loadUsualGame(entities)),
    threads: navigator.hardwareConcurrency,
    spawn,
    preview: (level, light) => light === "fast" && deliver(level),
  };
  try {
    deliver((await openLevel(join(DROPPED, path), files, options, log)).level);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    reply({ kind: "failure", diagnostics: [...log.diagnostics, log.format(error.place, "error", error.reason)] });
  }
}

async function serve({ files, chosen }: CompileRequest): Promise<void> {
  const levels = chosen ? [chosen] : await findLevels(files);
  if (levels.length === 1) await compile(files, levels[0]);
  else if (levels.length > 1) reply({ kind: "levels", levels });
  else reply({ kind: "failure", diagnostics: [`None of these files is a level (${LEVEL_EXTENSIONS.join(", ")}).`] });
  reply({ kind: "done" });
}

addEventListener("message", ({ data }) => serve(data).catch(reportError));
