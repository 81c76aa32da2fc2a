// What Quake's models and sprites share: pictures of palette indices, which come singly or in timed groups.
import type { Chunk } from "../binary.ts";
import { checkImageSize, type Image } from "../image/image.ts";
import { indexedImage, paletteImage } from "../image/indexed.ts";
import type { Palette } from "../palette.ts";

/** Quake's game code shows ten frames a second. */
export const FRAME_SECONDS = 0.1;
const MAX_GROUP_SIZE = 1024;
const HOLE = 255;

/** A single item is a group of one. */
export type Group<Item> = readonly { readonly item: Item; readonly seconds: number }[];

/** Reads a file from front to back. */
export class Cursor {
  constructor(
    private readonly whole: Chunk,
    private at: number,
  ) {}

  take(length: number, title: string): Chunk {
    const part = this.whole.part(this.at, length, title);
    this.at += length;
    return part;
  }

  /** A group has a count, `padding` bytes and the time at which each item ends, and then the items. */
  group<Item>(title: string, padding: number, read: () => Item): Group<Item> {
    if (this.take(4, title).int32(0) === 0) return [{ item: read(), seconds: FRAME_SECONDS }];
    const header = this.take(4 + padding, title);
    const count = header.int32(0);
    if (count < 1 || count > MAX_GROUP_SIZE) throw header.damaged(`is a group of ${count}`);
    const times = this.take(4 * count, title);
    const ends = times.records(4, (at) => times.float32(at));
    return ends.map((end, index) => {
      // Some exporters write each item's length in place of its end.
      const seconds = end > (ends[index - 1] ?? 0) ? end - (ends[index - 1] ?? 0) : end;
      return { item: read(), seconds: seconds >= 0.01 && seconds <= 60 ? seconds : FRAME_SECONDS };
    });
  }

  picture(width: number, height: number, palette: Palette, hasHoles: boolean, title: string): Image {
    checkImageSize(this.whole.file, width, height);
    const indices = this.take(width * height, title).bytes;
    return indexedImage(width, height, { indices, palette: paletteImage(palette, hasHoles ? [HOLE] : []) });
  }
}

/** When each item of a run starts, and when the last ends. */
export function timeline(items: Group<unknown>): { times: number[]; seconds: number } {
  const times = [0];
  for (const { seconds } of items) times.push(times[times.length - 1] + seconds);
  return { seconds: times.pop() as number, times };
}
