// A .zip, or Quake 3's .pk3, as files. Each is inflated only when it is read, since most of an archive is never needed.
// The central directory is read here, because the library's reader gives no checksums.
import { inflateSync } from "fflate";
import { Chunk, damagedFile } from "./binary.ts";
import { InputError } from "./diagnostics.ts";
import { checkFileSize, decodeLegacyText, MAX_FILE_BYTES, quote } from "./text.ts";

const MAX_ENTRIES = 1 << 16;
const MAX_PATH_LENGTH = 1024;
/** Entries may share their data, so a small archive could otherwise inflate without end. */
const MAX_INFLATED_BYTES = 4 * MAX_FILE_BYTES;
/** The best that Deflate can do. */
const MAX_RATIO = 1032;
const STORED = 0;
const DEFLATED = 8;
const ENCRYPTED = 1;
const SIGNATURES = { entry: 0x02014b50, end: 0x06054b50, zip64Locator: 0x07064b50 };
const END_BYTES = 22;
const MAX_COMMENT_BYTES = 0xffff;
/** A size or an offset of this value is in the entry's Zip64 field. */
const IN_ZIP64 = 0xffffffff;
const ZIP64_FIELD = 1;
/** Folders, and what macOS adds to an archive. */
const NOT_A_FILE = /\/$|(^|\/)(__MACOSX\/|\._)/;

interface Entry {
  readonly path: string;
  readonly isEncrypted: boolean;
  readonly method: number;
  readonly checksum: number;
  readonly size: number;
  readonly packedSize: number;
  /** Of its local header. */
  readonly offset: number;
}

const uint32 = (chunk: Chunk, at: number) => chunk.int32(at) >>> 0;
const uint64 = (chunk: Chunk, at: number) => uint32(chunk, at) + 2 ** 32 * uint32(chunk, at + 4);

/** For each path in the archive, a function that gives its bytes. */
export function parseZip(bytes: Uint8Array, file: string): Map<string, () => Uint8Array> {
  const archive = new Chunk(bytes, file, "its directory");
  let bytesLeft = MAX_INFLATED_BYTES;
  const read = (entry: Entry) => {
    if (entry.size > MAX_RATIO * entry.packedSize)
      throw damagedFile(file, `${quote(entry.path)} claims more than it can hold`);
    checkFileSize(`${file}/${entry.path}`, entry.size, MAX_FILE_BYTES);
    bytesLeft -= entry.size;
    if (bytesLeft < 0) throw new InputError({ file }, `it unpacks to more than ${MAX_INFLATED_BYTES / 2 ** 20} MB`);
    return unpack(archive, entry);
  };
  const files = readDirectory(archive).filter(({ path }) => !NOT_A_FILE.test(path));
  return new Map(files.map((entry) => [entry.path, () => read(entry)]));
}

/** The record that ends an archive says where its directory starts. A comment may follow that record. */
function findDirectory(archive: Chunk): { start: number; count: number } {
  const last = archive.length - END_BYTES;
  for (let at = last; at >= Math.max(last - MAX_COMMENT_BYTES, 0); at--) {
    if (archive.int32(at) !== SIGNATURES.end) continue;
    const isZip64 = at >= 20 && archive.int32(at - 20) === SIGNATURES.zip64Locator;
    if (!isZip64) return { start: uint32(archive, at + 16), count: archive.uint16(at + 10) };
    const end = uint64(archive, at - 12);
    return { start: uint64(archive, end + 48), count: uint64(archive, end + 32) };
  }
  throw damagedFile(archive.file, "it is not a whole .zip archive");
}

function readDirectory(archive: Chunk): Entry[] {
  const { start, count } = findDirectory(archive);
  if (count > MAX_ENTRIES) throw new InputError({ file: archive.file }, `it holds more than ${MAX_ENTRIES} files`);
  let at = start;
  return Array.from({ length: count }, () => {
    const header = archive.part(at, 46);
    if (header.int32(0) !== SIGNATURES.entry) throw archive.damaged("holds something that is not a file");
    const name = archive.part(at + header.length, header.uint16(28));
    if (name.length > MAX_PATH_LENGTH) throw archive.damaged(`has a path of over ${MAX_PATH_LENGTH} bytes`);
    const extra = archive.part(at + header.length + name.length, header.uint16(30));
    at += header.length + name.length + extra.length + header.uint16(32);
    const [size, packedSize, offset] = widen(
      [24, 20, 42].map((field) => uint32(header, field)),
      extra,
    );
    return {
      // Many archivers write UTF-8 without setting the flag that says so.
      path: decodeLegacyText(name.bytes).replaceAll("\\", "/"),
      isEncrypted: (header.uint16(8) & ENCRYPTED) !== 0,
      method: header.uint16(10),
      checksum: header.int32(16),
      size,
      packedSize,
      offset,
    };
  });
}

/** The Zip64 field holds, in their order, only those of the values that stand for it. */
function widen(values: readonly number[], extra: Chunk): readonly number[] {
  if (!values.includes(IN_ZIP64)) return values;
  let field = 0;
  while (extra.uint16(field) !== ZIP64_FIELD) field += 4 + extra.uint16(field + 2);
  let taken = 0;
  return values.map((value) => (value === IN_ZIP64 ? uint64(extra, field + 4 + 8 * taken++) : value));
}

function unpack(archive: Chunk, { path, isEncrypted, method, checksum, size, packedSize, offset }: Entry): Uint8Array {
  if (isEncrypted || (method !== STORED && method !== DEFLATED)) {
    const fault = isEncrypted ? "needs a password" : `is packed by an unusual method (${method})`;
    throw new InputError({ file: archive.file }, `${quote(path)} ${fault}; unpack the archive, and open its folder`);
  }
  const header = archive.part(offset, 30, quote(path));
  const packed = archive.part(offset + header.length + header.uint16(26) + header.uint16(28), packedSize, quote(path));
  let content: Uint8Array;
  try {
    // A copy even of what is stored, since readers count on a file's words being aligned.
    content =
      method === STORED ? new Uint8Array(packed.bytes) : inflateSync(packed.bytes, { out: new Uint8Array(size) });
  } catch {
    throw packed.damaged("cannot be unpacked");
  }
  if (content.length !== size || crc32(content) !== checksum) throw packed.damaged("does not match its checksum");
  return content;
}

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let remainder = byte;
  for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? 0xedb88320 : 0);
  return remainder;
});

function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (let at = 0; at < bytes.length; at++) crc = CRC_TABLE[(crc ^ bytes[at]) & 0xff] ^ (crc >>> 8);
  return ~crc;
}
