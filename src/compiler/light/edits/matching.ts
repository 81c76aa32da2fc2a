// Pairs the rows of a table from before an edit with the equal rows of the same table after it.
import { NONE } from "../../../level/tables.ts";

export interface Matching {
  /** For each new row the old one, and for each old row the new one. NONE where there is no equal. */
  readonly oldRows: Int32Array;
  readonly newRows: Int32Array;
}

function wordsOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Int32Array {
  return new Int32Array(buffer, byteOffset, byteLength / 4);
}

function hashOf(words: Int32Array, first: number, width: number): number {
  let hash = 0;
  for (let at = first; at < first + width; at++)
    hash = Math.imul(((hash << 13) | (hash >>> 19)) ^ words[at], 0x9e3779b1);
  return hash;
}

/** Rows are compared bit for bit, and are whole words long. Several that are equal are paired in their order. */
export function matchRows(before: ArrayBufferView, after: ArrayBufferView, rowBytes: number): Matching {
  const [oldWords, newWords, width] = [wordsOf(before), wordsOf(after), rowBytes / 4];
  const newRows = new Int32Array(oldWords.length / width).fill(NONE);
  const oldRows = new Int32Array(newWords.length / width).fill(NONE);

  // A hash table of the old rows, with a chain for each bucket.
  const shift = Math.clz32(newRows.length | 1);
  const heads = new Int32Array(2 ** (32 - shift)).fill(NONE);
  const next = new Int32Array(newRows.length);
  for (let old = newRows.length - 1; old >= 0; old--) {
    const bucket = hashOf(oldWords, width * old, width) >>> shift;
    next[old] = heads[bucket];
    heads[bucket] = old;
  }

  const areEqual = (old: number, row: number) => {
    for (let i = 0; i < width; i++) if (oldWords[width * old + i] !== newWords[width * row + i]) return false;
    return true;
  };
  for (let row = 0; row < oldRows.length; row++) {
    let old = heads[hashOf(newWords, width * row, width) >>> shift];
    while (old !== NONE && (newRows[old] !== NONE || !areEqual(old, row))) old = next[old];
    oldRows[row] = old;
    if (old !== NONE) newRows[old] = row;
  }
  return { oldRows, newRows };
}

/** The size of a row of what `pack` makes of a kernel's records. */
export function strideOf(record: { readonly SIZE: number }): number {
  return 16 * Math.ceil(record.SIZE / 16);
}
