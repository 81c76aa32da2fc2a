import { readFileSync } from "node:fs";
import { join, parse } from "node:path";
import { gzipSync } from "node:zlib";
import type { Site } from "../../src/app/levels/events.ts";
import type { Level } from "../../src/level/level.ts";
import { writeLevel } from "../../src/level/write.ts";
import { listFiles } from "../build/files.mjs";
import { portableName } from "../build/portable-name.ts";
import { appFolder } from "./app.ts";
import { checkSiteFolder, writeSiteFolder } from "./site-folder.ts";

async function appFiles(): Promise<Map<string, Uint8Array | string>> {
  const folder = await appFolder();
  return new Map(listFiles(folder).map((path) => [path, readFileSync(join(folder, path))]));
}

/** Refuses the wrong folder before a long compile, rather than after it. */
export async function checkExportFolder(folder: string): Promise<void> {
  checkSiteFolder(folder, await appFiles());
}

/** Writes a site that plays the level, and returns the bytes that the level takes there. */
export async function exportSite(level: Level, name: string, folder: string): Promise<number> {
  const file = `${portableName(parse(name).name) || "level"}.level.gz`;
  const packed = gzipSync(writeLevel(level), { level: 9 });
  const files = await appFiles();
  files.set(file, packed).set("site.json", `${JSON.stringify({ level: file } satisfies Site)}\n`);
  writeSiteFolder(folder, files);
  return packed.length;
}
