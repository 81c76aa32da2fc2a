// A .zip, or Quake 3's .pk3, as files. Each is inflated only when it is read, since most of an archive is never needed.
import { type UnzipFileInfo, unzipSync } from "fflate";
import { damagedFile } from "./binary.ts";
import { InputError } from "./diagnostics.ts";
import { checkFileSize, MAX_FILE_BYTES, quote } from "./text.ts";

const MAX_ENTRIES = 1 << 16;
const MAX_PATH_LENGTH = 1024;
/** Entries may share their data, so a small archive could otherwise inflate without end. */
const MAX_INFLATED_BYTES = 4 * MAX_FILE_BYTES;
const STORED = 0;
const DEFLATED = 8;
/** Folders, and what macOS adds to an archive. */
const NOT_A_FILE = /\/$|(^|\/)(__MACOSX\/|\._)/;

/** For each path in the archive, a function that gives its bytes. */
export function parseZip(bytes: Uint8Array, file: string): Map<string, () => Uint8Array> {
  const unzip = (filter: (entry: UnzipFileInfo, index: number) => boolean, fault: string) => {
    let index = 0;
    try {
      return unzipSync(bytes, { filter: (entry) => filter(entry, index++) });
    } catch (error) {
      throw error instanceof InputError ? error : damagedFile(file, fault);
    }
  };

  let bytesLeft = MAX_INFLATED_BYTES;
  const inflate = ({ name, originalSize, compression }: UnzipFileInfo, place: number) => {
    if (compression !== STORED && compression !== DEFLATED) {
      const fault = `${quote(name)} is encrypted or packed by an unusual method (${compression})`;
      throw new InputError({ file }, `${fault}; unpack the archive, and open its folder`);
    }
    const fault = `${quote(name)} cannot be unpacked, or needs a password`;
    checkFileSize(`${file}/${name}`, originalSize, MAX_FILE_BYTES);
    bytesLeft -= originalSize;
    if (bytesLeft < 0) throw new InputError({ file }, `it unpacks to more than ${MAX_INFLATED_BYTES / 2 ** 20} MB`);
    const [content] = Object.values(unzip((_, index) => index === place, fault));
    if (content?.length !== originalSize) throw damagedFile(file, fault);
    return content;
  };

  const entries = new Map<string, () => Uint8Array>();
  unzip((entry, index) => {
    if (index === MAX_ENTRIES) throw new InputError({ file }, `it holds more than ${MAX_ENTRIES} files`);
    if (entry.name.length > MAX_PATH_LENGTH) throw damagedFile(file, `a path is over ${MAX_PATH_LENGTH} letters long`);
    const path = entry.name.replaceAll("\\", "/");
    if (!NOT_A_FILE.test(path)) entries.set(path, () => inflate(entry, index));
    return false;
  }, "it is not a whole .zip archive");
  return entries;
}
