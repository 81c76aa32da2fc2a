import { basename, extname, join, resolve, sep } from "node:path";
import type { Command } from "commander";
import { InputError } from "../../../src/formats/diagnostics.ts";
import { diskFiles, statIfThere } from "../../node/disk.ts";
import { isMapFile, isSourceFile } from "../../node/paths.ts";
import { projectPath } from "../../node/project.ts";
import type { CompileCommandFlags } from "../commands/compile.ts";

export interface Job {
  readonly input: string;
  readonly output: string;
}

const isFolder = (path: string) => statIfThere(path)?.isDirectory() ?? false;

export function withExtension(path: string, extension: string): string {
  return path.slice(0, path.length - extname(path).length) + extension;
}

/** Pairs each map with the level to write, and refuses any plan that would overwrite a source or another level. */
export function planJobs(paths: string[], { output, map, emitMap }: CompileCommandFlags, command: Command): Job[] {
  // A file that follows the option is taken for its value.
  if (emitMap && paths.length === 0) command.error("error: name the map or Doom WAD first, before --emit-map");
  const named = paths.length > 0 ? paths : [defaultFolder(command)];
  const inputs = [...new Set(named.flatMap((path) => (isFolder(path) ? mapsIn(path) : path)))];
  const isOutputFolder = output !== undefined && (isFolder(output) || /[/\\]$/.test(output));
  if (output === "") command.error("error: -o needs a name");
  if (output && !isOutputFolder && inputs.length > 1) {
    command.error(`error: -o names one file, but there are ${inputs.length} maps; end it with / for a folder`);
  }

  const outputs = new Set<string>();
  return inputs.map((input) => {
    const suffix = map === undefined || isMapFile(input) ? "" : `-${withExtension(basename(map), "").toLowerCase()}`;
    const beside = withExtension(input, `${suffix}.level`);
    const path = isOutputFolder ? join(output, basename(beside)) : (output ?? beside);
    if (isSourceFile(path) || /\.(pts|prt)$/i.test(path) || resolve(path) === resolve(input)) {
      command.error(`error: the level would be written over ${path}; give -o a new name that ends in .level`);
    }
    if (outputs.has(resolve(path))) command.error(`error: two maps would both be written to ${path}`);
    outputs.add(resolve(path));
    return { input, output: path };
  });
}

/** In a checkout the command may be typed anywhere, but an installed package's own maps are not the author's. */
function defaultFolder(command: Command): string {
  if (isFolder("maps")) return "maps";
  if (!projectPath().split(sep).includes("node_modules")) return projectPath("maps");
  return command.error("error: there is no maps folder here; name a map");
}

function mapsIn(folder: string): string[] {
  const names = diskFiles
    .list(folder)
    .flatMap(({ name, isFolder }) => (!isFolder && /^[^.].*\.map$/i.test(name) ? name : []));
  if (names.length === 0) throw new InputError({ file: folder }, "there is no .map file in this folder");
  return names.sort().map((name) => join(folder, name));
}
