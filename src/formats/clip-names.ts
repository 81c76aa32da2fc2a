// How authors name clips.
import { nearestName } from "./spelling.ts";
import { quote } from "./text.ts";

const MAX_FRAMES = 1024;
const MOST_LISTED = 8;

/** The frames that a clip such as "#9-24" or "#a-c b" spells out. Undefined for any other name. */
export function framesIn(clip: string): string[] | undefined {
  const frames: string[] = [];
  for (const word of clip.startsWith("#") ? clip.slice(1).trim().split(/\s+/) : []) {
    const numbers = /^(\d+)-(\d+)$/.exec(word)?.slice(1).map(Number);
    const letters = /^[a-z]-[a-z]$/.test(word) ? [word.charCodeAt(0), word.charCodeAt(2)] : undefined;
    const [first, last] = numbers ?? letters ?? [0, 0];
    const count = Math.abs(last - first) + 1;
    if (!(frames.length + count <= MAX_FRAMES)) return undefined;
    for (let i = 0, at = first; i < count; i++, at += Math.sign(last - first)) {
      frames.push(numbers ? String(at) : letters ? String.fromCharCode(at) : word);
    }
  }
  return frames.length > 0 ? frames : undefined;
}

/** The name that the poses of one clip share: "walk" for "walk3" and for "walk_03". */
export function stemOf(pose: string): string {
  return pose.replace(/[_. ]?\d{1,9}$/, "");
}

/** The places in `poses` of the one with that name, or else of all with that stem. Case does not count. */
export function posesNamed(poses: readonly string[], clip: string): number[] {
  const names = poses.map((pose) => pose.toLowerCase());
  if (clip === "") return [];
  if (names.includes(clip)) return [names.indexOf(clip)];
  return names.flatMap((name, index) =>
    stemOf(name) === clip || name.replace(/\d{1,9}$/, "") === clip ? [index] : [],
  );
}

/** What to tell an author who asked for a clip or a part that is not among `names`. */
export function adviceOn(wrong: string, names: readonly string[]): string {
  const word = wrong.toLowerCase();
  // Packs decorate their names: "walk" may be "Walking_A" or "Armature|Walk".
  const containing = names.filter((name) => name.toLowerCase().includes(word)).sort((a, b) => a.length - b.length);
  const meant = nearestName(word, names) ?? containing.at(0);
  if (meant !== undefined) return `did you mean ${quote(meant)}?`;
  if (names.length === 0) return "it has none";
  const others = names.length > MOST_LISTED ? ` and ${names.length - MOST_LISTED} more` : "";
  return `it has ${names.slice(0, MOST_LISTED).map(quote).join(", ")}${others}`;
}
