// The versions of Node that `.ci/run` installs, in the folder that HALFSPACE_NODES names.
import { readdirSync } from "node:fs";
import { join, resolve } from "node:path";

const folder = process.env.HALFSPACE_NODES && resolve(process.env.HALFSPACE_NODES, "node_modules");

/** Each is a name and a program, oldest first. */
function nodesCalled(prefix: string): [string, string][] {
  const names = folder ? readdirSync(folder).filter((name) => name.startsWith(prefix)) : [];
  if (folder && names.length === 0) throw new Error(`There is no ${prefix}* in ${folder}.`);
  return names.sort().map((name) => [name, join(folder, name, "bin", "node")]);
}

export const SUPPORTED_NODES = nodesCalled("supported-");
export const REFUSED_NODES = nodesCalled("refused-");
