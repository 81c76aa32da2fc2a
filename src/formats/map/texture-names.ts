/** Nearly every name is one, and a WAD may hold thousands. */
const PLAIN_NAME = /^[a-z0-9_*+{-]*$/;

/** The one spelling of a name from a map, a WAD or a folder: lower case, forward slashes, and `*` for a file's `#`. */
export function normalizeTextureName(name: string): string {
  if (PLAIN_NAME.test(name)) return name;
  return name
    .normalize()
    .toLowerCase()
    .replaceAll("\\", "/")
    .replace(/(^|\/)#(?=[^/]*$)/, "$1*");
}

/** A name without its folders. Conventions such as `*`, `{`, `sky` and `clip` apply to this part. */
export function baseTextureName(name: string): string {
  return name.slice(name.lastIndexOf("/") + 1);
}
