// Writes .map text for tests. A brush or an entity is a string, and `mapText` joins them into a file.
import { seededRandom } from "../../src/geometry/random.ts";
import { add, cross, dot, subtract, type Vector } from "../../src/geometry/vector.ts";

/** One name for every side, or a name for each outward normal (which is not of unit length). */
export type Texturing = string | ((normal: Vector) => string);
export type Keys = Record<string, string | number | Vector>;

/** The convex brush with these corners. Each face lists three of its corners, in any order. */
export function polyhedron(corners: Vector[], faces: number[][], texture: Texturing = "wall"): string {
  const sum = corners.reduce(add);
  const middle: Vector = [sum[0] / corners.length, sum[1] / corners.length, sum[2] / corners.length];
  const sides = faces.map((face) => {
    let [a, b, c] = face.map((index) => corners[index]);
    if (dot(cross(subtract(a, b), subtract(c, b)), subtract(b, middle)) < 0) [a, c] = [c, a];
    const name = typeof texture === "string" ? texture : texture(cross(subtract(a, b), subtract(c, b)));
    return `${[a, b, c].map((point) => `( ${point.join(" ")} )`).join(" ")} ${name} 0 0 0 1 1`;
  });
  return `{\n${sides.join("\n")}\n}`;
}

/** The convex polygon `base` swept along `sweep`. */
export function extrusion(base: Vector[], sweep: Vector, texture?: Texturing): string {
  const count = base.length;
  const walls = base.map((_, index) => [index, (index + 1) % count, index + count]);
  const corners = [...base, ...base.map((corner) => add(corner, sweep))];
  return polyhedron(corners, [...walls, [0, 1, 2], [count, count + 1, count + 2]], texture);
}

/** An upright prism on a convex outline of [x, y] points. */
export function prism(outline: number[][], bottom: number, top: number, texture?: Texturing): string {
  const base = outline.map(([x, y]): Vector => [x, y, bottom]);
  return extrusion(base, [0, 0, top - bottom], texture);
}

export function box([x0, y0, z0]: Vector, [x1, y1, z1]: Vector, texture?: Texturing): string {
  const outline = [x0, x1, x1, x0].map((x, corner) => [x, corner < 2 ? y0 : y1]);
  return prism(outline, z0, z1, texture);
}

/** A ramp that fills half of the box and rises towards `rises`. */
export function wedge(min: Vector, max: Vector, rises: "+x" | "-x" | "+y" | "-y" = "+x", texture?: Texturing): string {
  const axis = rises[1] === "x" ? 0 : 1;
  const [low, high] = rises[0] === "+" ? [min[axis], max[axis]] : [max[axis], min[axis]];
  const at = (along: number, z: number): Vector => (axis === 0 ? [along, min[1], z] : [min[0], along, z]);
  const sweep: Vector = axis === 0 ? [0, max[1] - min[1], 0] : [max[0] - min[0], 0, 0];
  return extrusion([at(low, min[2]), at(high, min[2]), at(high, max[2])], sweep, texture);
}

/** Six walls round the open box from min to max, in the order -x, +x, -y, +y, floor, ceiling. */
export function room(min: Vector, max: Vector, texture?: Texturing, thickness = 16): string[] {
  return [0, 1, 2].flatMap((axis) =>
    [min[axis] - thickness, max[axis]].map((start) => {
      const from = min.map((value, index) => (index === axis ? start : value - thickness));
      const to = max.map((value, index) => (index === axis ? start : value) + thickness);
      return box([from[0], from[1], from[2]], [to[0], to[1], to[2]], texture);
    }),
  );
}

/** The box from min to max, less the box `hole`: a wall with a doorway or a window, or a floor with a hatch. */
export function boxWithHole(min: Vector, max: Vector, hole: [Vector, Vector], texture?: Texturing): string[] {
  const from: [number, number, number] = [...min];
  const to: [number, number, number] = [...max];
  const brushes: string[] = [];
  for (const axis of [0, 1, 2]) {
    const moved = (point: Vector, value: number) => point.with(axis, value) as [number, number, number];
    if (hole[0][axis] > from[axis]) brushes.push(box(from, moved(to, hole[0][axis]), texture));
    if (hole[1][axis] < to[axis]) brushes.push(box(moved(from, hole[1][axis]), to, texture));
    from[axis] = Math.max(from[axis], hole[0][axis]);
    to[axis] = Math.min(to[axis], hole[1][axis]);
  }
  return brushes;
}

export function entity(classname: string, keys: Keys = {}, brushes: string[] = []): string {
  const lines = Object.entries({ classname, ...keys }).map(([key, value]) => `"${key}" "${[value].flat().join(" ")}"`);
  return ["{", ...lines, ...brushes, "}"].join("\n");
}

