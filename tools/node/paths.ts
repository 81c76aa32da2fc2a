import { isAbsolute, relative, resolve, sep } from "node:path";

/** Absolute and with forward slashes, as the compiler wants it. */
export function compilerPath(path: string): string {
  return resolve(path).replaceAll(sep, "/");
}

/** Relative to the working folder, unless that would be longer. */
export function showPath(path: string): string {
  if (!isAbsolute(path)) return path;
  const near = relative(process.cwd(), path) || ".";
  return near.length <= path.length ? near : resolve(path);
}

export function isMapFile(path: string): boolean {
  return /\.map$/i.test(path);
}

/** Whether an author may have made a file of this name, so that to give it as an output is surely a slip. */
export function isSourceFile(path: string): boolean {
  return /\.(map|wad|pak|zip|pk3|bsp|lit|lmp|png|tga|jpe?g|glb|gltf|mdl|spr|ini)$/i.test(path);
}
