// How a new project is to get Halfspace. The package is on no registry, where its name could be anybody's, so a project
// never asks for it by version. It gets it from wherever the running copy came from.
import { existsSync } from "node:fs";
import { basename, isAbsolute, join, relative, resolve, sep } from "node:path";
import { diskFiles } from "../../node/disk.ts";

export interface Dependency {
  /** For package.json. */
  readonly source: string;
  /** A packed package that the project is to keep a copy of, at the path that `source` gives. */
  readonly copy?: readonly [path: string, content: Uint8Array];
}

/** `root` is Halfspace's own folder. Undefined where nothing says how it was installed, as after `npm install -g`. */
export function dependencyOn(root: string, project: string): Dependency | undefined {
  const pathTo = (path: string) => relative(project, path).replaceAll(sep, "/");
  const installed = root.indexOf(`${sep}node_modules${sep}`);
  if (installed < 0) return existsSync(join(root, "src")) ? { source: `file:${pathTo(root)}` } : undefined;

  // npx leaves such a package.json too, in its cache.
  const owner = root.slice(0, installed);
  const source = sourceIn(join(owner, "package.json"));
  if (source === undefined || !/[:/]/.test(source)) return undefined;
  if (!source.startsWith("file:")) return { source };
  const file = resolve(owner, source.slice("file:".length));
  const packed = diskFiles.read(file);
  if (!packed) return undefined;
  const isInside = !pathTo(file).startsWith("../") && !isAbsolute(pathTo(file));
  const path = isInside ? pathTo(file) : `vendor/${basename(file)}`;
  return { source: `file:${path}`, copy: isInside ? undefined : [path, packed] };
}

function sourceIn(packageFile: string): string | undefined {
  try {
    const { dependencies, devDependencies } = JSON.parse(new TextDecoder().decode(diskFiles.read(packageFile)));
    const source = dependencies?.halfspace ?? devDependencies?.halfspace;
    return typeof source === "string" ? source : undefined;
  } catch {
    return undefined;
  }
}
