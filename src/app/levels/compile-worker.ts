// Finds the level among dropped files and compiles it: with fast light, so that play can begin, and then with full.
import { extname, join, relative } from "pathe";
import type { SpawnLightThread } from "../../compiler/light/threads.ts";
import { Log } from "../../compiler/log.ts";
import { LEVEL_EXTENSIONS, listLevels, openLevel } from "../../compiler/open.ts";
import type { CompileOptions } from "../../compiler/options.ts";
import { InputError } from "../../formats/diagnostics.ts";
import type { Files } from "../../formats/files.ts";
import { memoryFiles } from "../../formats/memory-files.ts";
import { checkFileSize, MAX_FILE_BYTES } from "../../formats/text.ts";
import type { Level } from "../../level/level.ts";
import { writeLevel } from "../../level/write.ts";
import type { CompileReply, CompileRequest, DroppedFile, Pick } from "./dropped-source.ts";
import { levelName } from "./name.ts";

declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

const DROPPED = "/dropped";
const BUILT_IN = "/built-in";
const PROGRESS_MS = 100;

const reply = (message: CompileReply, transfer: Transferable[] = []) => postMessage(message, { transfer });
const bytesOf = (blob: Blob) => new Uint8Array(new FileReaderSync().readAsArrayBuffer(blob));
const signatureOf = ({ file }: DroppedFile) => String.fromCharCode(...bytesOf(file.slice(0, 4)));

/** A dropped folder may be a whole game, so a file is read only when the compiler asks for it. */
function filesOf(dropped: readonly DroppedFile[], assets: [string, Uint8Array][] = []): Files {
  const blobs = new Map(dropped.map(({ path, file }) => [join(DROPPED, path), file]));
  const names = [...blobs.keys()].map((path) => [path, ""] as const);
  const rest = memoryFiles([...names, ...assets.map(([path, bytes]) => [join(BUILT_IN, path), bytes] as const)]);
  const read = (path: string) => {
    const blob = blobs.get(join(path));
    if (blob) checkFileSize(path, blob.size, MAX_FILE_BYTES);
    return blob ? bytesOf(blob) : rest.read(path);
  };
  return { read, list: rest.list };
}

async function builtInAssets(): Promise<[string, Uint8Array][]> {
  const { default: files } = await import("virtual:built-in-assets");
  return Object.entries(files).map(([path, text]) => [path, Uint8Array.from(atob(text), (byte) => byte.charCodeAt(0))]);
}

async function findLevels(dropped: readonly DroppedFile[]): Promise<Pick[]> {
  const named = dropped.filter(({ path }) => LEVEL_EXTENSIONS.includes(extname(path).toLowerCase()));
  const candidates = named.filter(
    (each) => !signatureOf(each).startsWith("WAD") && !/(^|\/)autosave\//.test(each.path),
  );
  // An IWAD that comes with a PWAD is there for its textures. A lone file is opened whatever it is, to say what is wrong.
  const hasPatch = candidates.some((each) => signatureOf(each) === "PWAD");
  const chosen =
    dropped.length === 1 ? dropped : candidates.filter((each) => !hasPatch || signatureOf(each) !== "IWAD");
  const picks: Pick[] = [];
  for (const { path } of chosen.toSorted((a, b) => a.path.localeCompare(b.path, "en", { numeric: true }))) {
    const maps =
      extname(path).toLowerCase() === ".map"
        ? []
        : await listLevels(join(DROPPED, path), filesOf(dropped)).catch(() => []);
    picks.push(...(maps?.length ? maps.map((map) => ({ path, map })) : [{ path }]));
  }
  return picks;
}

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

async function compile(dropped: readonly DroppedFile[], { path, map }: Pick): Promise<void> {
  const extension = extname(path).toLowerCase();
  const files = filesOf(dropped, extension === ".level" ? [] : await builtInAssets());
  const iwad = dropped.find((each) => each.path !== path && /\.wad$/i.test(each.path) && signatureOf(each) === "IWAD");
  const log = newLog();
  const deliver = (level: Level) => {
    const bytes = writeLevel(level);
    reply({ kind: "level", level: bytes, name: levelName(map ?? path), build: path, diagnostics: log.diagnostics }, [
      bytes.buffer,
    ]);
  };
  const options: CompileOptions = {
    map,
    iwad: iwad && join(DROPPED, iwad.path),
    // Loose images beside a loose map are its textures. A folder is searched as it would be on the disk.
    textures: path.includes("/") ? [] : [DROPPED],
    wadPath: [DROPPED],
    assetFolder: BUILT_IN,
    assetsFor: async (entities) => (await import("../../game/spawn.ts")).neededAssets(entities.map(({ keys }) => keys)),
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

async function serve({ files, pick }: CompileRequest): Promise<void> {
  const picks = pick ? [pick] : await findLevels(files);
  if (picks.length === 1) await compile(files, picks[0]);
  else if (picks.length > 1) reply({ kind: "picks", picks });
  else reply({ kind: "failure", diagnostics: [`None of these files is a level (${LEVEL_EXTENSIONS.join(", ")}).`] });
  reply({ kind: "done" });
}

addEventListener("message", ({ data }) => serve(data).catch(reportError));
