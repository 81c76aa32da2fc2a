// Joins a level, or a project's game, to the part of the built app that plays it.
import { readFileSync } from "node:fs";
import { basename, join, parse } from "node:path";
import type { GameDefinition } from "../../src/api/game.ts";
import type { Site } from "../../src/app/levels/events.ts";
import type { Level } from "../../src/level/level.ts";
import { listFiles } from "../build/files.mjs";
import { appFolder, GAME_PAGE } from "./app.ts";
import { SiteFiles } from "./site-files.ts";
import { writeSiteFolder } from "./site-folder.ts";

/** The scripts that only a study tool downloads. */
const TOOL_SCRIPTS = { lab: /^assets\/lab-[\w-]{8}\.js$/, open: /^assets\/compile-worker-/ };

/** The page, whatever it names, whatever those name, and so on. With a definition, it is the page of that game. */
export async function appFiles(game?: GameDefinition): Promise<SiteFiles> {
  const folder = await appFolder();
  const read = (path: string) => readFileSync(join(folder, path));
  const unused = Object.entries(TOOL_SCRIPTS).filter(([tool]) => game && !game.tools?.some((own) => own === tool));
  const paths = listFiles(folder).filter((path) => !unused.some(([, pattern]) => pattern.test(path)));
  const page = game ? withTitle(String(read(GAME_PAGE)), game.title ?? game.name) : read("index.html");
  const files = new SiteFiles([["index.html", page]]);
  for (const [path, content] of files) {
    const text = /\.(html|js)$/.test(path) ? String(content) : "";
    for (const other of paths) if (!files.has(other) && text.includes(basename(other))) files.set(other, read(other));
  }
  return files.set("licences.txt", read("licences.txt"));
}

/** For search engines, and for the tab before any script has run. */
function withTitle(page: string, title: string): string {
  const escaped = title.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
  return page.replace(/(?<=<title>).*(?=<\/title>)/, () => escaped);
}

/** Writes a site that plays the level, and returns the bytes that the level takes there. */
export async function exportSite(level: Level, name: string, folder: string): Promise<number> {
  const files = await appFiles();
  const file = files.addLevel(parse(name).name, level);
  writeSiteFolder(folder, files.set("site.json", `${JSON.stringify({ level: file } satisfies Site)}\n`));
  return files.get(file)?.length ?? 0;
}
