// Adds the light that comes straight from the lights to the samples of a tile.
import { allocate, allocateZeroed } from "./arena";
import {
  FALLOFF_INVERSE,
  FALLOFF_INVERSE_SQUARE,
  FALLOFF_LINEAR,
  FALLOFF_MINIMUM,
  FALLOFF_SOFT_SQUARE,
  LAYER_COUNT,
  LAYER_DIRECTION,
  LAYER_MINIMUM,
  SHEET_AIR,
  SHEET_CURVED,
  SHEET_DIRECTED,
  SHEET_DIRTY,
  SHEET_TWO_SIDED,
  UNIT_DISTANCE,
} from "./constants";
import { measureDirt, occlusion } from "./dirt";
import { groupAt, Packet, traceShadows } from "./packet";
import { walk } from "./placement";
import { lightBits, markLights } from "./reach";
import { Light, Sheet } from "./records";
import { Samples } from "./samples";
import { lightAt, scene } from "./scene";
import { forEachTile, setLane, TILE_SAMPLES, tile, tileNormals, tilePositions } from "./tile";
import {
  add,
  addScaled,
  allX,
  allY,
  allZ,
  cross,
  dot,
  dots,
  floatAt,
  greatest,
  HUGE,
  integerAt,
  least,
  multiply,
  normalize,
  scale,
  setFloat,
  setInteger,
  setVector,
  splat,
  subtract,
  tangentOf,
  vectorAt,
  wOf,
  xOf,
  yOf,
  zOf,
} from "./vector";

/** A light that gives a tile less than this has no edge worth smoothing. */
const FAINT: f32 = 12;

/** For each layer, the address of a colour for every sample, or 0 while nothing has shone in it. */
export const layers = memory.data(LAYER_COUNT * 4, 16);
let samples: Samples = changetype<Samples>(0);
let sheet: Sheet = changetype<Sheet>(0);
/** For each light, the quad that last hid it. */
let memos: usize = 0;

const packet = changetype<Packet>(memory.data(offsetof<Packet>(), 16));
const strengths = memory.data(TILE_SAMPLES * 4, 16);
/** Four rays round each sample of the tile, placed when the first shadow's edge crosses it. */
const spreadRays = memory.data(TILE_SAMPLES * 64, 16);
let isSpread = false;

export function beginLayers(jobSamples: Samples): void {
  samples = jobSamples;
  memory.fill(layers, 0, LAYER_COUNT * 4);
  memos = allocateZeroed((<usize>scene.lightCount) << 2);
}

function layerAt(layer: i32): usize {
  if (integerAt(layers, layer) === 0) setInteger(layers, layer, <i32>allocateZeroed((<usize>samples.count) << 4));
  return <usize>integerAt(layers, layer);
}

function attenuate(light: Light, distance: v128): v128 {
  const intensity = splat(light.intensity);
  const scaled = scale(distance, light.distanceScale);
  if (light.falloff === FALLOFF_LINEAR) return greatest(subtract(intensity, scaled), splat(0));
  const softened =
    light.falloff === FALLOFF_SOFT_SQUARE ? add(scaled, splat(<f32>UNIT_DISTANCE)) : greatest(scaled, splat(1));
  const nearness = f32x4.div(splat(<f32>UNIT_DISTANCE), softened);
  if (light.falloff === FALLOFF_INVERSE) return multiply(intensity, nearness);
  const isSquare = light.falloff === FALLOFF_INVERSE_SQUARE || light.falloff === FALLOFF_SOFT_SQUARE;
  return isSquare ? multiply(intensity, multiply(nearness, nearness)) : intensity;
}

