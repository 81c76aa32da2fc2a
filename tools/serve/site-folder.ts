// The folder that `export` writes into, which may hold an earlier export and its owner's own files too. Each export
// leaves a list of what it wrote, and the next one replaces or removes nothing else.
import { rmSync } from "node:fs";
import { join } from "node:path";
import * as v from "valibot";
import { InputError } from "../../src/formats/diagnostics.ts";
import { diskFiles, statIfThere, writeAtomically } from "../node/disk.ts";
import { digest } from "./digest.ts";

/** From a path in the folder to a digest of what was written there. */
type Manifest = Readonly<Record<string, string>>;

const MANIFEST = "halfspace-export.json";
/** No part starts with a dot, so the path stays inside the folder. */
const SitePath = v.pipe(v.string(), v.regex(/^[\w-][\w.-]*(\/[\w-][\w.-]*)*$/));
const ManifestText = v.pipe(v.string(), v.parseJson(), v.record(SitePath, v.string()));
const SiteText = v.pipe(v.string(), v.parseJson(), v.object({ level: v.pipe(SitePath, v.endsWith(".level.gz")) }));

const readText = (path: string) => new TextDecoder().decode(diskFiles.read(path));

function digestOfFile(path: string): string | undefined {
  const bytes = diskFiles.read(path);
  return bytes && digest(bytes);
}

/** The first release left no list. Its files are the level and whatever the app's scripts name, from the page on. */
function inferManifest(folder: string): Manifest {
  const site = v.safeParse(SiteText, readText(join(folder, "site.json")));
  const app = /assets\/app-[\w-]{8}\.js/.exec(readText(join(folder, "index.html")))?.[0];
  if (!site.success || !app) return {};
  const assets = new Set([app]);
  for (const path of assets) {
    if (!path.endsWith(".js")) continue;
    for (const [name] of readText(join(folder, path)).matchAll(/\b[\w-]{1,80}-[\w-]{8}\.(js|wav)\b/g))
      assets.add(`assets/${name}`);
  }
  const paths = [...assets, site.output.level, "index.html", "site.json", "isolation-worker.js", "licences.txt"];
  return Object.fromEntries(paths.map((path) => [path, digestOfFile(join(folder, path)) ?? ""]));
}

function earlierExport(folder: string): Manifest {
  const file = join(folder, MANIFEST);
  if (!statIfThere(file)) return inferManifest(folder);
  const manifest = v.safeParse(ManifestText, readText(file));
  if (manifest.success) return manifest.output;
  throw new InputError({ file }, "this list of an earlier export's files is damaged; delete it, and export again");
}

/** Throws if to write these files would destroy one that no export wrote. */
export function checkSiteFolder(folder: string, files: ReadonlyMap<string, Uint8Array | string>): void {
  // On Windows and macOS, names that differ only in case are one file.
  const ours = new Set(Object.keys(earlierExport(folder)).map((path) => path.toLowerCase()));
  for (const [path, content] of files) {
    const file = join(folder, path);
    if (ours.has(path.toLowerCase()) || !statIfThere(file) || digestOfFile(file) === digest(content)) continue;
    throw new InputError(
      { file },
      "this file is not from an earlier export and would be overwritten; move it, or choose another folder",
    );
  }
}

/** Writes the files, and removes those of the earlier export that are no longer needed and that nobody has changed. */
export function writeSiteFolder(folder: string, files: ReadonlyMap<string, Uint8Array | string>): void {
  checkSiteFolder(folder, files);
  for (const [path, written] of Object.entries(earlierExport(folder))) {
    if (!files.has(path) && digestOfFile(join(folder, path)) === written) rmSync(join(folder, path));
  }
  // The list goes first, so that an export which is interrupted still knows its own files.
  const manifest: Manifest = Object.fromEntries([...files].map(([path, content]) => [path, digest(content)]));
  writeAtomically(join(folder, MANIFEST), `${JSON.stringify(manifest, null, 2)}\n`);
  for (const [path, content] of files) writeAtomically(join(folder, path), content);
}
