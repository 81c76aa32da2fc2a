// Shadow rays from many nearby points to one light, traced together. The hierarchy is walked once, with the shaft
// that the points' box sweeps on its way to the light. A quad in the shaft casts a shadow volume, bounded by its plane
// and by the four planes through its edges and the light, and the points are tested against that four at a time.
import { ANY, QUAD_FENCE } from "./constants";
import { allQuads, childOf, HIGH, LEAF, STACK_ENTRIES, skyQuads } from "./hierarchy";
import { shadows } from "./ray";
import { Light, Quad } from "./records";
import { isHole, scene } from "./scene";
import {
  add,
  addScaled,
  allW,
  allX,
  allY,
  allZ,
  dot,
  dots,
  floatAt,
  greatest,
  greatestLane,
  HUGE,
  heightOver,
  integerAt,
  least,
  leastLane,
  minor,
  multiply,
  nextLane,
  reciprocal,
  scale,
  setFloat,
  splat,
  subtract,
  wOf,
  xOf,
  yOf,
  zOf,
} from "./vector";

/** Units by which a shadow is widened, so that no ray slips between two quads. */
const SHADOW_SLACK: f32 = 0.01;
/** A light this near a quad's plane is on it, and is not hidden by it. */
const ON_PLANE: f32 = 0.01;
/** Units short of the sky at which a sun's ray ends. */
const SKY_GAP: f32 = 0.1;

/** Four rays. */
@unmanaged
export class Group {
  /** Where they start, from the packet's centre. */
  x: v128;
  y: v128;
  z: v128;
  /** How far each goes: HUGE at first, and 0 once it is known to be in shadow. */
  limit: v128;
}

export function groupAt(groups: usize, index: i32): Group {
  return changetype<Group>(groups + ((<usize>index) << 6));
}

@unmanaged
export class Packet {
  centre: v128;
  /** A box round the starts of the live rays, from the centre. */
  low: v128;
  high: v128;
  /** A bit for each group that has a live ray. */
  live: u64;
  groups: usize;
  model: i32;
}

const stack = memory.data(STACK_ENTRIES * 4, 16);
const scratch = memory.data(16, 16);
/** The furthest that a live ray goes, in lengths of the way to a point light, or in units towards a sun. */
let furthest: f32 = 0;

/** Fits the packet's box, and `furthest` for a sun, to the live rays. */
function shrink(packet: Packet): void {
  let lowX = splat(HUGE);
  let lowY = lowX;
  let lowZ = lowX;
  let highX = splat(-HUGE);
  let highY = highX;
  let highZ = highX;
  let limit = splat(0);
  for (let rest = packet.live; rest !== 0; rest &= rest - 1) {
    const group = groupAt(packet.groups, <i32>ctz(rest));
    const away = v128.and(f32x4.eq(group.limit, splat(0)), splat(HUGE));
    lowX = least(lowX, add(group.x, away));
    lowY = least(lowY, add(group.y, away));
    lowZ = least(lowZ, add(group.z, away));
    highX = greatest(highX, subtract(group.x, away));
    highY = greatest(highY, subtract(group.y, away));
    highZ = greatest(highZ, subtract(group.z, away));
    limit = greatest(limit, group.limit);
  }
  packet.low = f32x4(leastLane(lowX), leastLane(lowY), leastLane(lowZ), 0);
  packet.high = f32x4(greatestLane(highX), greatestLane(highY), greatestLane(highZ), 0);
  furthest = greatestLane(limit);
}

/** Of the rays of a group that meet a fence, keeps those that meet no hole. */
function stoppedByFence(packet: Packet, group: Group, quad: Quad, light: v128, met: v128): v128 {
  v128.store(scratch, met);
  for (let lanes = i32x4.bitmask(met); lanes !== 0; lanes &= lanes - 1) {
    const lane = ctz(lanes);
    const values = changetype<usize>(group);
    const start = add(
      packet.centre,
      f32x4(floatAt(values, lane), floatAt(values, lane + 4), floatAt(values, lane + 8), 0),
    );
    const direction = addScaled(light, start, -wOf(light));
    const point = addScaled(start, direction, -heightOver(quad.plane, start) / dot(quad.plane, direction));
    if (isHole(quad, point)) setFloat(scratch, lane, 0);
  }
  return v128.load(scratch);
}