/** Fills `strengths` as if nothing cast shadows, and makes a live ray of each sample that gets any. */
function shine(light: Light): v128 {
  const isPoint = splat(wOf(light.position));
  const source = addScaled(light.position, tile.centre, -wOf(light.position));
  const rimWidth = sheet.spread * sqrt<f32>(1 - light.outerCone * light.outerCone);
  let strongest = splat(0);
  let live: u64 = 0;
  for (let i = 0; i < tile.groupCount; i++) {
    const group = groupAt(tilePositions, i);
    const normals = groupAt(tileNormals, i);
    const x = subtract(allX(source), multiply(isPoint, group.x));
    const y = subtract(allY(source), multiply(isPoint, group.y));
    const z = subtract(allZ(source), multiply(isPoint, group.z));
    const distance = add(f32x4.sqrt(dots(x, y, z, x, y, z)), splat(1e-9));
    let strength = inline.always(attenuate(light, distance));
    if ((sheet.flags & SHEET_AIR) === 0) {
      let cosine = f32x4.div(dots(x, y, z, normals.x, normals.y, normals.z), distance);
      if ((sheet.flags & SHEET_TWO_SIDED) !== 0) cosine = f32x4.abs(cosine);
      const factor = add(splat(1 - light.angleScale), scale(cosine, light.angleScale));
      strength = v128.and(multiply(strength, factor), f32x4.ge(cosine, splat(0)));
    }
    if (light.outerCone > -1) {
      const behind = f32x4.div(dots(x, y, z, allX(light.aim), allY(light.aim), allZ(light.aim)), distance);
      // The rim of the cone is blurred over the width of a luxel, or it would show their steps.
      const blur = f32x4.div(splat(rimWidth), distance);
      const within = subtract(addScaled(splat(-light.outerCone), blur, 0.5), behind);
      const share = f32x4.div(within, add(blur, splat(light.innerCone - light.outerCone + 1e-7)));
      strength = multiply(strength, least(greatest(share, splat(0)), splat(1)));
    }
    setVector(strengths, i, strength);
    strongest = greatest(strongest, strength);
    group.limit = v128.and(f32x4.gt(strength, splat(0)), splat(HUGE));
    live |= (<u64>v128.any_true(group.limit)) << i;
  }
  packet.live = live;
  return strongest;
}

function aimPacket(groups: usize, margin: f32): void {
  packet.groups = groups;
  packet.high = add(tile.half, splat(margin));
  packet.low = f32x4.neg(packet.high);
}

/** The four rays of a sample stand on a turned square, so that no two share a row or a column. */
function placeSpreadRays(): void {
  const tangent = scale(tangentOf(sheet.plane), sheet.spread);
  const bitangent = cross(sheet.plane, tangent);
  for (let i = 0; i < tile.count; i++) {
    const start = vectorAt(samples.positions, integerAt(tile.members, i));
    let offset = addScaled(scale(tangent, 0.375), bitangent, 0.125);
    for (let lane = 0; lane < 4; lane++) {
      setLane(
        groupAt(spreadRays, i),
        lane,
        subtract(walk(start, add(start, offset), sheet.plane, sheet.model), tile.centre),
      );
      offset = cross(sheet.plane, offset);
    }
  }
  isSpread = true;
}

/** Scales each strength by the share of its four rays that see the light. */
function smoothShadow(light: Light, memo: usize): void {
  if (!isSpread) placeSpreadRays();
  packet.live = 0;
  for (let i = 0; i < tile.count; i++) {
    groupAt(spreadRays, i).limit = splat(HUGE);
    packet.live |= (<u64>(floatAt(strengths, i) > 0)) << i;
  }
  aimPacket(spreadRays, sheet.spread);
  traceShadows(packet, light, memo);
  for (let i = 0; i < tile.count; i++) {
    const seen = popcnt(i32x4.bitmask(f32x4.gt(groupAt(spreadRays, i).limit, splat(0))));
    setFloat(strengths, i, floatAt(strengths, i) * 0.25 * <f32>seen);
  }
}

/** Takes the shadows out of `strengths`. Returns false if nothing is left. */
function castShadows(light: Light, memo: usize, mayHaveEdge: bool): bool {
  aimPacket(tilePositions, 0);
  traceShadows(packet, light, memo);
  if (packet.live === 0) return false;
  let lost = splat(0);
  for (let i = 0; i < tile.groupCount; i++) {
    lost = v128.or(lost, v128.and(vectorAt(strengths, i), f32x4.eq(groupAt(tilePositions, i).limit, splat(0))));
  }
  if (!v128.any_true(lost)) return true;
  if (mayHaveEdge) smoothShadow(light, memo);
  else {
    for (let i = 0; i < tile.groupCount; i++) {
      setVector(strengths, i, v128.and(vectorAt(strengths, i), f32x4.gt(groupAt(tilePositions, i).limit, splat(0))));
    }
  }
  return true;
}

