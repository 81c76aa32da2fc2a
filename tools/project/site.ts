// A project as files for a static host: its script, its levels and their music, and the site.json that names them.
import { extname, parse } from "node:path";
import type { GameSite } from "../../src/app/project/events.ts";
import type { CompileSettings } from "../../src/compiler/options.ts";
import type { Reporter } from "../../src/formats/diagnostics.ts";
import { quote } from "../../src/formats/text.ts";
import { licenceText } from "../build/licences.mjs";
import { openFile } from "../node/compile.ts";
import { readInput } from "../node/disk.ts";
import { projectPath } from "../node/project.ts";
import { SiteFiles } from "../serve/site-files.ts";
import { filesOf, filesOfLevel, levelNamed, levelsOf } from "./contents.ts";
import type { Project } from "./open.ts";

/** Compiles the game's levels, and every other that one of them names in a `map` key. `first` is a map to begin at. */
export async function projectSite(
  project: Project,
  first: string | undefined,
  settings: CompileSettings,
  report: Reporter,
): Promise<{ site: SiteFiles; levelCount: number }> {
  const { script } = project;
  const known = levelsOf(project, first);
  const files = filesOf(project);
  const site = new SiteFiles();
  const levels = new Map<string, string>();
  // The set grows as exits are found.
  const names = new Set(known.wanted);
  for (const name of names) {
    const file = known.paths.get(name) as string;
    const { level } = await openFile(file, { ...settings, script }, report);
    levels.set(name, site.addLevel(name, level));
    const music = filesOfLevel(project, file, level.entities, ({ place, reason }) => report.warn(place, reason));
    for (const [path, source] of music) files.set(path, source);
    for (const { keys, line } of level.entities) {
      const next = keys.map && levelNamed(known, keys.map);
      if (next) names.add(next);
      else if (keys.map && keys.classname === "trigger_changelevel")
        report.warn({ file, line }, `this exit leads to ${quote(keys.map)}, but the game has no such map`);
    }
  }
  for (const name of known.spare) {
    const file = known.paths.get(name) as string;
    if (!names.has(name)) report.note({ file }, "this map is left out: it is not in `levels`, and no exit leads to it");
  }

  const publish = (file: string) => site.add(parse(file).name, extname(file).toLowerCase(), readInput(file));
  const description: GameSite = {
    script: script.name,
    first: known.wanted[0],
    levels: Object.fromEntries(levels),
    files: Object.fromEntries([...files].map(([path, file]) => [path, publish(file)])),
  };
  site.set(script.name, script.code).set("site.json", `${JSON.stringify(description)}\n`);
  const packages = script.libraries.filter((path) => !path.startsWith(projectPath("build")));
  if (packages.length > 0) site.set("game-licences.txt", licenceText(projectPath(), packages));
  return { site, levelCount: names.size };
}
