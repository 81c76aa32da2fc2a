// The one place where bytes become text, so that every text format takes every encoding and line end.
import { InputError } from "./diagnostics.ts";

const MEGABYTE = 1 << 20;
/** No one file that the compiler reads may be larger. */
export const MAX_FILE_BYTES = 512 * MEGABYTE;
/** About 300,000 brushes, and half of the longest string that JavaScript engines allow. */
export const MAX_TEXT_BYTES = 256 * MEGABYTE;

export function checkFileSize(file: string, bytes: number, limit: number): void {
  if (bytes <= limit) return;
  const size = Math.ceil(bytes / MEGABYTE);
  throw new InputError({ file }, `the file is ${size} MB, and the limit is ${limit / MEGABYTE} MB`);
}

/** The text, with no byte-order mark and with `\n` for every line end. */
export function decodeText(input: Uint8Array | string, file: string): string {
  checkFileSize(file, input.length, MAX_TEXT_BYTES);
  let text = typeof input === "string" ? input : decodeBytes(input);
  if (text.startsWith("\ufeff")) text = text.slice(1);
  if (text.includes("\r")) text = text.replace(/\r\r\n|\r\n?/g, "\n");
  // DOS editors end a file with Ctrl-Z, and some exporters pad it with zeros.
  let end = text.length;
  while (end > 0 && (text[end - 1] === "\x1a" || text[end - 1] === "\0")) end--;
  return text.slice(0, end);
}

function decodeBytes(bytes: Uint8Array): string {
  const [a, b, c, d] = bytes;
  // Our formats open with an ASCII character, so its zero bytes tell a wide encoding even without a mark.
  const littleEndian = (a === 0xff && b === 0xfe) || (a !== 0 && b === 0);
  if (littleEndian) return c === 0 && d === 0 ? decodeUtf32(bytes, true) : new TextDecoder("utf-16le").decode(bytes);
  if (a === 0 && b === 0) return decodeUtf32(bytes, false);
  if ((a === 0xfe && b === 0xff) || a === 0) return new TextDecoder("utf-16be").decode(bytes);
  return a === 0xef && b === 0xbb && c === 0xbf ? new TextDecoder().decode(bytes) : decodeLegacyText(bytes);
}

const strictUtf8 = new TextDecoder("utf-8", { fatal: true });

/** UTF-8 where it is valid, and otherwise the Western code page, in which any bytes are. */
export function decodeLegacyText(bytes: Uint8Array): string {
  try {
    return strictUtf8.decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const units = new Uint16Array(bytes.length >> 1);
  let count = 0;
  for (let at = 0; at + 4 <= bytes.length; at += 4) {
    const point = view.getUint32(at, littleEndian);
    const character = point <= 0x10ffff ? String.fromCodePoint(point) : "\ufffd";
    for (let i = 0; i < character.length; i++) units[count++] = character.charCodeAt(i);
  }
  return new TextDecoder("utf-16le").decode(units.subarray(0, count));
}

const DECIMAL = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;

/** NaN unless the whole word is a decimal number. `Number` alone would take "", "0x10" and "Infinity". */
export function parseDecimal(word: string): number {
  const value = DECIMAL.test(word) ? Number(word) : Number.NaN;
  return Number.isFinite(value) ? value : Number.NaN;
}

/** A word from a file, short enough to stand in a message. */
export function quote(word: string): string {
  return `"${word.length > 40 ? `${word.slice(0, 40)}...` : word}"`;
}

/** "1 polygon", "2,000 polygons". */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString("en")} ${count === 1 ? one : many}`;
}

/** The bytes of text that has one in each character, as `atob` gives. */
export function bytesOfBinary(text: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}
