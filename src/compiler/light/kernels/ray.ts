// The nearest quad along one ray. A ray passes through a quad when it goes the same way round all four edges.
import { ANY, QUAD_FENCE } from "./constants";
import { allQuads, childOf, HIGH, LEAF, STACK_ENTRIES } from "./hierarchy";
import { Quad } from "./records";
import { isHole } from "./scene";
import {
  addScaled,
  allX,
  allY,
  allZ,
  dot,
  dots,
  floatAt,
  greatest,
  heightOver,
  least,
  minor,
  multiply,
  nextLane,
  reciprocal,
  splat,
  subtract,
  xOf,
  yOf,
  zOf,
} from "./vector";

/** Of the last hit, in lengths of the ray's direction. */
export let hitDistance: f32 = 0;
/** Each entry is a node or leaf, and the distance at which the ray enters its box. */
const stack = memory.data(STACK_ENTRIES * 8, 16);
const entries = memory.data(16, 16);
/** Square units by which a ray may miss an edge and still hit, so that none slips between two quads. */
const EDGE_SLACK: f32 = 0.05;

export function shadows(quad: Quad, model: i32, channels: i32): bool {
  return (quad.channels & channels) !== 0 && (quad.shadowed === ANY || quad.shadowed === model);
}

/** Returns the quad's address, or 0. The direction has length 1. Fences are passed through their holes, or anywhere. */
export function castRay(origin: v128, direction: v128, limit: f32, model: i32, fences: bool): usize {
  const inverse = reciprocal(direction);
  const ox = allX(origin);
  const oy = allY(origin);
  const oz = allZ(origin);
  const ix = allX(inverse);
  const iy = allY(inverse);
  const iz = allZ(inverse);
  const nearX: usize = xOf(inverse) < 0 ? HIGH : 0;
  const nearY: usize = yOf(inverse) < 0 ? HIGH : 0;
  const nearZ: usize = zOf(inverse) < 0 ? HIGH : 0;
  let nearest: usize = 0;
  let top = stack;
  let node = allQuads;
  while (true) {
    if ((node & LEAF) === 0) {
      const enter = greatest(
        greatest(multiply(subtract(v128.load(node + nearX), ox), ix), splat(0)),
        greatest(
          multiply(subtract(v128.load(node + nearY, 16), oy), iy),
          multiply(subtract(v128.load(node + nearZ, 32), oz), iz),
        ),
      );
      const leave = least(
        least(multiply(subtract(v128.load(node + (nearX ^ HIGH)), ox), ix), splat(limit)),
        least(
          multiply(subtract(v128.load(node + (nearY ^ HIGH), 16), oy), iy),
          multiply(subtract(v128.load(node + (nearZ ^ HIGH), 32), oz), iz),
        ),
      );
      let lanes = i32x4.bitmask(f32x4.le(enter, leave));
      if (lanes !== 0) {
        const parent = node;
        v128.store(entries, enter);
        node = childOf(parent, ctz(lanes));
        let distance = floatAt(entries, ctz(lanes));
        for (lanes &= lanes - 1; lanes !== 0; lanes &= lanes - 1) {
          const other = childOf(parent, ctz(lanes));
          const otherDistance = floatAt(entries, ctz(lanes));
          const nearer = otherDistance < distance;
          store<usize>(top, select(node, other, nearer));
          store<f32>(top, select(distance, otherDistance, nearer), 4);
          top += 8;
          node = select(other, node, nearer);
          distance = select(otherDistance, distance, nearer);
        }
        continue;
      }
    } else {
      const quad = changetype<Quad>(node - LEAF);
      const slope = dot(quad.plane, direction);
      const distance = -heightOver(quad.plane, origin) / slope;
      if (distance >= 0 && distance < limit) {
        const point = addScaled(origin, direction, distance);
        if (holds(quad, point) && shadows(quad, model, 1)) {
          if (quad.kind !== QUAD_FENCE || (fences && !isHole(quad, point))) {
            nearest = node - LEAF;
            limit = distance;
          }
        }
      }
    }
    do {
      if (top === stack) {
        hitDistance = limit;
        return nearest;
      }
      top -= 8;
    } while (load<f32>(top, 4) > limit);
    node = load<usize>(top);
  }
}

/** Whether a point of the quad's plane is inside it. */
function holds(quad: Quad, point: v128): bool {
  const ax = subtract(quad.x, allX(point));
  const ay = subtract(quad.y, allY(point));
  const az = subtract(quad.z, allZ(point));
  const bx = nextLane(ax);
  const by = nextLane(ay);
  const bz = nextLane(az);
  const normal = quad.plane;
  const turns = dots(
    minor(ay, bz, az, by),
    minor(az, bx, ax, bz),
    minor(ax, by, ay, bx),
    allX(normal),
    allY(normal),
    allZ(normal),
  );
  return i32x4.all_true(f32x4.ge(turns, splat(-EDGE_SLACK)));
}
