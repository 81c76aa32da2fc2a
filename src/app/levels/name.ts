/** A file's name, with no folder, extension or query. */
export function levelName(path: string): string {
  return path
    .replace(/[?#].*/, "")
    .replace(/^.*[\\/]/, "")
    .replace(/(\.\w+)?(\.gz)?$/, "");
}