export function playerStart(origin: Vector, angle = 0): string {
  return entity("info_player_start", { origin, angle });
}

export function mapText(worldBrushes: string[], entities: string[] = [], worldKeys: Keys = {}): string {
  return `${[entity("worldspawn", worldKeys, worldBrushes), ...entities].join("\n")}\n`;
}

/** A sealed room, open from (-256, -256, 0) to (256, 256, 192), with the player at (0, 0, 24). */
export function roomMap(brushes: string[] = [], entities: string[] = [], worldKeys: Keys = {}): string {
  const walls = room([-256, -256, 0], [256, 256, 192]);
  return mapText([...walls, ...brushes], [playerStart([0, 0, 24]), ...entities], worldKeys);
}

export interface GeneratedMap {
  readonly text: string;
  /** A point in each room, 64 above its floor and at least 24 from every brush. A light stands at each. */
  readonly eyes: Vector[];
  /** The open box that holds all the rooms. */
  readonly min: Vector;
  readonly max: Vector;
}

const ROOM_SIZE: Vector = [320, 320, 192];

/** A sealed grid of rooms, joined by doorways and hatches, with ramps, pools and off-grid pillars and rocks. */
export function generateMap(seed: number, counts: Vector = [3, 3, 2]): GeneratedMap {
  const random = seededRandom(seed);
  const between = (low: number, high: number) => low + random() * (high - low);
  const onGrid = (low: number, high: number) => 16 * Math.round(between(low, high) / 16);
  const texture = () => ["wall", "brick", "stone"][Math.floor(random() * 3)];
  const max: Vector = [counts[0] * ROOM_SIZE[0], counts[1] * ROOM_SIZE[1], counts[2] * ROOM_SIZE[2]];
  const world = room([0, 0, 0], max);
  const detail: string[] = [];
  const eyes: Vector[] = [];

  for (let index = 0; index < counts[0] * counts[1] * counts[2]; index++) {
    const place = [
      index % counts[0],
      Math.floor(index / counts[0]) % counts[1],
      Math.floor(index / counts[0] / counts[1]),
    ];
    const at = (x: number, y: number, z: number) =>
      add([x, y, z], [place[0] * ROOM_SIZE[0], place[1] * ROOM_SIZE[1], place[2] * ROOM_SIZE[2]]);
    const [start, width, height] = [onGrid(96, 144), onGrid(64, 96), onGrid(96, 144)];
    const wall = (min: Vector, hole: [Vector, Vector]) => {
      world.push(
        ...(random() < 0.8 ? boxWithHole(min, at(...ROOM_SIZE), hole, texture()) : [box(min, at(...ROOM_SIZE))]),
      );
    };
    if (place[0] + 1 < counts[0]) wall(at(304, 0, 0), [at(304, start, 0), at(320, start + width, height)]);
    if (place[1] + 1 < counts[1]) wall(at(0, 304, 0), [at(start, 304, 0), at(start + width, 320, height)]);
    if (place[2] + 1 < counts[2]) wall(at(0, 0, 176), [at(208, start, 176), at(272, start + width, 192)]);
    eyes.push(at(160, 160, 64));

    for (const [x, y] of [56, 248].flatMap((x) => [56, 248].map((y) => [x, y]))) {
      const brushes = random() < 0.6 ? detail : world;
      const kind = random();
      if (kind < 0.3) {
        const [sides, radius, turn] = [3 + Math.floor(random() * 6), between(16, 64), random()];
        const base = Array.from({ length: sides }, (_, corner) => {
          const angle = (2 * Math.PI * (corner + turn)) / sides;
          return at(x + radius * Math.cos(angle), y + radius * Math.sin(angle), 0);
        });
        brushes.push(extrusion(base, [between(-8, 8), between(-8, 8), between(32, 190)], texture()));
      } else if (kind < 0.5) {
        brushes.push(wedge(at(x - 48, y - 32, 0), at(x + 48, y + 32, onGrid(16, 96)), random() < 0.5 ? "+x" : "-y"));
      } else if (kind < 0.75) {
        for (let rock = 0; rock < 2; rock++) {
          const corners = [0, 1, 2, 3].map(() => at(x + between(-60, 60), y + between(-60, 60), between(-8, 120)));
          const faces = [0, 1, 2, 3].map((first) => [first, (first + 1) % 4, (first + 2) % 4]);
          brushes.push(polyhedron(corners, faces, texture()));
        }
      } else if (kind < 0.82) world.push(box(at(x - 56, y - 56, 0), at(x + 56, y + 56, 32), "*water"));
    }
  }
  const lights = eyes.map((origin) => entity("light", { origin }));
  const entities = [playerStart(add(eyes[0], [0, 0, -40])), ...lights, entity("func_detail", {}, detail)];
  return { text: mapText(world, entities), eyes, min: [0, 0, 0], max };
}
