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
