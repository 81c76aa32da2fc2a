import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";
import { entryPath } from "../../tools/node/project.ts";

/** A folder with these files, which is removed when the test ends. */
export function scratchFolder(files: Record<string, Uint8Array | string> = {}): string {
  const folder = mkdtempSync(join(tmpdir(), "halfspace test "));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

/** Runs the built program in a folder. */
export function halfspace(cwd: string, ...args: string[]) {
  return spawnSync(process.execPath, [entryPath("halfspace"), ...args], { cwd, encoding: "utf8" });
}
