import { cpSync, existsSync } from "node:fs";
import { join, parse } from "node:path";
import { gzipSync } from "node:zlib";
import type { Site } from "../../src/app/levels/events.ts";
import { InputError } from "../../src/formats/diagnostics.ts";
import type { Level } from "../../src/level/level.ts";
import { writeLevel } from "../../src/level/write.ts";
import { writeAtomically } from "../node/disk.ts";
import { appFolder } from "./app.ts";

/** An earlier export may be replaced, but not somebody's own page. */
export function checkExportFolder(folder: string): void {
  const page = join(folder, "index.html");
  if (!existsSync(page) || existsSync(join(folder, "site.json"))) return;
  throw new InputError(
    { file: page },
    "this page is not from an earlier export and would be overwritten; choose another folder",
  );
}

/** Writes a site that plays the level, and returns the bytes that the level takes there. */
export async function exportSite(level: Level, name: string, folder: string): Promise<number> {
  const file = `${parse(name).name.replace(/[^\w-]+/g, "_")}.level.gz`;
  const packed = gzipSync(writeLevel(level), { level: 9 });
  writeAtomically(join(folder, file), packed);
  writeAtomically(join(folder, "site.json"), `${JSON.stringify({ level: file } satisfies Site)}\n`);
  cpSync(await appFolder(), folder, { recursive: true });
  return packed.length;
}
