const MAX_LENGTH = 100;
/** Jekyll leaves out names that start as Ruby's and Node's project files do. Windows has devices of the other names. */
const RESERVED = /^(gemfile|node_modules|cname|(con|prn|aux|nul|com\d|lpt\d)$)/i;

/**
 * A stem for a file's name that every host serves and no address needs to escape. It may be empty. GitHub Pages runs
 * Jekyll, which drops any file whose name starts with `_`, `.`, `#` or `~`.
 */
export function portableName(name: string): string {
  return name
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/[^\w-]+/g, "_")
    .replace(/^[_-]+/, "")
    .replace(RESERVED, "the-$&")
    .slice(0, MAX_LENGTH);
}
