import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

function findRoot(folder: string): string {
  return existsSync(join(folder, "package.json")) ? folder : findRoot(dirname(folder));
}

const ROOT = findRoot(dirname(fileURLToPath(import.meta.url)));

/** A path inside Halfspace itself, whether this code runs from source, from the build or as an installed package. */
export function projectPath(...parts: string[]): string {
  return join(ROOT, ...parts);
}

/** The built form of `tools/entries/NAME.ts`. */
export function entryPath(name: string): string {
  return projectPath("build", "node", `${name}.js`);
}
