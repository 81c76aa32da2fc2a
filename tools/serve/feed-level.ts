// Builds a level, rebuilds it at every save, and tells a feed and the terminal.
import { randomUUID } from "node:crypto";
import { parse } from "node:path";
import { printable } from "../../src/formats/diagnostics.ts";
import type { BuiltLevel } from "../node/builder.ts";
import type { BuildSettings } from "../node/compile.ts";
import { type LevelWatch, type WatchListener, watchLevel } from "../node/watch.ts";
import type { Feed } from "./feed.ts";
import { LevelCache } from "./level-cache.ts";

/** Writing the cache holds the server up, so after a save it waits until the pages have fetched the level. */
const CACHE_DELAY_MILLISECONDS = 1000;

/** A level from the cache comes without its entities. */
type Delivery = Pick<BuiltLevel, "bytes" | "diagnostics"> & Partial<Pick<BuiltLevel, "entities">>;

interface LevelFeed extends Pick<Feed, "progress" | "fail"> {
  deliver(ready: Parameters<Feed["deliver"]>[0], entities: Delivery["entities"]): void;
}

export function feedLevel(path: string, settings: BuildSettings, feed: LevelFeed): LevelWatch {
  const name = printable(settings.map ?? parse(path).name);
  let cache = new LevelCache(path, settings);
  const cached = cache.read();
  let build = randomUUID();
  let printed = 0;
  let deliveredBuild: string | undefined;
  let hasBuilt = false;
  let cacheTimer: NodeJS.Timeout | undefined;
  const print = (diagnostics: readonly string[]) => {
    for (const line of diagnostics.slice(printed)) console.error(line);
    printed = diagnostics.length;
  };
  const deliver = ({ bytes, diagnostics, entities }: Delivery) => {
    feed.deliver({ level: bytes, name, build, diagnostics }, entities);
    deliveredBuild = build;
    print(diagnostics);
  };
  const listener: WatchListener = {
    onStart() {
      build = randomUUID();
      printed = 0;
      clearTimeout(cacheTimer);
      feed.progress("starting", 0, true);
    },
    onProgress: (stage, fraction) => feed.progress(stage, fraction, deliveredBuild !== build),
    onLevel(level) {
      // An unlit level is worth showing to an author who has just saved, but not as anyone's first sight of it.
      if (deliveredBuild || level.light !== "none" || level.final) deliver(level);
      const { final } = level;
      if (!final) return;
      const write = cache.write.bind(cache, level, final.inputs);
      if (final.stats && hasBuilt) cacheTimer = setTimeout(write, CACHE_DELAY_MILLISECONDS).unref();
      else if (final.stats) write();
      hasBuilt = true;
      console.error(`${name} is ready, after ${final.seconds.total.toFixed(1)} s.`);
    },
    onError(diagnostics) {
      feed.fail(diagnostics);
      print(diagnostics);
    },
  };
  if (cached) {
    deliver(cached);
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
