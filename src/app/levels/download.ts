import { InputError } from "../../formats/diagnostics.ts";
import { MAX_FILE_BYTES } from "../../formats/text.ts";
import type { Level } from "../../level/level.ts";
import { readLevel } from "../../level/read.ts";
import type { LevelSource } from "./events.ts";
import { levelName } from "./name.ts";

/** A download that brings nothing for this long has failed. */
const STALL_MS = 30_000;

async function gather(stream: ReadableStream<Uint8Array>, file: string, onChunk?: (size: number) => void) {
  const chunks: Uint8Array[] = [];
  let size = 0;
  const reader = stream.getReader();
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    chunks.push(next.value);
    size += next.value.length;
    if (size > MAX_FILE_BYTES) {
      await reader.cancel();
      throw new InputError({ file }, "the file is too large to be a level");
    }
    onChunk?.(size);
  }
  const bytes = new Uint8Array(size);
  for (let at = 0, i = 0; i < chunks.length; at += chunks[i++].length) bytes.set(chunks[i], at);
  return bytes;
}

export async function download(url: string, signal?: AbortSignal, onProgress?: (fraction: number) => void) {
  const request = new AbortController();
  const cancel = () => request.abort();
  let timer = setTimeout(cancel, STALL_MS);
  signal?.addEventListener("abort", cancel);
  try {
    const response = await fetch(url, { signal: request.signal, cache: "no-cache" });
    if (!response.ok || !response.body) throw new InputError({ file: url }, `the server answered ${response.status}`);
    const expected = Number(response.headers.get("Content-Length")) || Number.POSITIVE_INFINITY;
    return await gather(response.body, url, (size) => {
      clearTimeout(timer);
      timer = setTimeout(cancel, STALL_MS);
      onProgress?.(Math.min(1, size / expected));
    });
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError({ file: url }, "the download failed; check the connection and try again");
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener("abort", cancel);
  }
}

/** Published levels are gzipped, since few hosts would compress them. Some hosts unpack them again on the way. */
export async function unpackLevel(bytes: Uint8Array, file: string): Promise<Level> {
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return readLevel(bytes, file);
  const stream = new Blob([bytes as BlobPart]).stream().pipeThrough(new DecompressionStream("gzip"));
  const unpacked = await gather(stream, file).catch((error) => {
    throw error instanceof InputError ? error : new InputError({ file }, "the file is damaged or cut short");
  });
  return readLevel(unpacked, file);
}

/** A level's address, its bytes (gzipped or not), or the level itself. */
export type CompiledLevel = string | Uint8Array | Level;

export function compiledSource(given: CompiledLevel): LevelSource {
  const file = typeof given === "string" ? given : "level";
  return async (emit, signal) => {
    const onProgress = (fraction: number) => emit({ kind: "progress", stage: "downloading the level", fraction });
    const contents = typeof given === "string" ? await download(given, signal, onProgress) : given;
    const level = contents instanceof Uint8Array ? await unpackLevel(contents, file) : contents;
    emit({ kind: "level", level, name: levelName(file), build: "", diagnostics: [] });
  };
}
