// The thread of a Builder (tools/node/builder.ts).
import { parentPort } from "node:worker_threads";
import { CompileCache } from "../../src/compiler/compile-cache.ts";
import { Log } from "../../src/compiler/log.ts";
import type { PreviewLight } from "../../src/compiler/options.ts";
import { InputError } from "../../src/formats/diagnostics.ts";
import type { Level } from "../../src/level/level.ts";
import { SectionMemo } from "../../src/level/section-memo.ts";
import { type WriteMemo, writeLevel } from "../../src/level/write.ts";
import type { BuildEvent, BuildMessage, BuildOrder, BuiltLevel } from "../node/builder.ts";
import { openFile } from "../node/compile.ts";
import { trackedFiles } from "../node/inputs.ts";
import { showPath } from "../node/paths.ts";

class StaleBuild extends Error {}

const cache = new CompileCache();
const memo: WriteMemo = new SectionMemo();
let queue = Promise.resolve();
parentPort?.on("message", (order: BuildOrder) => {
  queue = queue
    .then(() => runBuild(order))
    .catch((error) => {
      if (!(error instanceof StaleBuild)) throw error;
    });
});

async function runBuild({ build, wanted, path, settings, previews }: BuildOrder): Promise<void> {
  const send = (event: BuildEvent, transfer: ArrayBuffer[] = []) => {
    if (Atomics.load(wanted, 0) !== build) throw new StaleBuild();
    parentPort?.postMessage({ build, event } satisfies BuildMessage, transfer);
  };
  const inputs: Record<string, string> = {};
  const files = trackedFiles(path, (input, stamp) => {
    inputs[input] ??= stamp;
    send({ type: "input", path: input, stamp: inputs[input] });
  });
  const log = new Log({ showPath, progress: (stage, fraction) => send({ type: "progress", stage, fraction }) });
  const sendLevel = (level: Level, light: PreviewLight, final?: BuiltLevel["final"]) => {
    const [bytes, { entities }] = [writeLevel(level, memo), level];
    send({ type: "level", level: { bytes, entities, light, diagnostics: log.diagnostics, final } }, [bytes.buffer]);
  };

  try {
    const { level, stats } = await openFile(
      path,
      { ...settings, cache, preview: previews ? sendLevel : undefined },
      log,
      files,
    );
    sendLevel(level, settings.light ?? "full", { stats, warnings: log.warnings, seconds: log.finish(), inputs });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { place, reason } = error;
    const diagnostics = [...log.diagnostics, log.format(place, "error", reason)];
    send({ type: "error", diagnostics, cause: { place, reason } });
  }
}
