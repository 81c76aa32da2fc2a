// Quake's BSP and PAK files, written from their specifications without the code under test.
import { floats, integers, letters, shorts } from "./binary.ts";

const [EMPTY, SOLID, WATER] = [-1, -2, -3];
const ROOM = [-128, -128, 0, 128, 128, 128];
const DOOR = [-112, 64, 0, -48, 80, 64];
/** Clip fills the room from here eastwards. */
export const CLIP_FROM = 64;
const PLAYER = [-16, -16, -24, 16, 16, 32];

/** Luxel (i, j) of each face's steady layer. The floor has a second layer, of style 5, that is all 20. */
export const luxelAt = (i: number, j: number) => 40 + 4 * i + j;

/**
 * A room with water in its half where y < 0, and a door. Textures are 16 by 16, of index 16 y + x, and lie along the
 * world's axes. `door` is the door's box. `change` may alter the lumps' records before they are joined.
 */
export function quakeBsp({ version = "BSP29", door: doorBox = DOOR, change = (_lumps) => {} } = {}) {
  const index = version === "BSP29" ? shorts : integers;
  const box = version === "BSP2" ? floats : shorts;
  const entities = `{\n"classname" "worldspawn"\n}\n{\n"classname" "info_player_start"\n"origin" "0 32 24"\n}\n{\n"classname" "func_door"\n"model" "*1"\n"targetname" "shut"\n}\n\0`;
  const pixels = Array.from({ length: 256 + 64 + 16 + 4 }, (_, at) => at % 224);
  const lumps: Record<string, number[][]> = {
    entities: [letters(entities)],
    planes: [],
    textures: [integers(1, 8), letters("Stone", 16), integers(16, 16, 40, 296, 360, 376), pixels],
    vertices: [],
    visibility: [],
    nodes: [],
    texinfo: [0, 1, 2].map((axis) => [
      ...floats(...[1, 2].flatMap((turn) => [0, 1, 2, 3].map((part) => Number(part === (axis + turn) % 3)))),
      ...integers(0, 0),
    ]),
    faces: [],
    lighting: [],
    clipnodes: [],
    leaves: [SOLID, EMPTY, WATER].map((contents) => [
      ...integers(contents, -1),
      ...box(0, 0, 0, 0, 0, 0),
      ...index(0, 0),
      0,
      0,
      0,
      0,
    ]),
    marksurfaces: [],
    edges: [index(0, 0)],
    surfedges: [],
    models: [],
  };
  const add = (name, ...parts) => lumps[name].push(parts.flat()) - 1;
  const plane = (axis, distance) =>
    add("planes", floats(...[0, 1, 2].map((part) => Number(part === axis)), distance), integers(axis));
  const face = (bounds, side, facesUp) => {
    const [u, v] = [(side + 1) % 3, (side + 2) % 3];
    const corners = [0, 1, 2, 3].map((corner) => {
      const point = [0, 0, 0].with(side % 3, bounds[side]).with(u, bounds[corner < 2 ? u : u + 3]);
      return add("vertices", floats(...point.with(v, bounds[corner % 3 === 0 ? v : v + 3])));
    });
    if (!facesUp) corners.reverse();
    const firstEdge = lumps.surfedges.length;
    corners.forEach((from, at) => {
      const to = corners[(at + 1) % 4];
      add("surfedges", integers(at % 2 ? add("edges", index(from, to)) : -add("edges", index(to, from))));
    });
    const [width, height] = [u, v].map((axis) => (bounds[axis + 3] - bounds[axis]) / 16 + 1);
    const steady = Array.from({ length: width * height }, (_, at) => luxelAt(at % width, Math.floor(at / width)));
    const firstLuxel = lumps.lighting.flat().length;
    add("lighting", steady, side === 2 ? steady.map(() => 20) : []);
    const styles = [0, side === 2 ? 5 : 255, 255, 255];
    return add(
      "faces",
      index(plane(side % 3, bounds[side]), facesUp ? 0 : 1),
      integers(firstEdge),
      index(4, side % 3),
      styles,
      integers(firstLuxel),
    );
  };
  /** Six nodes in a chain, each with `outside` beyond one side of the box. */
  const chain = (name, bounds, outside, inside, rest = (_side): number[] => []) => {
    const root = lumps[name].length;
    for (let side = 0; side < 6; side++) {
      const next = side < 5 ? root + side + 1 : inside;
      add(
        name,
        integers(plane(side % 3, bounds[side])),
        side < 3 ? index(next, outside) : index(outside, next),
        rest(side),
      );
    }
    return root;
  };
  const model = (bounds, tree, hull, faces) =>
    add(
      "models",
      floats(...bounds.map((value, at) => value + (at < 3 ? 1 : -1)), 0, 0, 0),
      integers(tree, hull, hull, 0, 2, ...faces),
    );

  const world = chain("nodes", ROOM, ~0, 6, (side) => [...box(...ROOM), ...index(face(ROOM, side, side < 3), 1)]);
  add("nodes", integers(plane(1, 0)), index(~1, ~2), box(...ROOM), index(0, 0));
  const walkable = ROOM.with(3, CLIP_FROM).map((value, at) => value - PLAYER[at]);
  model(ROOM, world, chain("clipnodes", walkable, SOLID, EMPTY), [0, 6]);
  const door = chain("nodes", doorBox, ~1, ~0, (side) => [
    ...box(...doorBox),
    ...index(face(doorBox, side, side >= 3), 1),
  ]);
  const grown = doorBox.map((value, at) => value - PLAYER[(at + 3) % 6]);
  model(doorBox, door, chain("clipnodes", grown, EMPTY, SOLID), [6, 6]);
  change(lumps);

  let end = 4 + 8 * 15;
  const regions = Object.values(lumps).map((records) => {
    const start = end;
    end += records.flat().length;
    return [start, end - start];
  });
  const magic = version === "BSP29" ? integers(29) : letters(version);
  const bsp = Uint8Array.from([...magic, ...integers(...regions.flat()), ...Object.values(lumps).flat(2)]);
  const lit = Uint8Array.from([
    ...letters("QLIT"),
    ...integers(1),
    ...lumps.lighting.flat().flatMap((grey) => [grey, 0, 2 * grey]),
  ]);
  return { bsp, lit, regions: [[0, 124], ...regions.filter(([, length]) => length > 0)] };
}

/** The level with BSPX lumps after its own. */
export function withBspx(bsp: Uint8Array, lumps: Record<string, number[]>): Uint8Array {
  const padded = [...bsp, ...Array(-bsp.length & 3).fill(0)];
  const entries = Object.entries(lumps);
  let end = padded.length + 8 + 32 * entries.length;
  const directory = entries.flatMap(([name, { length }]) => {
    end += length;
    return [...letters(name, 24), ...integers(end - length, length)];
  });
  return Uint8Array.from(
    [padded, letters("BSPX"), integers(entries.length), directory, ...Object.values(lumps)].flat(),
  );
}

export function pak(files: Record<string, Uint8Array>): Uint8Array {
  let end = 12;
  const directory = Object.entries(files).flatMap(([name, { length }]) => {
    end += length;
    return [...letters(name, 56), ...integers(end - length, length)];
  });
  const header = [...letters("PACK"), ...integers(end, directory.length)];
  return new Uint8Array(Buffer.concat([Uint8Array.from(header), ...Object.values(files), Uint8Array.from(directory)]));
}
