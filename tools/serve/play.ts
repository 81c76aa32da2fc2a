// `halfspace play`: builds a level, rebuilds it at every save, and serves it with the app.
import { randomUUID } from "node:crypto";
import { parse } from "node:path";
import type { CompileSettings } from "../../src/compiler/options.ts";
import { InputError, printable } from "../../src/formats/diagnostics.ts";
import { statIfThere } from "../node/disk.ts";
import { projectPath } from "../node/project.ts";
import { type Watch, type WatchListener, watchLevel } from "../node/watch.ts";
import { Feed } from "./feed.ts";
import { LevelCache } from "./level-cache.ts";

function feedLevel(path: string, settings: CompileSettings, feed: Feed): Watch {
  const name = printable(settings.map ?? parse(path).name);
  const cache = new LevelCache(path, settings);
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
  return watchLevel(path, settings, listener, cached?.inputs);
}

/** Returns the page's address, and goes on until the process is stopped. */
export async function play(
  path: string,
  settings: CompileSettings,
  server: { port?: number; open: boolean },
): Promise<string> {
  if (!statIfThere(path)?.isFile()) throw new InputError({ file: path }, "there is no such file");
  const feed = new Feed();
  const watch = feedLevel(path, settings, feed);
  try {
    // Loaded now, so that the level is compiling meanwhile.
    const { serveApp } = await import("./server.ts");
    return await serveApp(feed, server);
  } catch (error) {
    await watch.close();
    if (!/Cannot find native binding/.test(String(error))) throw error;
    throw new InputError(
      { file: projectPath() },
      "Vite was installed for another Node or machine; delete your node_modules, and run `npm install` again",
    );
  }
}
