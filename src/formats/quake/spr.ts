// Quake's sprites: a header, and frames that each have their own size and offset.
import { Chunk } from "../binary.ts";
import { InputError } from "../diagnostics.ts";
import type { Image } from "../image/image.ts";
import type { Palette } from "../palette.ts";
import { Cursor, type Group } from "./pictures.ts";

const VERSION = 1;
const HEADER_BYTES = 36;
const MAX_FRAMES = 1024;
const MAX_OFFSET = 65536;
/** By the file's type. Quake tells apart two upright kinds and two that follow the view, which look much alike. */
const ORIENTATIONS = ["upright", "upright", "view", "fixed", "view"] as const;

export interface SprPicture {
  readonly image: Image;
  /** In pixels right of and above the origin. */
  readonly left: number;
  readonly top: number;
}

export interface Spr {
  readonly orientation: (typeof ORIENTATIONS)[number];
  readonly frames: readonly Group<SprPicture>[];
}

export function parseSpr(bytes: Uint8Array, file: string, palette: Palette): Spr {
  const header = new Chunk(bytes, file);
  if (header.text(0, 4) !== "IDSP" || header.int32(4) !== VERSION) {
    throw new InputError({ file }, `this is not a Quake sprite, which starts with "IDSP" and version ${VERSION}`);
  }
  const orientation = header.refer(ORIENTATIONS, header.int32(8), "orientation");
  const count = header.int32(24);
  if (count < 1 || count > MAX_FRAMES) throw header.damaged(`claims ${count} frames, and the limit is ${MAX_FRAMES}`);
  const cursor = new Cursor(header, HEADER_BYTES);
  const readPicture = (): SprPicture => {
    const frame = cursor.take(16, "a frame");
    const [left, top, width, height] = frame.records(4, (at) => frame.int32(at));
    if (Math.max(Math.abs(left), Math.abs(top)) > MAX_OFFSET) throw frame.damaged("is far from its origin");
    return { image: cursor.picture(width, height, palette, true, "a frame"), left, top };
  };
  return { orientation, frames: Array.from({ length: count }, () => cursor.group("a frame", 0, readPicture)) };
}
