// `halfspace play`: serves the app, with a level or a project's game that is rebuilt at every save.
import type { CompileSettings } from "../../src/compiler/options.ts";
import { InputError } from "../../src/formats/diagnostics.ts";
import { statIfThere } from "../node/disk.ts";
import { withNativeParts } from "../node/native.ts";
import type { Watch } from "../node/watch.ts";
import { findProject } from "../project/find.ts";
import { demoMap, GAME_PAGE } from "./app.ts";
import { Feed, type LiveSite, serveLive } from "./feed.ts";
import { feedLevel } from "./feed-level.ts";

async function startBuilding(
  file: string | undefined,
  settings: CompileSettings,
): Promise<{ site: LiveSite; watch: Watch; page?: string }> {
  const folder = findProject(file);
  if (folder === undefined) {
    const site = new Feed();
    return { site, watch: feedLevel(file ?? demoMap(), settings, site) };
  }
  const { LiveProject } = await withNativeParts(import("../project/live.ts"));
  const site = new LiveProject(folder, file, settings);
  return { site, watch: site, page: GAME_PAGE };
}

/** Returns the page's address, and goes on until the process is stopped. */
export async function play(
  file: string | undefined,
  settings: CompileSettings,
  server: { port?: number; open: boolean },
): Promise<string> {
  if (file !== undefined && !statIfThere(file)?.isFile()) throw new InputError({ file }, "there is no such file");
  const { site, watch, page } = await startBuilding(file, settings);
  try {
    // Loaded now, so that the level is compiling meanwhile.
    const { serveApp } = await withNativeParts(import("./server.ts"));
    return await serveApp(serveLive(site), { ...server, page });
  } catch (error) {
    await watch.close();
    throw error;
  }
}
