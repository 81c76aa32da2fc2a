// Builds a level, rebuilds it at every save, and tells a feed and the terminal.
import { randomUUID } from "node:crypto";
import { parse } from "node:path";
import { printable } from "../../src/formats/diagnostics.ts";
import type { BuildSettings } from "../node/compile.ts";
import { type LevelWatch, type WatchListener, watchLevel } from "../node/watch.ts";
import type { Feed } from "./feed.ts";
import { LevelCache } from "./level-cache.ts";

export function feedLevel(
  path: string,
  settings: BuildSettings,
  feed: Pick<Feed, "progress" | "fail" | "deliver">,
): LevelWatch {
  const name = printable(settings.map ?? parse(path).name);
  let cache = new LevelCache(path, settings);
  const cached = cache.read();
  let build = randomUUID();
  let printed = 0;
  let deliveredBuild: string | undefined;
  const print = (diagnostics: readonly string[]) => {
    for (const line of diagnostics.slice(printed)) console.error(line);
    printed = diagnostics.length;
  };
  const deliver = (level: Uint8Array, diagnostics: readonly string[]) => {
    feed.deliver({ level, name, build, diagnostics });
    deliveredBuild = build;
    print(diagnostics);
  };
  const listener: WatchListener = {
    onStart() {
      build = randomUUID();
      printed = 0;
      feed.progress("starting", 0, true);
    },
    onProgress: (stage, fraction) => feed.progress(stage, fraction, deliveredBuild !== build),
    onLevel(level) {
      // An unlit level is worth showing to an author who has just saved, but not as anyone's first sight of it.
      if (deliveredBuild || level.light !== "none" || level.final) deliver(level.bytes, level.diagnostics);
      if (!level.final) return;
      if (level.final.stats) cache.write(level, level.final.inputs);
      console.error(`${name} is ready, after ${level.final.seconds.total.toFixed(1)} s.`);
    },
    onError(diagnostics) {
      feed.fail(diagnostics);
      print(diagnostics);
    },
  };
  if (cached) {
    deliver(cached.bytes, cached.diagnostics);
    console.error(`${name} is ready, as compiled before.`);
  }
  const watch = watchLevel(path, settings, listener, cached?.inputs);
  return {
    close: () => watch.close(),
    change(next, rebuilds) {
      cache = new LevelCache(path, next);
      watch.change(next, rebuilds);
    },
  };
}
