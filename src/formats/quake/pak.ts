// Quake's archive: a header, files, and a directory of 64-byte entries, each a path with a start and a length.
import { Chunk } from "../binary.ts";
import { InputError } from "../diagnostics.ts";
import { quote } from "../text.ts";

const ENTRY_BYTES = 64;
const NAME_BYTES = 56;
const MAX_ENTRIES = 1 << 16;

/** Each file by its path, in lower case. */
export function parsePak(bytes: Uint8Array, file: string): Map<string, Uint8Array> {
  if (String.fromCharCode(...bytes.subarray(0, 4)) !== "PACK") {
    throw new InputError({ file }, 'this is not a Quake PAK, which starts with "PACK"');
  }
  const whole = new Chunk(bytes, file);
  const directory = whole.part(whole.int32(4), whole.int32(8), "its directory");
  const readEntry = (at: number) => {
    const name = directory.text(at, NAME_BYTES).toLowerCase().replaceAll("\\", "/");
    const [start, length] = [directory.int32(at + NAME_BYTES), directory.int32(at + NAME_BYTES + 4)];
    return [name, whole.part(start, length, `the file ${quote(name)}`).bytes] as const;
  };
  // The first of two files with one name counts.
  return new Map(directory.records(ENTRY_BYTES, readEntry, MAX_ENTRIES).reverse());
}
