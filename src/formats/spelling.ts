// Finds the name that was probably meant.

/** Longer words are no slips, and would only take time. */
const LONGEST = 64;

/** The edits that turn one word into the other, where swapping two neighbours is one edit too. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const [above, row] = [rows[i - 1], [i]];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(above[j] + 1, row[j - 1] + 1, above[j - 1] + Number(a[i - 1] !== b[j - 1]));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1])
        row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}

/** What two names have in common at the start, such as `monster_`, is no sign that the rest is a slip. */
function stemLength(a: string, b: string): number {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return a.slice(0, at).lastIndexOf("_") + 1;
}

/** The nearest of the names, if it is within an edit or two. Case does not count. */
export function nearestName(wrong: string, names: Iterable<string>): string | undefined {
  const word = wrong.toLowerCase();
  let best: { name: string; distance: number } | undefined;
  for (const name of word.length > LONGEST ? [] : names) {
    const other = name.toLowerCase();
    if (Math.abs(other.length - word.length) > 2) continue;
    const length = Math.max(word.length, other.length) - stemLength(word, other);
    const allowed = length >= 7 ? 2 : length >= 3 ? 1 : 0;
    // An edit brings in at most one letter, which rules out most names cheaply.
    if ([...other].filter((letter) => !word.includes(letter)).length > allowed) continue;
    const distance = editDistance(word, other);
    if (distance <= allowed && distance < (best?.distance ?? Number.POSITIVE_INFINITY)) best = { name, distance };
  }
  return best?.name;
}
