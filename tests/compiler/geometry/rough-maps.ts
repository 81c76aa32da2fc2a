// Maps that strain the tolerances.
import { seededRandom } from "../../../src/geometry/random.ts";
import { add, type Vector } from "../../../src/geometry/vector.ts";
import {
  entity,
  extrusion,
  type GeneratedMap,
  generateMap,
  mapText,
  playerStart,
  polyhedron,
  prism,
  room,
} from "../../support/maps.ts";

function movePoints(map: GeneratedMap, move: (point: Vector) => Vector): GeneratedMap {
  const spell = (text: string) => move(text.trim().split(" ").map(Number) as unknown as Vector).join(" ");
  const text = map.text.replace(/(?<=\( )[^)]*(?= \))|(?<="origin" ")[^"]*/g, spell);
  return { ...map, text, eyes: map.eyes.map(move) };
}

/** Every point is off by up to `noise`, so nothing that should be coplanar quite is. */
export function shakenMap(seed: number, noise: number): GeneratedMap {
  const random = seededRandom(seed);
  const shake = () => (2 * random() - 1) * noise;
  return movePoints(generateMap(seed, [2, 2, 2]), (point) => add(point, [shake(), shake(), shake()]));
}

/** Turned off every axis, moved far out, and rounded as an editor rounds. */
export function turnedMap(seed: number): GeneratedMap {
  const turn = (a: number, b: number, angle: number) => [
    a * Math.cos(angle) - b * Math.sin(angle),
    a * Math.sin(angle) + b * Math.cos(angle),
  ];
  return movePoints(generateMap(seed, [2, 2, 2]), ([x0, y0, z0]) => {
    const [x, y1] = turn(x0, y0, seed);
    const [y, z] = turn(y1, z0, 0.3 * seed);
    return [x + 60000, y - 60000, z + 30000].map((value) => Number(value.toFixed(4))) as unknown as Vector;
  });
}

function hall(world: string[], detail: string[]): GeneratedMap {
  const eyes: Vector[] = [
    [40, 40, 200],
    [256, 256, 220],
    [470, 100, 180],
  ];
  const [min, max]: Vector[] = [
    [0, 0, 0],
    [512, 512, 256],
  ];
  return {
    text: mapText([...room(min, max), ...world], [playerStart(eyes[1]), entity("func_detail", {}, detail)]),
    eyes,
    min,
    max,
  };
}

/** A floor of triangular columns whose tops differ by up to `relief`. */
export function terrainMap(seed: number, relief: number): GeneratedMap {
  const random = seededRandom(seed);
  const grid = Array.from(
    { length: 81 },
    (_, at): Vector => [64 * (at % 9), 64 * Math.floor(at / 9), 32 + relief * random()],
  );
  const squares = grid.map((_, at) => at).filter((at) => at % 9 < 8 && at < 72);
  const columns = squares
    .flatMap((at) => [
      [at, at + 1, at + 9],
      [at + 1, at + 10, at + 9],
    ])
    .map((triangle) => {
      const tops = triangle.map((at) => grid[at]);
      const corners = [...tops, ...tops.map(([x, y]): Vector => [x, y, 0])];
      return polyhedron(corners, [
        [0, 1, 2],
        [3, 4, 5],
        [0, 3, 4],
        [1, 4, 5],
        [2, 5, 3],
      ]);
    });
  return seed % 2 ? hall(columns, []) : hall([], columns);
}

/** Thin prisms that cross at all angles, and a fan of slabs that are very nearly parallel. */
export function splinterMap(seed: number): GeneratedMap {
  const random = seededRandom(seed);
  const splinters = Array.from({ length: 14 }, () => {
    const [x, y, toX, toY] = [0, 0, 0, 0].map(() => 512 * random());
    return prism(
      [
        [x, y],
        [toX, toY],
        [toX + 2 * random() + 0.5, toY - 2 * random() - 0.5],
      ],
      0,
      20 + 100 * random(),
    );
  });
  const slabs = Array.from({ length: 8 }, (_, at) => {
    const tilt = () => 128 + 0.1 * random() ** 3;
    return extrusion(
      [
        [60 * at, 300, tilt()],
        [60 * at + 120, 300, tilt()],
        [60 * at, 420, tilt()],
      ],
      [0, 0, 8],
    );
  });
  return seed % 2 ? hall([...splinters, ...slabs], []) : hall(slabs, splinters);
}
