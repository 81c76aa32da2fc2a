// Truevision TGA: colour-mapped, true-colour or grey, plain or run-length encoded, stored from any corner.
import { checkImageSize, damagedImage, type Image } from "./image.ts";

const HEADER_BYTES = 18;
const [MAPPED, TRUE_COLOR, GREY] = [1, 2, 3];
const RUN_LENGTH = 8;
const LONGEST_RUN = 128;
const ALPHA_BITS = 0x0f;
const FROM_RIGHT = 0x10;
const FROM_TOP = 0x20;
const DEPTHS: Record<number, number[]> = { [MAPPED]: [8], [TRUE_COLOR]: [15, 16, 24, 32], [GREY]: [8, 16] };

export function decodeTga(bytes: Uint8Array, file: string): Image {
  const check = (sound: boolean | undefined, fault: string) => {
    if (!sound) throw damagedImage(file, "TGA", fault);
  };
  const word = (at: number) => bytes[at] | (bytes[at + 1] << 8);
  check(bytes.length >= HEADER_BYTES, "it is cut short");
  const kind = bytes[2] & ~RUN_LENGTH;
  const packed = bytes[2] !== kind;
  const [mapFirst, mapCount, mapDepth] = [word(3), bytes[1] ? word(5) : 0, bytes[7]];
  const [width, height, depth, flags] = [word(12), word(14), bytes[16], bytes[17]];
  check(DEPTHS[kind]?.includes(depth), `there is no type ${bytes[2]} of ${depth} bits`);
  check(kind !== MAPPED || DEPTHS[TRUE_COLOR].includes(mapDepth), "its colour map is unusable");
  checkImageSize(file, width, height);

  const pixelBytes = (depth + 7) >> 3;
  const entryBytes = (mapDepth + 7) >> 3;
  const mapStart = HEADER_BYTES + bytes[0];
  let at = mapStart + mapCount * entryBytes;
  check(((bytes.length - at) / pixelBytes) * (packed ? LONGEST_RUN : 1) >= width * height, "it is cut short");

  const rgba = new Uint8Array(4 * width * height);
  for (let pixel = 0; pixel < width * height; ) {
    const packet = packed ? bytes[at++] : LONGEST_RUN - 1;
    const repeats = packet >= LONGEST_RUN;
    const count = Math.min((packet % LONGEST_RUN) + 1, width * height - pixel);
    const end = at + (repeats ? 1 : count) * pixelBytes;
    check(end <= bytes.length, "it is cut short");
    for (const last = pixel + count; pixel < last; pixel++, at += repeats ? 0 : pixelBytes) {
      const x = pixel % width;
      const y = (pixel - x) / width;
      const to = 4 * ((flags & FROM_TOP ? y : height - 1 - y) * width + (flags & FROM_RIGHT ? width - 1 - x : x));
      if (kind === TRUE_COLOR) readColor(rgba, to, bytes, at, depth, flags);
      else if (kind === GREY) rgba.fill(bytes[at], to, to + 3)[to + 3] = pixelBytes === 2 ? bytes[at + 1] : 255;
      else {
        const entry = bytes[at] - mapFirst;
        check(entry >= 0 && entry < mapCount, "a pixel is outside its colour map");
        readColor(rgba, to, bytes, mapStart + entry * entryBytes, mapDepth, flags);
      }
    }
    at = end;
  }
  // Some painters declare alpha and leave it at zero throughout.
  if (rgba.every((value, index) => index % 4 < 3 || value === 0)) {
    for (let alpha = 3; alpha < rgba.length; alpha += 4) rgba[alpha] = 255;
  }
  return { width, height, rgba };
}

/** Blue comes first. Two bytes hold five bits of each colour, and one of alpha if the flags say so. */
function readColor(rgba: Uint8Array, to: number, bytes: Uint8Array, at: number, depth: number, flags: number): void {
  const bits = bytes[at] | (bytes[at + 1] << 8);
  for (let channel = 0; channel < 3; channel++) {
    rgba[to + 2 - channel] = depth > 16 ? bytes[at + channel] : Math.round((((bits >> (5 * channel)) & 31) * 255) / 31);
  }
  const isClear = depth === 16 && (flags & ALPHA_BITS) !== 0 && bits < 0x8000;
  rgba[to + 3] = depth === 32 ? bytes[at + 3] : isClear ? 0 : 255;
}
