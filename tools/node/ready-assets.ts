// Halfspace's own meshes and sprites, as tools/build/ready-assets.ts decoded them. Each is stored with the bytes that it
// was made from, so one that has been changed since, or that this Node cannot read, is simply decoded again.
import { readFileSync } from "node:fs";
import { deserialize, serialize } from "node:v8";
import type { ReadyAssets } from "../../src/compiler/options.ts";
import { writeAtomically } from "./disk.ts";
import { compilerPath } from "./paths.ts";
import { projectPath } from "./project.ts";

export const ASSET_FOLDER = compilerPath(projectPath("assets"));
export const READY_FOLDERS = ["meshes", "sprites"];

/** Undefined for a file that is none of ours. */
function readyPath(file: string): string | undefined {
  const isOurs = READY_FOLDERS.some((folder) => file.startsWith(`${ASSET_FOLDER}/${folder}/`));
  return isOurs ? projectPath("build/node/ready", `${file.slice(ASSET_FOLDER.length)}.bin`) : undefined;
}

export function writeReady(file: string, source: Uint8Array, decoded: unknown): void {
  writeAtomically(readyPath(file) as string, serialize({ source, decoded }));
}

function readReady<Decoded>(file: string, bytes: Uint8Array): Decoded | undefined {
  const path = readyPath(file);
  if (!path) return undefined;
  try {
    const { source, decoded } = deserialize(readFileSync(path));
    return Buffer.compare(source, bytes) === 0 ? decoded : undefined;
  } catch {
    return undefined;
  }
}

export const readyAssets: ReadyAssets = { image: readReady, mesh: readReady };
