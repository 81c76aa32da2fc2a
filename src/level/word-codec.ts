// Packs a section of a level file, 32 bits at a time, after the manner of the QOI image format. Each word is coded
// against the same column of the row above: as a repeat of it, as a small step from it, as a word that was seen
// lately, or in full. Unpacking is about as quick as a checksum, which deflate is not, and since every code is whole
// bytes, the result still gzips well. docs/level-format.md lists the codes.

/** The first byte of each kind of code. The bytes up to the next kind's are its operand. */
const [NEAR, SEEN, MIDDLE_STEP, STEP, RUN] = [0, 128, 160, 176, 224];
const [LONG_RUN, NEGATE, WIDE_STEP, LITERAL] = [252, 253, 254, 255];

/** Words that were seen lately are kept by their hash in two tables: a small one, whose codes are short, and a large. */
const NEAR_SLOTS = SEEN - NEAR;
const NEAR_MASK = NEAR_SLOTS - 1;
const SEEN_SLOTS = 256 * (MIDDLE_STEP - SEEN);
const MIDDLE_REACH = 128 * (STEP - MIDDLE_STEP);
const STEP_REACH = (RUN - STEP) / 2;
const WIDE_REACH = 2 ** 15;
const MAX_RUN = LONG_RUN - RUN;
const MAX_LONG_RUN = 256;
const SIGN = 1 << 31;

/** A level has a hundred sections, and clearing these for each costs less than making them. */
const nearWords = new Int32Array(NEAR_SLOTS);
const seenWords = new Int32Array(SEEN_SLOTS);

/** The best that a long run does. It bounds the memory that a file can ask for. */
export const MAX_WORDS_A_BYTE = MAX_LONG_RUN / 2;

/** Fibonacci hashing, down to the 13 bits of a slot. */
const slotOf = (word: number) => Math.imul(word, 0x9e3779b1) >>> 19;

/** `stride` is the number of words in a row. The rows before the first count as zeros. The codes follow `gap` zeros. */
export function packWords(words: Int32Array, stride: number, gap = 0): Uint8Array {
  const packed = new Uint8Array(gap + 5 * words.length);
  const near = nearWords.fill(0);
  const seen = seenWords.fill(0);
  let to = gap;
  for (let at = 0; at < words.length; at++) {
    const word = words[at];
    const step = (word - (at < stride ? 0 : words[at - stride])) | 0;
    if (step === 0 && at >= stride) {
      const most = Math.min(MAX_LONG_RUN, words.length - at);
      let run = 1;
      while (run < most && words[at + run] === words[at + run - stride]) run++;
      if (run > MAX_RUN) packed[to++] = LONG_RUN;
      packed[to++] = run > MAX_RUN ? run - 1 : RUN + run - 1;
      at += run - 1;
      continue;
    }
    if (step === SIGN) {
      packed[to++] = NEGATE;
      continue;
    }
    const slot = slotOf(word);
    if (step >= -STEP_REACH && step < STEP_REACH) packed[to++] = STEP + STEP_REACH + step;
    else if (near[slot & NEAR_MASK] === word) packed[to++] = NEAR + (slot & NEAR_MASK);
    else if (seen[slot] === word) {
      packed[to++] = SEEN + (slot >> 8);
      packed[to++] = slot;
    } else if (step >= -MIDDLE_REACH && step < MIDDLE_REACH) {
      packed[to++] = MIDDLE_STEP + ((step + MIDDLE_REACH) >> 8);
      packed[to++] = step;
    } else if (step >= -WIDE_REACH && step < WIDE_REACH) {
      packed[to++] = WIDE_STEP;
      packed[to++] = step;
      packed[to++] = step >> 8;
    } else {
      packed[to++] = LITERAL;
      for (let shift = 0; shift < 32; shift += 8) packed[to++] = word >> shift;
    }
    near[slot & NEAR_MASK] = seen[slot] = word;
  }
  return packed.subarray(0, to);
}

/** Fills `dst`. Returns false unless the codes give exactly that many words. */
export function unpackWords(dst: Int32Array, packed: Uint8Array, stride: number): boolean {
  const near = nearWords.fill(0);
  const seen = seenWords.fill(0);
  let from = 0;
  let at = 0;
  while (from < packed.length && at < dst.length) {
    const code = packed[from++];
    let word = at < stride ? 0 : dst[at - stride];
    if (code < SEEN) word = near[code - NEAR];
    else if (code < MIDDLE_STEP) word = seen[((code - SEEN) << 8) | packed[from++]];
    else if (code < STEP) word = (word + (((code - MIDDLE_STEP) << 8) | packed[from++]) - MIDDLE_REACH) | 0;
    else if (code < RUN) word = (word + code - STEP - STEP_REACH) | 0;
    else if (code <= LONG_RUN) {
      const end = at + 1 + (code === LONG_RUN ? packed[from++] | 0 : code - RUN);
      if (at < stride || end > dst.length) return false;
      repeatRows(dst, at, end, stride);
      at = end;
      continue;
    } else if (code === NEGATE) {
      dst[at++] = word ^ SIGN;
      continue;
    } else if (code === WIDE_STEP) {
      word = (word + (((packed[from] << 16) | (packed[from + 1] << 24)) >> 16)) | 0;
      from += 2;
    } else {
      word = packed[from] | (packed[from + 1] << 8) | (packed[from + 2] << 16) | (packed[from + 3] << 24);
      from += 4;
    }
    const slot = slotOf(word);
    dst[at++] = near[slot & NEAR_MASK] = seen[slot] = word;
  }
  return from === packed.length && at === dst.length;
}

/** Half of a level is runs. A function of their own stays optimised while the loop above meets new kinds of code. */
function repeatRows(words: Int32Array, start: number, end: number, stride: number): void {
  if (stride === 1 && end - start > MAX_RUN) words.fill(words[start - 1], start, end);
  else for (let at = start; at < end; at++) words[at] = words[at - stride];
}
