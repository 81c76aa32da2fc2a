// Doom's sounds, as WAV files. A lump is a format (3), a rate and a count, and then 8-bit unsigned samples, of which the
// first and last 16 are padding.
import type { Chunk } from "../binary.ts";

const DMX_FORMAT = 3;
const DMX_HEADER = 8;
const PADDING = 16;
const WAV_HEADER = 44;
/** Browsers decode nothing slower. */
const MIN_RATE = 3000;

/** Undefined for a lump that holds no sound. One that is a file of its own, as source ports allow, stays as it is. */
export function soundFileOf(lump: Chunk): Uint8Array | undefined {
  if (lump.length < DMX_HEADER) return undefined;
  if (/^(RIFF|OggS|ID3)/.test(String.fromCharCode(...lump.bytes.subarray(0, 4)))) return lump.bytes;
  const [format, rate, count] = [lump.uint16(0), lump.uint16(2), lump.int32(4)];
  const end = Math.min(DMX_HEADER + count, lump.length) - PADDING;
  if (format !== DMX_FORMAT || rate < MIN_RATE || end <= DMX_HEADER + PADDING) return undefined;
  return wavOf(lump.bytes.subarray(DMX_HEADER + PADDING, end), rate);
}

function wavOf(samples: Uint8Array, rate: number): Uint8Array {
  // A chunk is padded to an even length.
  const file = new Uint8Array(WAV_HEADER + samples.length + (samples.length % 2));
  const view = new DataView(file.buffer);
  for (const [at, text] of Object.entries({ 0: "RIFF", 8: "WAVEfmt ", 36: "data" })) {
    file.set(new TextEncoder().encode(text), Number(at));
  }
  // The file's length; the format's; uncompressed and one channel; samples and bytes a second; 1 byte and 8 bits each.
  const words = { 4: file.length - 8, 16: 16, 20: 0x1_0001, 24: rate, 28: rate, 32: 0x8_0001, 40: samples.length };
  for (const [at, word] of Object.entries(words)) view.setUint32(Number(at), word, true);
  file.set(samples, WAV_HEADER);
  return file;
}
