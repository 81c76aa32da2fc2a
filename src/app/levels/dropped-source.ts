import { readLevel } from "../../level/read.ts";
import type { CompileEvent, LevelSource } from "./events.ts";
import { levelName } from "./name.ts";

export interface DroppedFile {
  /** Relative, with forward slashes. */
  readonly path: string;
  readonly file: File;
}

/** One level among the files: a file's path, and a level's name where that file holds several. */
export interface DroppedLevel {
  readonly path: string;
  readonly map?: string;
}

export interface CompileRequest {
  readonly files: readonly DroppedFile[];
  readonly chosen?: DroppedLevel;
}

export type CompileReply =
  | CompileEvent<Uint8Array>
  | { readonly kind: "levels"; readonly levels: readonly DroppedLevel[] }
  | { readonly kind: "done" };

function choiceOf(files: readonly DroppedFile[], level: DroppedLevel) {
  const label = level.map ? `${levelName(level.path)}: ${level.map}` : level.path;
  return { label, source: droppedSource(files, level) };
}

/** The level that an exit names: another in the same file, where that holds several, or else a file of that name. */
function levelAfter(files: readonly DroppedFile[], last: DroppedLevel | undefined, name: string) {
  if (last?.map && name) return droppedSource(files, { path: last.path, map: name });
  const named = files.filter(({ path }) => levelName(path).toLowerCase() === name.toLowerCase());
  const next = named.find(({ path }) => /\.(map|bsp|level)$/i.test(path));
  return next && droppedSource(files, { path: next.path });
}

/** The compiler's code is downloaded here, with its worker, and cancelling ends that worker at once. */
export function droppedSource(files: readonly DroppedFile[], chosen?: DroppedLevel): LevelSource {
  const nextLevel = (name: string) => levelAfter(files, chosen, name);
  return (emit, signal) =>
    new Promise((resolve, reject) => {
      if (signal.aborted) return resolve();
      const worker = new Worker(new URL("../../entries/compile-worker.ts", import.meta.url), {
        type: "module",
        name: "compile",
      });
      const finish = () => {
        worker.terminate();
        signal.removeEventListener("abort", finish);
        resolve();
      };
      const handle = async (reply: CompileReply) => {
        if (reply.kind === "done") finish();
        else if (reply.kind === "levels")
          emit({ kind: "choice", choices: reply.levels.map((each) => choiceOf(files, each)) });
        else if (reply.kind === "level") emit({ ...reply, level: readLevel(reply.level, reply.name), nextLevel });
        else emit(reply);
      };
      signal.addEventListener("abort", finish);
      worker.onmessage = ({ data }) => handle(data).catch(reject);
      worker.onerror = (event) => {
        event.preventDefault();
        const cause = event.message ? `stopped: ${event.message}` : "could not be downloaded";
        emit({ kind: "failure", diagnostics: [`The compiler ${cause}.`] });
        finish();
      };
      worker.postMessage({ files, chosen } satisfies CompileRequest);
    });
}
