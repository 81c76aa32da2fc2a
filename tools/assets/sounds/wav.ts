const HEADER_BYTES = 44;
const FORMAT_BYTES = 16;
const PCM = 1;
const SAMPLE_BYTES = 2;

/** Mono, 16-bit PCM. */
export function encodeWav(samples: Int16Array, rate: number): Uint8Array {
  const bytes = Buffer.alloc(HEADER_BYTES + samples.byteLength);
  bytes.write("RIFF", 0);
  bytes.writeUInt32LE(bytes.length - 8, 4);
  bytes.write("WAVEfmt ", 8);
  bytes.writeUInt32LE(FORMAT_BYTES, 16);
  bytes.writeUInt16LE(PCM, 20);
  bytes.writeUInt16LE(1, 22); // Channels.
  bytes.writeUInt32LE(rate, 24);
  bytes.writeUInt32LE(SAMPLE_BYTES * rate, 28);
  bytes.writeUInt16LE(SAMPLE_BYTES, 32);
  bytes.writeUInt16LE(8 * SAMPLE_BYTES, 34);
  bytes.write("data", 36);
  bytes.writeUInt32LE(samples.byteLength, 40);
  for (const [index, sample] of samples.entries()) bytes.writeInt16LE(sample, HEADER_BYTES + SAMPLE_BYTES * index);
  return bytes;
}