/** Ends the rays that the quad hides the light from, or cuts them short at it. Returns whether there were any. */
function applyQuad(packet: Packet, quad: Quad, light: v128, cutShort: bool): bool {
  const centre = packet.centre;
  const middle = scale(add(packet.low, packet.high), 0.5);
  const half = subtract(packet.high, middle);
  // Turn the plane so that the light is behind it: what is in front may be in shadow.
  const lightHeight = dot(quad.plane, light) - wOf(quad.plane) * wOf(light);
  if (abs(lightHeight) < ON_PLANE * wOf(light) + 1e-6) return false;
  const turn = v128.andnot(splat(-0.0), splat(lightHeight));
  const normal = v128.xor(quad.plane, turn);
  const centreHeight = heightOver(normal, centre);
  if (centreHeight + dot(normal, middle) + dot(f32x4.abs(normal), half) <= 0) return false;

  const x = subtract(quad.x, allX(centre));
  const y = subtract(quad.y, allY(centre));
  const z = subtract(quad.z, allZ(centre));
  const isPoint = allW(light);
  const towardsX = subtract(allX(light), multiply(isPoint, quad.x));
  const towardsY = subtract(allY(light), multiply(isPoint, quad.y));
  const towardsZ = subtract(allZ(light), multiply(isPoint, quad.z));
  const edgeX = subtract(nextLane(x), x);
  const edgeY = subtract(nextLane(y), y);
  const edgeZ = subtract(nextLane(z), z);
  const inX = v128.xor(minor(edgeY, towardsZ, edgeZ, towardsY), turn);
  const inY = v128.xor(minor(edgeZ, towardsX, edgeX, towardsZ), turn);
  const inZ = v128.xor(minor(edgeX, towardsY, edgeY, towardsX), turn);
  const sizeX = f32x4.abs(inX);
  const sizeY = f32x4.abs(inY);
  const sizeZ = f32x4.abs(inZ);
  const edge = subtract(dots(inX, inY, inZ, x, y, z), scale(add(add(sizeX, sizeY), sizeZ), SHADOW_SLACK));
  const atMiddle = dots(inX, inY, inZ, allX(middle), allY(middle), allZ(middle));
  const spread = dots(sizeX, sizeY, sizeZ, allX(half), allY(half), allZ(half));
  if (v128.any_true(f32x4.lt(add(atMiddle, spread), edge))) return false;

  const perHeight = splat(1 / abs(lightHeight));
  const isFence = quad.kind === QUAD_FENCE;
  let live = packet.live;
  let changed = splat(0);
  for (let rest = live; rest !== 0; rest &= rest - 1) {
    const group = groupAt(packet.groups, <i32>ctz(rest));
    const px = group.x;
    const py = group.y;
    const pz = group.z;
    const height = add(dots(allX(normal), allY(normal), allZ(normal), px, py, pz), splat(centreHeight));
    const distance = multiply(height, perHeight);
    let met = v128.and(f32x4.gt(distance, splat(0)), f32x4.lt(distance, group.limit));
    met = v128.and(met, f32x4.ge(dots(allX(inX), allX(inY), allX(inZ), px, py, pz), allX(edge)));
    met = v128.and(met, f32x4.ge(dots(allY(inX), allY(inY), allY(inZ), px, py, pz), allY(edge)));
    met = v128.and(met, f32x4.ge(dots(allZ(inX), allZ(inY), allZ(inZ), px, py, pz), allZ(edge)));
    met = v128.and(met, f32x4.ge(dots(allW(inX), allW(inY), allW(inZ), px, py, pz), allW(edge)));
    if (isFence) met = stoppedByFence(packet, group, quad, light, met);
    changed = v128.or(changed, met);
    const limit = cutShort ? v128.bitselect(distance, group.limit, met) : v128.andnot(group.limit, met);
    group.limit = limit;
    live ^= select<u64>(0, rest & -rest, v128.any_true(limit));
  }
  packet.live = live;
  return v128.any_true(changed);
}

/**
 * Applies the quads in the shaft until no ray is left, and returns the one that ended the last, or 0.
 * A part t of the way along, the shaft is the box from `low + t * lowStep` to `high + t * highStep`. That it overlaps
 * a node's box on one axis gives two bounds on t. One is an upper bound; the other is too if the light is abreast.
 */