function applyDirt(light: Light): void {
  for (let i = 0; i < tile.groupCount; i++) {
    let dirt = vectorAt(occlusion, i);
    const gain = light.dirtGain;
    if (gain !== 1) {
      dirt = f32x4(
        Mathf.pow(xOf(dirt), gain),
        Mathf.pow(yOf(dirt), gain),
        Mathf.pow(zOf(dirt), gain),
        Mathf.pow(wOf(dirt), gain),
      );
    }
    setVector(
      strengths,
      i,
      multiply(vectorAt(strengths, i), greatest(addScaled(splat(1), dirt, -light.dirtScale), splat(0))),
    );
  }
}

function accumulate(light: Light): void {
  const colors = layerAt(light.layer);
  const isMinimum = light.falloff === FALLOFF_MINIMUM;
  for (let i = 0; i < tile.count; i++) {
    const sample = integerAt(tile.members, i);
    const before = vectorAt(colors, sample);
    const color = scale(light.color, floatAt(strengths, i));
    setVector(colors, sample, isMinimum ? greatest(before, color) : add(before, color));
  }
  const brightness = xOf(light.color) + yOf(light.color) + zOf(light.color);
  if ((sheet.flags & SHEET_DIRECTED) === 0 || light.layer >= LAYER_MINIMUM || brightness <= 0) return;
  // The sum of directions, each as long as its light is bright, with the sum of those lengths in the spare lane.
  const directions = layerAt(LAYER_DIRECTION);
  for (let i = 0; i < tile.count; i++) {
    const sample = integerAt(tile.members, i);
    const towards = normalize(addScaled(light.position, vectorAt(samples.positions, sample), -wOf(light.position)));
    const weight = brightness * floatAt(strengths, i);
    setVector(directions, sample, addScaled(vectorAt(directions, sample), f32x4.replace_lane(towards, 3, 1), weight));
  }
}

function applyLight(index: i32): void {
  const light = lightAt(index);
  if (
    (light.channels & sheet.channels) === 0 ||
    ((sheet.flags & SHEET_AIR) === 0 ? light.lightsSurfaces : light.lightsGrid) === 0
  )
    return;
  if ((sheet.flags & (SHEET_CURVED | SHEET_TWO_SIDED | SHEET_AIR)) === 0) {
    if (dot(sheet.plane, light.position) <= wOf(sheet.plane) * wOf(light.position)) return;
  }
  const gap = greatest(subtract(f32x4.abs(subtract(light.position, tile.centre)), tile.half), splat(0));
  if (dot(gap, gap) >= light.range * light.range) return;
  const strongest = shine(light);
  if (packet.live === 0) return;
  const mayHaveEdge = light.sharp !== 0 && sheet.spread > 0 && v128.any_true(f32x4.gt(strongest, splat(FAINT)));
  if (!castShadows(light, memos + ((<usize>index) << 2), mayHaveEdge)) return;
  if (light.dirtScale > 0 && (sheet.flags & SHEET_DIRTY) !== 0) applyDirt(light);
  accumulate(light);
}

function lightTile(): void {
  if ((sheet.flags & SHEET_DIRTY) !== 0) {
    measureDirt(sheet);
    for (let i = 0; i < tile.count; i++)
      setFloat(samples.positions, 4 * integerAt(tile.members, i) + 3, floatAt(occlusion, i));
  }
  isSpread = false;
  packet.centre = tile.centre;
  packet.model = sheet.model;
  markLights(tile.centre, tile.half);
  for (let word = 0; word << 5 < scene.lightCount; word++) {
    for (let bits = integerAt(lightBits, word); bits !== 0; bits &= bits - 1) applyLight((word << 5) + ctz(bits));
    setInteger(lightBits, word, 0);
  }
}

/** Lights the samples from `first` up to `end`, which all belong to this sheet. */
export function lightSamples(ofSheet: Sheet, first: i32, end: i32): void {
  sheet = ofSheet;
  const members = allocate((<usize>(end - first)) << 2);
  for (let i = first; i < end; i++) setInteger(members, i - first, i);
  forEachTile(samples, members, end - first, lightTile);
}
