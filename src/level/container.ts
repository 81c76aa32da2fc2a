// The frame of a .level file: a header, a directory of named sections, and the sections, each aligned so that
// a typed array can use it in place. A section may be packed by word-codec.ts. Numbers are little-endian.
import { InputError } from "../formats/diagnostics.ts";
import { SectionMemo } from "./section-memo.ts";
import { MAX_WORDS_A_BYTE, packWords, unpackWords } from "./word-codec.ts";

export const LEVEL_VERSION = 2;
export const MAX_LEVEL_BYTES = 2 ** 30;

/** As in PNG, the line ends and the high bit reveal a file that was sent as text. */
const MAGIC = [0x89, 0x48, 0x53, 0x4c, 0x0d, 0x0a, 0x1a, 0x0a];
const [VERSION_AT, CHECKSUM_AT, LENGTH_AT, COUNT_AT, DIRECTORY_AT] = [8, 12, 16, 20, 24];
const NAME_BYTES = 32;
const ENTRY_BYTES = NAME_BYTES + 8;
const MAX_SECTIONS = 4096;
const ALIGNMENT = 16;

/** Ends the name of a packed section, which starts with its unpacked length and the number of words in a row. */
const PACKED = "~";
const PACKED_HEADER_BYTES = 8;
/** A section that packs no better than this, such as light with its noise, gzips better as it is. */
const WORTH_PACKING = 0.8;

const align = (offset: number) => Math.ceil(offset / ALIGNMENT) * ALIGNMENT;

/** 32-bit FNV-1a over whole words, with a rotation so that high bits reach the low ones. */
function checksum(file: Uint8Array): number {
  const words = new Int32Array(file.buffer, file.byteOffset + LENGTH_AT, (file.length - LENGTH_AT) >> 2);
  let hash = 0x811c9dc5 | 0;
  for (let i = 0; i < words.length; i++) {
    hash = Math.imul(hash ^ words[i], 0x01000193);
    hash = (hash << 13) | (hash >>> 19);
  }
  return hash >>> 0;
}

export function isLevelFile(bytes: Uint8Array): boolean {
  return MAGIC.every((value, i) => bytes[i] === value);
}

/** The name and bytes under which a section of rows is stored: packed, if that is worth it. */
export function storedSection(name: string, bytes: Uint8Array, rowBytes: number): [string, Uint8Array] {
  if (bytes.length <= ALIGNMENT) return [name, bytes];
  const count = Math.ceil(bytes.length / 4);
  const isWhole = bytes.byteOffset % 4 === 0 && bytes.length % 4 === 0;
  const words = isWhole ? new Int32Array(bytes.buffer, bytes.byteOffset, count) : new Int32Array(count);
  if (!isWhole) new Uint8Array(words.buffer).set(bytes);
  // Rows that are not whole words are taken four at a time.
  const stride = rowBytes % 4 === 0 ? rowBytes / 4 : rowBytes;
  const packed = packWords(words, stride, PACKED_HEADER_BYTES);
  if (packed.length > WORTH_PACKING * bytes.length) return [name, bytes];
  new Uint32Array(packed.buffer, 0, 2).set([bytes.length, stride]);
  return [name + PACKED, packed];
}

/** Undefined if it is damaged, or would be longer than `room`. `packed` is aligned. */
function unpackSection(packed: Uint8Array, room: number): Uint8Array | undefined {
  if (packed.length < PACKED_HEADER_BYTES) return undefined;
  const [length, stride] = new Uint32Array(packed.buffer, packed.byteOffset, 2);
  if (stride === 0 || length > Math.min(room, 4 * MAX_WORDS_A_BYTE * packed.length)) return undefined;
  const words = new Int32Array(Math.ceil(length / 4));
  const isSound = unpackWords(words, packed.subarray(PACKED_HEADER_BYTES), stride);
  return isSound ? new Uint8Array(words.buffer, 0, length) : undefined;
}

export function packSections(sections: ReadonlyMap<string, Uint8Array>): Uint8Array<ArrayBuffer> {
  let offset = align(DIRECTORY_AT + ENTRY_BYTES * sections.size);
  const file = new Uint8Array([...sections.values()].reduce((sum, bytes) => sum + align(bytes.length), offset));
  const view = new DataView(file.buffer);
  file.set(MAGIC);
  view.setUint32(VERSION_AT, LEVEL_VERSION, true);
  view.setUint32(LENGTH_AT, file.length, true);
  view.setUint32(COUNT_AT, sections.size, true);
  let entry = DIRECTORY_AT;
  for (const [name, bytes] of sections) {
    new TextEncoder().encodeInto(name, file.subarray(entry, entry + NAME_BYTES));
    view.setUint32(entry + NAME_BYTES, offset, true);
    view.setUint32(entry + NAME_BYTES + 4, bytes.length, true);
    file.set(bytes, offset);
    entry += ENTRY_BYTES;
    offset += align(bytes.length);
  }
  view.setUint32(CHECKSUM_AT, checksum(file), true);
  return file;
}

export function unpackSections(
  given: Uint8Array,
  file: string,
  memo = new SectionMemo<Uint8Array | undefined>(),
): Map<string, Uint8Array> {
  const refuse = (reason: string) => new InputError({ file }, reason);
  if (!isLevelFile(given)) throw refuse("this is not a Halfspace level; compile a map to make one");
  if (given.length < DIRECTORY_AT) throw refuse("the level is cut short inside its header");
  const bytes = given.byteOffset % ALIGNMENT === 0 ? given : new Uint8Array(given);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const word = (at: number) => view.getUint32(at, true);

  const [version, length, count] = [word(VERSION_AT), word(LENGTH_AT), word(COUNT_AT)];
  if (version > LEVEL_VERSION) {
    throw refuse(
      `the level has format version ${version}, which is newer than this Halfspace reads (${LEVEL_VERSION}); ` +
        "update Halfspace or compile the map again",
    );
  }
  if (bytes.length < length) throw refuse(`the level is cut short: it has ${bytes.length} of ${length} bytes`);
  if (length > MAX_LEVEL_BYTES) throw refuse(`the level is larger than the limit of ${MAX_LEVEL_BYTES} bytes`);
  const damaged = (what: string) => refuse(`the level is damaged: ${what}; compile the map again`);
  if (version === 0 || bytes.length > length) throw damaged("its header is wrong");
  if (checksum(bytes) !== word(CHECKSUM_AT)) throw damaged("its checksum is wrong");
  if (count > MAX_SECTIONS || DIRECTORY_AT + ENTRY_BYTES * count > length) throw damaged("it lists too many sections");

  const sections = new Map<string, Uint8Array>();
  let room = MAX_LEVEL_BYTES;
  for (let i = 0, entry = DIRECTORY_AT; i < count; i++, entry += ENTRY_BYTES) {
    const name = String.fromCharCode(...bytes.subarray(entry, entry + NAME_BYTES)).replace(/\0+$/, "");
    const [offset, size] = [word(entry + NAME_BYTES), word(entry + NAME_BYTES + 4)];
    if (offset % ALIGNMENT !== 0 || offset + size > length) throw damaged(`section ${name} is out of place`);
    const stored = bytes.subarray(offset, offset + size);
    const isPacked = name.endsWith(PACKED);
    const section = isPacked ? memo.convert(name, stored, () => unpackSection(stored, room)) : stored;
    if (!section || section.length > room)
      throw damaged(`section ${name} does not unpack, or the level unpacks to over ${MAX_LEVEL_BYTES} bytes`);
    room -= section.length;
    sections.set(isPacked ? name.slice(0, -PACKED.length) : name, section);
  }
  return sections;
}
