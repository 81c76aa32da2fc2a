// The structural shell. Rooms are boxes of air; each is wrapped in six slabs, less every room's air and every earlier
// slab. So the map is sealed whatever the rooms are, and rooms that touch open into each other.
import { type Brush, boxCorners, hull, type Point, type Side } from "./brush.ts";

const THICKNESS = 16;

interface Box {
  readonly least: Point;
  readonly most: Point;
}

export interface Room extends Box {
  /** West, east, south, north, floor, ceiling. */
  readonly linings: readonly string[];
  readonly structure: Brush[];
}

const pointOf = (along: (axis: number) => number): Point => [along(0), along(1), along(2)];
const withAxis = (point: Point, axis: number, value: number) =>
  pointOf((other) => (other === axis ? value : point[other]));
const overlap = (a: Box, b: Box, axis: number) =>
  Math.min(a.most[axis], b.most[axis]) - Math.max(a.least[axis], b.least[axis]);
const isSky = (texture: string) => texture.startsWith("sky");

function subtract(box: Box, hole: Box): Box[] {
  if ([0, 1, 2].some((axis) => overlap(box, hole, axis) <= 0)) return [box];
  const pieces: Box[] = [];
  let { least, most } = box;
  for (const axis of [0, 1, 2]) {
    if (least[axis] < hole.least[axis]) {
      pieces.push({ least, most: withAxis(most, axis, hole.least[axis]) });
      least = withAxis(least, axis, hole.least[axis]);
    }
    if (most[axis] > hole.most[axis]) {
      pieces.push({ least: withAxis(least, axis, hole.most[axis]), most });
      most = withAxis(most, axis, hole.most[axis]);
    }
  }
  return pieces;
}

function slab(room: Room, side: number): Box {
  const axis = side >> 1;
  // Growing along the earlier axes only, the six slabs close the edges and corners without overlapping.
  const grow = (point: Point, by: number) => pointOf((other) => point[other] + (other < axis ? by : 0));
  const from = side % 2 ? room.most[axis] : room.least[axis] - THICKNESS;
  return {
    least: withAxis(grow(room.least, -THICKNESS), axis, from),
    most: withAxis(grow(room.most, THICKNESS), axis, from + THICKNESS),
  };
}

/** The lining of the room that sees most of this side of a piece. */
function liningSeen(piece: Box, { normal }: Side, rooms: readonly Room[]): string | undefined {
  const axis = normal.findIndex((part) => part !== 0);
  const positive = normal[axis] > 0;
  const area = (room: Room) =>
    (positive ? room.least[axis] === piece.most[axis] : room.most[axis] === piece.least[axis])
      ? Math.max(0, overlap(piece, room, (axis + 1) % 3)) * Math.max(0, overlap(piece, room, (axis + 2) % 3))
      : 0;
  const room = rooms.reduce((best, next) => (area(next) > area(best) ? next : best));
  return area(room) > 0 ? room.linings[2 * axis + (positive ? 0 : 1)] : undefined;
}

/** A slab of sky is sky all over. Any other takes the lining of whichever room sees each side, but never sky. */
function lined(piece: Box, own: string, rooms: readonly Room[]): Brush {
  return hull(boxCorners(piece.least, piece.most)).map((bare) => {
    const seen = liningSeen(piece, bare, rooms) ?? own;
    return { ...bare, texture: isSky(own) || isSky(seen) ? own : seen };
  });
}

/** Adds each room's slabs to its `structure`. */
export function buildShell(rooms: readonly Room[]): void {
  const slabs = rooms.flatMap((room) =>
    room.linings.map((lining, side) => ({ room, lining, whole: slab(room, side) })),
  );
  // Sky goes last, so that a doorway through it is lined with stone.
  slabs.sort((a, b) => Number(isSky(a.lining)) - Number(isSky(b.lining)));
  const taken: Box[] = [...rooms];
  for (const { room, lining, whole } of slabs) {
    const pieces = taken.reduce((left, hole) => left.flatMap((box) => subtract(box, hole)), [whole]);
    room.structure.push(...pieces.map((piece) => lined(piece, lining, rooms)));
    taken.push(whole);
  }
}
