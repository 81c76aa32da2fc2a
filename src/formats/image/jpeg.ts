import jpeg from "jpeg-js";
import { checkImageSize, damagedImage, type Image, MAX_IMAGE_PIXELS } from "./image.ts";

/** Even a flat picture spends a bit on each block of 64 pixels. */
const MOST_PIXELS_A_BYTE = 512;

export function decodeJpeg(bytes: Uint8Array, file: string): Image {
  let image: Image;
  try {
    const maxResolutionInMP = Math.min(MAX_IMAGE_PIXELS, bytes.length * MOST_PIXELS_A_BYTE) / 1e6;
    const { width, height, data } = jpeg.decode(bytes, {
      useTArray: true,
      maxResolutionInMP,
      maxMemoryUsageInMB: 1024,
    });
    image = { width, height, rgba: data };
  } catch (error) {
    throw damagedImage(file, "JPEG", error);
  }
  checkImageSize(file, image.width, image.height);
  return image;
}
