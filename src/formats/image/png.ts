import { type DecodedPng, decode, encode } from "fast-png";
import { InputError } from "../diagnostics.ts";
import { checkImageSize, damagedImage, type Image } from "./image.ts";

const SIGNATURE_BYTES = 8;
/** Length, type and checksum. */
const CHUNK_OVERHEAD = 12;
const PIXEL_CHUNKS = ["IHDR", "PLTE", "tRNS", "IDAT", "IEND"];
/** Deflate can do no better than this. */
const BEST_COMPRESSION = 1032;

export function decodePng(bytes: Uint8Array, file: string): Image {
  try {
    return toRgba(decode(keepPixelChunks(bytes, file), { checkCrc: true }));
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
function keepPixelChunks(bytes: Uint8Array, file: string): Uint8Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const kept = new Uint8Array(bytes.length);
  kept.set(bytes.subarray(0, SIGNATURE_BYTES));
  let length = SIGNATURE_BYTES;
  let packedBytes = 0;
  for (let at = SIGNATURE_BYTES, type = ""; type !== "IEND"; ) {
    const end = at + CHUNK_OVERHEAD + (at + 4 <= bytes.length ? view.getUint32(at) : 0);
    if (end > bytes.length) throw new Error("it is cut short");
    type = String.fromCharCode(...bytes.subarray(at + 4, at + 8));
    if ((type === "IHDR") !== (at === SIGNATURE_BYTES)) throw new Error("its header is out of place");
    if (type === "IDAT") packedBytes += end - at - CHUNK_OVERHEAD;
    if (PIXEL_CHUNKS.includes(type)) {
      kept.set(bytes.subarray(at, end), length);
      length += end - at;
    }
    at = end;
  }

  const [width, height, depth, interlaced] = [view.getUint32(16), view.getUint32(20), bytes[24], bytes[28]];
  checkImageSize(file, width, height);
  const leastBytes = (width * height * depth) / 8;
  const mostBytes = 4 * leastBytes + 8 * height + 1024;
  if (packedBytes * BEST_COMPRESSION < leastBytes || packedBytes > 2 * mostBytes) {
    throw new Error("its data does not fit its size");
  }
  if (interlaced && depth < 8) {
    throw new InputError({ file }, `an interlaced ${depth}-bit PNG cannot be read; save it without interlacing`);
  }
  return kept.subarray(0, length);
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
  const greatest = 2 ** depth - 1;
  const rowBytes = Math.ceil((width * depth) / 8);
  const sample = (x: number, y: number, channel: number) =>
    depth >= 8
      ? data[(y * width + x) * channels + channel]
      : (data[y * rowBytes + ((x * depth) >> 3)] >> (8 - depth - ((x * depth) & 7))) & greatest;
  const toByte = (value: number) => Math.round((value * 255) / greatest);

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
