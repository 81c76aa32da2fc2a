// Doom WADs, written from the format's specification without the code under test.
import { integers, letters, shorts } from "./binary.ts";

export type Lumps = [name: string, bytes: number[]][];

export function doomWad(lumps: Lumps, magic = "IWAD"): Uint8Array {
  let end = 12;
  const directory = lumps.flatMap(([name, { length }]) => {
    end += length;
    return [...integers(end - length, length), ...letters(name, 8)];
  });
  return Uint8Array.from([
    ...letters(magic),
    ...integers(lumps.length, end),
    ...lumps.flatMap(([, bytes]) => bytes),
    ...directory,
  ]);
}

/** `paint` gives a palette index, or undefined for a gap. Each pixel is a run of its own. */
export function patch(width, height, paint, left = 0, top = 0): number[] {
  const columns = Array.from({ length: width }, (_, x) => [
    ...Array.from({ length: height }, (_, y) => (paint(x, y) === undefined ? [] : [y, 1, 0, paint(x, y), 0])).flat(),
    255,
  ]);
  const starts = columns.map((_, x) => 8 + 4 * width + columns.slice(0, x).flat().length);
  return [...shorts(width, height, left, top), ...integers(...starts), ...columns.flat()];
}

/** Each texture is its width, its height, and then x, y and the patch's number for each patch. */
export function textureLump(textures: Record<string, number[]>): number[] {
  const records = Object.entries(textures).map(([name, [width, height, ...pastes]]) => [
    ...letters(name, 8),
    ...shorts(0, 0, width, height, 0, 0, pastes.length / 3),
    ...shorts(...pastes.flatMap((value, at) => (at % 3 === 2 ? [value, 1, 0] : value))),
  ]);
  const starts = records.map((_, index) => 4 + 4 * records.length + records.slice(0, index).flat().length);
  return [...integers(records.length, ...starts), ...records.flat()];
}

export const flat = (paint): number[] => Array.from({ length: 4096 }, (_, at) => paint(at % 64, at >> 6));

/** Index i is the colour (i, 255 - i, 0). */
export const PICTURES: Lumps = [
  ["PLAYPAL", Array.from({ length: 256 }, (_, index) => [index, 255 - index, 0]).flat()],
  ["PNAMES", [...integers(4), ...["COUNT", "dot", "BARS", "BLUE"].flatMap((name) => letters(name, 8))]],
  [
    "TEXTURE1",
    textureLump({
      COUNT: [16, 16, 0, 0, 0],
      PASTED: [32, 16, 0, 0, 0, 16, -4, 0, 20, 2, 1],
      BARS: [16, 16, 0, 0, 2],
      SW1TEST: [16, 16, 0, 0, 0],
      SW2TEST: [16, 16, 0, 0, 3],
      SKY1: [16, 16, 0, 0, 3],
    }),
  ],
  ["COUNT", patch(16, 16, (x, y) => 16 * y + x)],
  ["DOT", patch(1, 1, () => 77)],
  ["BARS", patch(16, 16, (x) => (x < 8 ? 200 : undefined))],
  ["BLUE", patch(16, 16, () => 99)],
  ["F_START", []],
  ["FLOOR", flat((x, y) => 16 * (y >> 2) + (x >> 2))],
  ...[1, 2, 3].map((frame): Lumps[0] => [`NUKAGE${frame}`, flat(() => 10 * frame)]),
  ["F_END", []],
  ["S_START", []],
  ...["BKEYA0", "COLUA0", "BOSSA1", "STIMA0"].map((name): Lumps[0] => [name, patch(16, 48, () => 123, 8, 48)]),
  ["S_END", []],
];

export const square = (west, south, east, north) => [
  [west, south],
  [west, north],
  [east, north],
  [east, south],
];

/**
 * A sector's `rings` have it on their right: clockwise round it, anticlockwise round a hole. Two sectors with one edge
 * share a line, whose front is the earlier one's. `lines` changes those that run "x y x y"; null leaves one out.
 */
export function levelLumps({ sectors, lines = {}, things = [[32, 64, 1]], name = "E1M1" }): Lumps {
  const made = new Map();
  sectors.forEach(({ rings }, sector) => {
    for (const ring of rings) {
      ring.forEach((from, corner) => {
        const to = ring[(corner + 1) % ring.length];
        const twin = made.get([...to, ...from].join(" "));
        if (twin) twin.sectors.push(sector);
        else made.set([...from, ...to].join(" "), { ends: [...from, ...to], sectors: [sector] });
      });
    }
  });
  const kept = [...made].filter(([key]) => lines[key] !== null).map(([key, line]) => ({ ...line, ...lines[key] }));
  const sides: number[][] = [];
  const linedefs = kept.flatMap(({ sectors, flags = 0, type = 0, tag = 0, offsets = [0, 0], ...look }, index) => {
    const { upper = "COUNT", lower = "COUNT", middle = sectors.length === 1 ? "COUNT" : "-" } = look;
    const names = [upper, lower, middle].flatMap((texture) => letters(texture, 8));
    const [front, back = -1] = sectors.map(
      (sector) => sides.push([...shorts(...offsets), ...names, ...shorts(sector)]) - 1,
    );
    return shorts(2 * index, 2 * index + 1, flags, type, tag, front, back);
  });
  const sectorBytes = sectors.flatMap(
    ({ floor = 0, ceiling = 128, below = "FLOOR", above = "FLOOR", light = 255, type = 0, tag = 0 }) => [
      ...shorts(floor, ceiling),
      ...letters(below, 8),
      ...letters(above, 8),
      ...shorts(light, type, tag),
    ],
  );
  return [
    [name, []],
    ["THINGS", things.flatMap(([x, y, type, angle = 0, flags = 7]) => shorts(x, y, angle, type, flags))],
    ["LINEDEFS", linedefs],
    ["SIDEDEFS", sides.flat()],
    ["VERTEXES", shorts(...kept.flatMap(({ ends }) => ends))],
    ["SECTORS", sectorBytes],
  ];
}

/** Square sectors of 128 in a row eastwards from the origin. A sector's `east` changes the line on that side of it. */
export function corridor(sectors, things?, name?): Lumps {
  const lines = Object.fromEntries(sectors.map(({ east }, at) => [`${128 * at + 128} 128 ${128 * at + 128} 0`, east]));
  const placed = sectors.map((sector, at) => ({ ...sector, rings: [square(128 * at, 0, 128 * at + 128, 128)] }));
  return levelLumps({ sectors: placed, lines, things, name });
}
