import { InputError } from "./diagnostics.ts";

/** Red, green and blue for each of 256 indices. */
export type Palette = Uint8Array;
export const PALETTE_BYTES = 768;
export const FIRST_FULLBRIGHT = 224;

export function parsePalette(bytes: Uint8Array, file: string): Palette {
  if (bytes.length === PALETTE_BYTES) return bytes;
  throw new InputError({ file }, `a palette is ${PALETTE_BYTES} bytes of red, green and blue, not ${bytes.length}`);
}

/** Each is a number of indices, then colours spread evenly over them. They are picked by eye, by the hue of each row. */
const RAMPS: readonly (readonly number[])[] = [
  [16, 0x000000, 0xececec], // grey
  [16, 0x100c08, 0x907024], // brown
  [16, 0x0c0c10, 0x8c8cc8], // slate
  [16, 0x000000, 0x6c6c10], // olive
  [16, 0x080000, 0x800000], // red
  [16, 0x141400, 0x584008, 0xb06824], // ochre
  [16, 0x241408, 0x904834, 0xfcec20], // copper to gold
  [16, 0x0c0800, 0x785040, 0xe0b098], // skin
  [16, 0xac8ca4, 0x100808], // mauve
  [16, 0xbc74a0, 0x100808], // rose
  [16, 0xdcc4b8, 0x6c5848, 0x100c08], // beige
  [16, 0x70847c, 0x080c08], // grey green
  [16, 0xfcf01c, 0x785808, 0x0c0800], // yellow
  [16, 0x0000fc, 0x303088, 0x0c0c10], // blue
  [16, 0x2c0000, 0xbc3c14, 0xf8d48c], // fire
  [4, 0xa87c3c, 0xe8e058], // sand
  [3, 0x80c0fc, 0xd8fcfc], // ice
  [5, 0x680000, 0xfc0000], // bright red
  [3, 0xfcf494, 0xfcfcfc], // white heat
  [1, 0xa05c54, 0xa05c54], // the hole in a fence
];

/** Stands in for Quake's palette, which is the game's to give: the same ramps in the same rows, in colours of our own. */
export function approximatePalette(): Palette {
  const colors = RAMPS.flatMap(([count, ...stops]) =>
    Array.from({ length: count }, (_, step) => {
      const place = (step / Math.max(1, count - 1)) * (stops.length - 1);
      const stop = Math.min(Math.floor(place), stops.length - 2);
      return [16, 8, 0].map((shift) => {
        const [from, to] = [(stops[stop] >> shift) & 255, (stops[stop + 1] >> shift) & 255];
        return Math.round(from + (to - from) * (place - stop));
      });
    }),
  );
  return Uint8Array.from(colors.flat());
}
