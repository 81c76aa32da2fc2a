// Keeps the last few levels that `play` compiled, so that the next start need not. An entry holds while the compiler,
// the settings and the contents of every file that it read are the same. The cache is only ever a saving: an entry
// that cannot be read or written is as good as none.
import { readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import type { BuiltLevel } from "../node/builder.ts";
import type { BuildSettings } from "../node/compile.ts";
import { diskFiles, writeAtomically } from "../node/disk.ts";
import { type Inputs, isCurrent, stampOf } from "../node/inputs.ts";
import { compilerPath } from "../node/paths.ts";
import { entryPath, projectPath } from "../node/project.ts";
import { digest } from "./digest.ts";

const MAX_ENTRIES = 8;

interface Entry {
  readonly compiler: string;
  readonly level: string;
  readonly diagnostics: readonly string[];
  /** For each input, a digest of a file or the stamp of a folder, which is its listing. */
  readonly contents: Readonly<Record<string, string>>;
}

export class LevelCache {
  private readonly mapPath: string;
  private readonly stem: string;
  /** The worker names the rest of its code by content, so this changes with any of it. */
  private readonly compiler = digest(readFileSync(entryPath("compile-worker")));

  constructor(
    path: string,
    settings: BuildSettings,
    private readonly folder = projectPath("build", "levels"),
  ) {
    this.mapPath = compilerPath(path);
    const folders = [settings.textures, settings.wadPath, settings.palette, settings.iwad]
      .flat()
      .map((each) => each && compilerPath(each));
    this.stem = join(folder, digest(JSON.stringify([this.mapPath, folders, { ...settings, threads: undefined }])));
  }

  read(): { bytes: Uint8Array; diagnostics: readonly string[]; inputs: Inputs } | undefined {
    try {
      const { compiler, level, diagnostics, contents }: Entry = JSON.parse(readFileSync(`${this.stem}.json`, "utf8"));
      // Stamped first, so that the watcher sees a change made while the contents are being read.
      const inputs = Object.fromEntries(Object.keys(contents).map((path) => [path, stampOf(path, this.mapPath)]));
      if (compiler !== this.compiler || Object.keys(contents).some((path) => contents[path] !== this.contentOf(path)))
        return undefined;
      const bytes = readFileSync(`${this.stem}.level`);
      return digest(bytes) === level ? { bytes, diagnostics, inputs } : undefined;
    } catch {
      return undefined;
    }
  }

  write({ bytes, diagnostics }: BuiltLevel, inputs: Inputs): void {
    try {
      const contents = Object.fromEntries(Object.keys(inputs).map((path) => [path, this.contentOf(path)]));
      if (!isCurrent(inputs, this.mapPath)) return;
      const entry: Entry = { compiler: this.compiler, level: digest(bytes), diagnostics, contents };
      writeAtomically(`${this.stem}.level`, bytes);
      writeAtomically(`${this.stem}.json`, JSON.stringify(entry));
      this.prune();
    } catch {
      // Halfspace may be installed where it cannot write.
    }
  }

  private contentOf(path: string): string {
    return path.endsWith("/") ? stampOf(path, this.mapPath) : digest(diskFiles.read(path) ?? "no such file");
  }

  private prune(): void {
    const files = readdirSync(this.folder).map((name) => join(this.folder, name));
    const newestFirst = files.map((path) => ({ path, time: statSync(path).mtimeMs })).sort((a, b) => b.time - a.time);
    for (const { path } of newestFirst.slice(2 * MAX_ENTRIES)) rmSync(path);
  }
}
