import { InputError } from "../diagnostics.ts";

export interface Image {
  readonly width: number;
  readonly height: number;
  /** Red, green, blue and alpha. Rows run from the top. */
  readonly rgba: Uint8Array;
  /** One byte a pixel: 255 where it is fullbright. */
  readonly glow?: Uint8Array;
}

export const MAX_IMAGE_SIDE = 16384;
export const MAX_IMAGE_PIXELS = 8192 * 8192;

/** Call before allocating anything of the size that a header claims. */
export function checkImageSize(file: string, width: number, height: number): void {
  const problem = `the image is ${width} by ${height} pixels`;
  if (width < 1 || height < 1) throw new InputError({ file }, `${problem}; export it again`);
  if (Math.max(width, height) > MAX_IMAGE_SIDE || width * height > MAX_IMAGE_PIXELS) {
    const limits = `${MAX_IMAGE_SIDE} a side and ${MAX_IMAGE_PIXELS} in all`;
    throw new InputError({ file }, `${problem}, and the limits are ${limits}; scale it down`);
  }
}

export function damagedImage(file: string, format: string, cause: unknown): InputError {
  const detail = cause instanceof Error ? cause.message : cause;
  return new InputError({ file }, `the ${format} image is damaged (${detail}); export it again`);
}

export function paintImage(width: number, height: number, paint: (x: number, y: number) => ArrayLike<number>): Image {
  const rgba = new Uint8Array(4 * width * height).fill(255);
  for (let y = 0; y < height; y++) for (let x = 0; x < width; x++) rgba.set(paint(x, y), 4 * (y * width + x));
  return { width, height, rgba };
}
