import { type DecodedPng, decode, encode } from "fast-png";
import { unzlibSync, zlibSync } from "fflate";
import { InputError } from "../diagnostics.ts";
import { checkImageSize, damagedImage, type Image } from "./image.ts";

const SIGNATURE_BYTES = 8;
/** Length, type and checksum. */
const CHUNK_OVERHEAD = 12;
const PIXEL_CHUNKS = ["IHDR", "PLTE", "tRNS", "IDAT", "IEND"];
/** Deflate can do no better than this. */
const BEST_COMPRESSION = 1032;
/** Adam7 interlacing: the first column and row of each pass, and its steps across and down. */
const PASSES = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

const typeOf = (chunk: Uint8Array) => String.fromCharCode(...chunk.subarray(4, 8));

export function decodePng(bytes: Uint8Array, file: string): Image {
  try {
    const chunks = pixelChunks(bytes, file);
    const [depth, isInterlaced] = [bytes[24], bytes[28] !== 0];
    if (isInterlaced && depth < 8) return decodePasses(chunks);
    return toRgba(decode(joinChunks(chunks), { checkCrc: true }));
  } catch (error) {
    throw error instanceof InputError ? error : damagedImage(file, "PNG", error);
  }
}

/** Leaves alpha out where every pixel is opaque. The pixels may be on shared memory. */
export function encodePng({ width, height, rgba }: Image): Uint8Array {
  const rgb = new Uint8Array(3 * width * height);
  for (let from = 0, to = 0; to < rgb.length; from += 4, to += 3) {
    if (rgba[from + 3] !== 255) return encode({ width, height, data: rgba, channels: 4 });
    rgb[to] = rgba[from];
    rgb[to + 1] = rgba[from + 1];
    rgb[to + 2] = rgba[from + 2];
  }
  return encode({ width, height, data: rgb, channels: 3 });
}

/** The decoder trusts sizes and fails on odd metadata, so it is given only checked chunks that pixels depend on. */
function pixelChunks(bytes: Uint8Array, file: string): Uint8Array[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const kept = [bytes.subarray(0, SIGNATURE_BYTES)];
  let packedBytes = 0;
  for (let at = SIGNATURE_BYTES, type = ""; type !== "IEND"; ) {
    const end = at + CHUNK_OVERHEAD + (at + 4 <= bytes.length ? view.getUint32(at) : 0);
    if (end > bytes.length) throw new Error("it is cut short");
    type = typeOf(bytes.subarray(at));
    if ((type === "IHDR") !== (at === SIGNATURE_BYTES)) throw new Error("its header is out of place");
    if (type === "IDAT") packedBytes += end - at - CHUNK_OVERHEAD;
    if (PIXEL_CHUNKS.includes(type)) kept.push(bytes.subarray(at, end));
    at = end;
  }

  const [width, height, depth] = [view.getUint32(16), view.getUint32(20), bytes[24]];
  checkImageSize(file, width, height);
  const minBytes = (width * height * depth) / 8;
  const maxBytes = 4 * minBytes + 8 * height + 1024;
  if (packedBytes * BEST_COMPRESSION < minBytes || packedBytes > 2 * maxBytes) {
    throw new Error("its data does not fit its size");
  }
  return kept;
}

function joinChunks(chunks: readonly Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(chunks.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const chunk of chunks) {
    joined.set(chunk, at);
    at += chunk.length;
  }
  return joined;
}

/** The decoder cannot interlace pixels of less than a byte. Each pass is a plain image, so it is given one at a time. */
function decodePasses([signature, header, ...others]: readonly Uint8Array[]): Image {
  const fields = new DataView(Uint8Array.from(header).buffer);
  const [width, height, depth] = [fields.getUint32(8), fields.getUint32(12), header[16]];
  const passes = PASSES.map(([left, top, across, down]) => {
    const [columns, rows] = [Math.ceil((width - left) / across), Math.ceil((height - top) / down)];
    return { left, top, across, down, columns, rows, length: rows * (1 + Math.ceil((columns * depth) / 8)) };
  }).filter(({ columns, rows }) => columns > 0 && rows > 0);
  const total = passes.reduce((sum, { length }) => sum + length, 0);
  const packed = others.flatMap((chunk) => (typeOf(chunk) === "IDAT" ? [chunk.subarray(8, -4)] : []));
  const data = unzlibSync(joinChunks(packed), { out: new Uint8Array(total + 1) });
  if (data.length !== total) throw new Error("its data does not fit its size");

  const rgba = new Uint8Array(4 * width * height);
  const plain = others.filter((chunk) => typeOf(chunk) !== "IDAT");
  let start = 0;
  for (const { left, top, across, down, columns, rows, length } of passes) {
    fields.setUint32(8, columns);
    fields.setUint32(12, rows);
    fields.setUint8(20, 0);
    const stored = zlibSync(data.subarray(start, start + length), { level: 0 });
    const body = joinChunks([new TextEncoder().encode("....IDAT"), stored, new Uint8Array(4)]);
    new DataView(body.buffer).setUint32(0, stored.length);
    const pass = toRgba(
      decode(joinChunks([signature, new Uint8Array(fields.buffer), ...plain.toSpliced(-1, 0, body)])),
    );
    for (let at = 0; at < columns * rows; at++) {
      const to = (top + down * Math.floor(at / columns)) * width + left + across * (at % columns);
      rgba.set(pass.rgba.subarray(4 * at, 4 * at + 4), 4 * to);
    }
    start += length;
  }
  return { width, height, rgba };
}

function toRgba({ width, height, data, depth, channels, palette, transparency }: DecodedPng): Image {
  if (depth === 8 && channels === 4) return { width, height, rgba: data as Uint8Array };
  const rgba = new Uint8Array(4 * width * height);
  if (depth === 8 && channels === 3 && !transparency) {
    for (let from = 0, to = 0; to < rgba.length; from += 3, to += 4) {
      rgba[to] = data[from];
      rgba[to + 1] = data[from + 1];
      rgba[to + 2] = data[from + 2];
      rgba[to + 3] = 255;
    }
    return { width, height, rgba };
  }
  const max = 2 ** depth - 1;
  const rowBytes = Math.ceil((width * depth) / 8);
  const sample = (x: number, y: number, channel: number) =>
    depth >= 8
      ? data[(y * width + x) * channels + channel]
      : (data[y * rowBytes + ((x * depth) >> 3)] >> (8 - depth - ((x * depth) & 7))) & max;
  const toByte = (value: number) => Math.round((value * 255) / max);

  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at += 4) {
      if (palette && channels === 1) {
        rgba[at + 3] = 255;
        rgba.set(palette[sample(x, y, 0)] ?? [], at);
        continue;
      }
      for (let channel = 0; channel < 3; channel++)
        rgba[at + channel] = toByte(sample(x, y, channels < 3 ? 0 : channel));
      if (channels % 2 === 0) rgba[at + 3] = toByte(sample(x, y, channels - 1));
      else rgba[at + 3] = transparency?.every((key, channel) => key === sample(x, y, channel)) ? 0 : 255;
    }
  }
  return { width, height, rgba };
}