function sweep(packet: Packet, light: Light, root: usize, toSky: bool): usize {
  const position = light.position;
  let top = stack + 4;
  store<usize>(stack, root);
  while (true) {
    const low = add(packet.centre, packet.low);
    const high = add(packet.centre, packet.high);
    const perLowStep = reciprocal(addScaled(position, low, -wOf(position)));
    const perHighStep = reciprocal(addScaled(position, high, -wOf(position)));
    const falling = f32x4.lt(perLowStep, splat(0));
    const abreast = v128.andnot(f32x4.lt(perHighStep, splat(0)), falling);
    const nearStart = v128.bitselect(low, high, falling);
    const nearRate = v128.bitselect(perLowStep, perHighStep, falling);
    const farStart = v128.bitselect(high, low, falling);
    const farRate = v128.bitselect(perHighStep, perLowStep, falling);
    const nearX: usize = xOf(perLowStep) < 0 ? HIGH : 0;
    const nearY: usize = yOf(perLowStep) < 0 ? HIGH : 0;
    const nearZ: usize = zOf(perLowStep) < 0 ? HIGH : 0;
    const notAbreast = v128.andnot(splat(HUGE), abreast);
    const end = splat(wOf(position) === 0 ? furthest : 1);

    let changed = false;
    while (!changed) {
      if (top === stack) return 0;
      top -= 4;
      const node = load<usize>(top);
      if ((node & LEAF) !== 0) {
        const quad = changetype<Quad>(node - LEAF);
        if (!toSky)
          changed = shadows(quad, packet.model, light.shadowChannels) && applyQuad(packet, quad, position, false);
        else if (light.skyMaterial === ANY || light.skyMaterial === integerAt(scene.surfaceMaterials, quad.surface))
          applyQuad(packet, quad, position, true);
        if (packet.live === 0) return node - LEAF;
        continue;
      }
      const a = multiply(subtract(v128.load(node + nearX), allX(nearStart)), allX(nearRate));
      const b = multiply(subtract(v128.load(node + nearY, 16), allY(nearStart)), allY(nearRate));
      const c = multiply(subtract(v128.load(node + nearZ, 32), allZ(nearStart)), allZ(nearRate));
      const enter = greatest(
        greatest(least(a, allX(notAbreast)), splat(0)),
        greatest(least(b, allY(notAbreast)), least(c, allZ(notAbreast))),
      );
      let leave = least(
        least(multiply(subtract(v128.load(node + (nearX ^ HIGH)), allX(farStart)), allX(farRate)), end),
        least(
          multiply(subtract(v128.load(node + (nearY ^ HIGH), 16), allY(farStart)), allY(farRate)),
          multiply(subtract(v128.load(node + (nearZ ^ HIGH), 32), allZ(farStart)), allZ(farRate)),
        ),
      );
      leave = least(least(leave, add(a, allX(notAbreast))), least(add(b, allY(notAbreast)), add(c, allZ(notAbreast))));
      for (let lanes = i32x4.bitmask(f32x4.le(enter, leave)); lanes !== 0; lanes &= lanes - 1) {
        store<usize>(top, childOf(node, ctz(lanes)));
        top += 4;
      }
    }
    shrink(packet);
  }
}

/** Ends each ray just short of the nearest sky, and at once where it meets none. */
function findSky(packet: Packet, light: Light): void {
  furthest = 1e7;
  sweep(packet, light, skyQuads, true);
  for (let rest = packet.live; rest !== 0; rest &= rest - 1) {
    const group = groupAt(packet.groups, <i32>ctz(rest));
    const met = v128.and(f32x4.gt(group.limit, splat(0)), f32x4.lt(group.limit, splat(HUGE)));
    group.limit = v128.and(greatest(subtract(group.limit, splat(SKY_GAP)), splat(1e-6)), met);
    if (!v128.any_true(met)) packet.live ^= rest & -rest;
  }
}

/**
 * Sets the limit of every ray in shadow to 0. The quad at `memo` is tried first, and replaced by one that ends the
 * packet: the next packet is usually nearby, and hidden by the same wall.
 */
export function traceShadows(packet: Packet, light: Light, memo: usize): void {
  const isSun = wOf(light.position) === 0;
  if (isSun) findSky(packet, light);
  if (packet.live === 0) return;
  const suspect = changetype<Quad>(load<usize>(memo));
  if (changetype<usize>(suspect) !== 0 && shadows(suspect, packet.model, light.shadowChannels)) {
    applyQuad(packet, suspect, light.position, false);
    if (packet.live === 0) return;
  }
  shrink(packet);
  const last = sweep(packet, light, allQuads, false);
  if (last !== 0) store<usize>(memo, last);
}
