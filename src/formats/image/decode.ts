import { InputError } from "../diagnostics.ts";
import type { Image } from "./image.ts";
import { decodeTga } from "./tga.ts";

/** In order of preference, where one name has several files. */
export const IMAGE_EXTENSIONS = [".png", ".tga", ".jpg", ".jpeg"];

/** Goes by the bytes, since files get renamed. TGA alone has no signature. Libraries load on first use. */
export async function decodeImage(bytes: Uint8Array, file: string): Promise<Image> {
  if (bytes[0] === 0x89 && bytes[1] === 0x50) return (await import("./png.ts")).decodePng(bytes, file);
  if (bytes[0] === 0xff && bytes[1] === 0xd8) return (await import("./jpeg.ts")).decodeJpeg(bytes, file);
  if (file.toLowerCase().endsWith(".tga")) return decodeTga(bytes, file);
  throw new InputError({ file }, "this is not a PNG, TGA or JPEG image; export it as one of those");
}
