import { readLevel } from "../../level/read.ts";
import { levelName } from "./name.ts";
import type { BuildNews, LevelSource } from "./news.ts";

export interface DroppedFile {
  /** Relative, with forward slashes. */
  readonly path: string;
  readonly file: File;
}

/** One level among the files: a file's path, and a level's name where that file holds several. */
export interface Pick {
  readonly path: string;
  readonly map?: string;
}

export interface CompileRequest {
  readonly files: readonly DroppedFile[];
  readonly pick?: Pick;
}

export type CompileReply =
  BuildNews<Uint8Array> | { readonly kind: "picks"; readonly picks: readonly Pick[] } | { readonly kind: "done" };

/** The compiler's code is downloaded here, with its worker, and cancelling ends that worker at once. */
export function droppedSource(files: readonly DroppedFile[], pick?: Pick): LevelSource {
  return (tell, signal) =>
    new Promise((resolve, reject) => {
      if (signal.aborted) return resolve();
      const worker = new Worker(new URL("./compile-worker.ts", import.meta.url), { type: "module", name: "compile" });
      const finish = () => {
        worker.terminate();
        signal.removeEventListener("abort", finish);
        resolve();
      };
      const choiceOf = (each: Pick) => ({
        label: each.map ? `${levelName(each.path)}: ${each.map}` : each.path,
        source: droppedSource(files, each),
      });
      const nextLevel = (name: string) => {
        const sibling = files.find(
          ({ path }) => /\.(map|bsp|level)$/i.test(path) && levelName(path).toLowerCase() === name.toLowerCase(),
        );
        if (pick?.map && name) return droppedSource(files, { path: pick.path, map: name });
        return sibling && droppedSource(files, { path: sibling.path });
      };
      const hear = (reply: CompileReply) => {
        if (reply.kind === "done") finish();
        else if (reply.kind === "picks") tell({ kind: "question", choices: reply.picks.map(choiceOf) });
        else tell(reply.kind === "level" ? { ...reply, level: readLevel(reply.level, reply.name), nextLevel } : reply);
      };
      signal.addEventListener("abort", finish);
      worker.onmessage = ({ data }) => Promise.resolve(data).then(hear).catch(reject);
      worker.onerror = ({ message }) => {
        tell({
          kind: "failure",
          diagnostics: [`The compiler ${message ? `stopped: ${message}` : "could not be downloaded"}.`],
        });
        finish();
      };
      worker.postMessage({ files, pick } satisfies CompileRequest);
    });
}
