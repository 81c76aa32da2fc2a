// The frame of a .level file: a header, a directory of named sections, and the sections, each aligned so that
// a typed array can use it in place. Numbers are little-endian.
import { InputError } from "../formats/diagnostics.ts";

export const LEVEL_VERSION = 2;
export const MAX_LEVEL_BYTES = 2 ** 30;

/** As in PNG, the line ends and the high bit reveal a file that was sent as text. */
const MAGIC = [0x89, 0x48, 0x53, 0x4c, 0x0d, 0x0a, 0x1a, 0x0a];
const [VERSION_AT, CHECKSUM_AT, LENGTH_AT, COUNT_AT, DIRECTORY_AT] = [8, 12, 16, 20, 24];
const NAME_BYTES = 32;
const ENTRY_BYTES = NAME_BYTES + 8;
const MAX_SECTIONS = 4096;
const ALIGNMENT = 16;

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

export function unpackSections(given: Uint8Array, file: string): Map<string, Uint8Array> {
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
  for (let i = 0, entry = DIRECTORY_AT; i < count; i++, entry += ENTRY_BYTES) {
    const name = String.fromCharCode(...bytes.subarray(entry, entry + NAME_BYTES)).replace(/\0+$/, "");
    const [offset, size] = [word(entry + NAME_BYTES), word(entry + NAME_BYTES + 4)];
    if (offset % ALIGNMENT !== 0 || offset + size > length) throw damaged(`section ${name} is out of place`);
    sections.set(name, bytes.subarray(offset, offset + size));
  }
  return sections;
}
