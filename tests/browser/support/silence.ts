// Silent sound files, which need no encoder.

/** Frames of MPEG-1 layer 3, mono at 32 kbit/s and 48 kHz, with no coded values in them. */
export function silentMp3(seconds: number): Uint8Array {
  const frame = Buffer.concat([Buffer.of(0xff, 0xfb, 0x14, 0xc0)], 96);
  return Buffer.concat(Array(Math.round((seconds * 48_000) / 1152)).fill(frame));
}

function oggPage(sequence: number, flags: number, samples: number, packets: Buffer[]): Buffer {
  const header = Buffer.concat([Buffer.from("OggS"), Buffer.of(0, flags)], 27);
  header.writeUInt32LE(samples, 6);
  header.writeUInt32LE(sequence, 18);
  header[26] = packets.length;
  const page = Buffer.concat([header, Buffer.from(packets.map(({ length }) => length)), ...packets]);
  let crc = 0;
  for (const byte of page) {
    crc ^= byte << 24;
    for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc < 0 ? 0x04c11db7 : 0);
  }
  page.writeInt32LE(crc, 22);
  return page;
}

/** Opus packets of 20 ms, on one page, which holds five seconds at most. */
export function silentOgg(seconds: number): Uint8Array {
  return Buffer.concat([
    oggPage(0, 2, 0, [Buffer.concat([Buffer.from("OpusHead"), Buffer.of(1, 1, 0, 0, 0x80, 0xbb)], 19)]),
    oggPage(1, 0, 0, [Buffer.concat([Buffer.from("OpusTags")], 16)]),
    oggPage(2, 4, 48_000 * seconds, Array(50 * seconds).fill(Buffer.of(0xf8, 0xff, 0xfe))),
  ]);
}
