// Opens a project again whenever its code changes. Like the watcher of levels, it compares stamps on a timer.
import { join } from "node:path";
import { InputError } from "../../src/formats/diagnostics.ts";
import { stampOf } from "../node/inputs.ts";
import type { Watch } from "../node/watch.ts";
import { GAME_FILE } from "./find.ts";
import { openProject, type Project } from "./open.ts";

const POLL_MILLISECONDS = 80;

/** `onOutcome` hears of the first opening too. After an error, watching goes on. */
export function watchProject(folder: string, onOutcome: (outcome: Project | InputError) => void): Watch {
  const stamps = new Map<string, string>();
  const track = (path: string) => stamps.has(path) || stamps.set(path, stampOf(path, ""));
  const pause = () => new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS));
  let isClosed = false;

  const hasChanged = () => {
    const changed = [...stamps].filter(([path, stamp]) => stampOf(path, "") !== stamp);
    for (const [path] of changed) stamps.set(path, stampOf(path, ""));
    return changed.length > 0;
  };

  const open = async (): Promise<Project | InputError> => {
    const folders = new Set([folder]);
    stamps.clear();
    track(join(folder, GAME_FILE));
    return openProject(folder, { onFile: track, onFolder: (path) => folders.add(path) }).catch((error) => {
      // The error may be a file that is not there yet.
      folders.forEach(track);
      return error instanceof InputError ? error : new InputError({ file: join(folder, GAME_FILE) }, String(error));
    });
  };

  const running = (async () => {
    while (!isClosed) {
      const outcome = await open();
      // A save that came meanwhile may have been read half way.
      if (!hasChanged() && !isClosed) {
        onOutcome(outcome);
        while (!isClosed && !hasChanged()) await pause();
      }
      do await pause();
      while (!isClosed && hasChanged());
    }
  })();

  return {
    close() {
      isClosed = true;
      return running;
    },
  };
}
