// The light that comes straight from the lights, one tile and one light at a time. A light's strength at each member of
// the tile starts as if nothing were in the way, and is then cut by shadows and by dirt. A tile's light depends on no other
// tile, so after an edit to the lights only the tiles that they reach are lit again, with the result of a whole bake.

import { exists, none } from "../../../../geometry/kernels/references";
import { dot, greater, minus, normalized, plus, scaled, splat, withW } from "../../../../geometry/kernels/vector";
import { FALLOFF_MINIMUM, LIGHT_KEPT, LIGHT_REMOVED, NOWHERE } from "../constants";
import { List, newList, Records, zeroedList } from "../core/arrays";
import { plusScaled } from "../core/lanes";
import { Packet } from "../rays/packet";
import { Quad } from "../rays/quads";
import { CURVED, DIRECTED, DIRTY, IN_AIR, TWO_SIDED } from "../scene/charts";
import { Sheet } from "../scene/jobs";
import { findLights } from "../scene/light-pvs";
import { Light, scene } from "../scene/scene";
import { attenuate } from "./attenuation";
import { darkenWithDirt, recallOcclusion, sampleOcclusion } from "./dirt";
import {
  brightnessOf,
  LAYER_DIRECTION,
  LAYER_KEY_DIRECTION,
  LAYER_STYLE_DIRECTIONS,
  Layers,
  STYLE_COUNT,
} from "./layers";
import { Samples } from "./samples";
import { beginShadows, castShadows } from "./shadows";
import { forEachTile, TILE_SAMPLES, Tile, TileValues } from "./tile";
import { addTintedColors } from "./tints";

/** A light that gives a tile less than this has no edge worth smoothing. */
const FAINT: f32 = 12;

/** A sun that is behind a face by a smaller sine still lights it, as an overhead sun does a wall. */
const GRAZING: f32 = 0.01;

/** Of the current job. */
let layers = none<Layers>();
/** For each light, the quad that last hid it. */
let lastOccluders = none<List<Quad>>();
/** The lights that may reach the current tile, and the strengths of the current light on it. */
let nearLights = none<List<i32>>();
const strengths = changetype<TileValues>(memory.data(TILE_SAMPLES * 4, 16));
/** After an edit: what it did to each light, and the lights that it added or removed. */
let edits = none<List<u8>>();
let edited = none<List<i32>>();
let editedCount = 0;

/** The tests that settle a whole tile at once. */
function mayLightTile(tile: Tile, light: Light): bool {
  const sheet = tile.sheet;
  const isWanted = sheet.has(IN_AIR) ? light.lightsGrid : light.lightsSurfaces;
  if (!isWanted || (light.channels & sheet.channels) === 0) return false;
  const isBehind = light.heightOver(sheet.plane) <= (light.isSun ? -GRAZING : 0);
  if (isBehind && !light.bleeds && !sheet.has(CURVED | TWO_SIDED | IN_AIR)) return false;
  // A sun's range has no end, so its position does not matter here.
  const gap = greater(minus(f32x4.abs(minus(light.position, tile.center)), tile.halfSize), splat(0));
  return dot(gap, gap) < light.range * light.range;
}

function addColors(tile: Tile, light: Light): void {
  const colors = layers.get(light.layer);
  const isMinimum = light.falloff === FALLOFF_MINIMUM;
  for (let i = 0; i < tile.count; i++) {
    const sample = tile.members[i];
    const color = scaled(light.color, strengths[i]);
    colors[sample] = isMinimum ? greater(colors[sample], color) : plus(colors[sample], color);
  }
}

function addDirections(tile: Tile, light: Light): void {
  const brightness = brightnessOf(light.color);
  if (light.layer >= STYLE_COUNT || brightness <= 0) return;
  const isInAir = tile.sheet.has(IN_AIR);
  const directions = layers.get(isInAir && light.layer > 0 ? LAYER_STYLE_DIRECTIONS + light.layer : LAYER_DIRECTION);
  const keys = isInAir && light.layer === 0 ? layers.get(LAYER_KEY_DIRECTION) : none<List<v128>>();
  for (let i = 0; i < tile.count; i++) {
    const sample = tile.members[i];
    const toLight = normalized(light.vectorFrom(tile.samples.positions[sample]));
    directions[sample] = plusScaled(directions[sample], withW(toLight, 1), brightness * strengths[i]);
    if (!exists(keys)) continue;
    // A light next to the sample may be vastly bright, and its fourth power must still fit a float.
    const level = min<f32>((brightness * strengths[i]) / 256, 1000);
    keys[sample] = plusScaled(keys[sample], toLight, level * level * level * level);
  }
}

/** Sets `strengths` to what reaches the tile past the shadows. Returns the shadow rays, or none if nothing does. */
function shineOn(tile: Tile, index: i32): Packet {
  const light = scene.lights[index];
  if (!mayLightTile(tile, light)) return none<Packet>();
  const strongest = attenuate(strengths, tile, light);
  if (strongest <= 0) return none<Packet>();
  const isSmoothed = light.isSharp && tile.sheet.filterWidth > 0 && strongest > FAINT;
  return castShadows(strengths, tile, light, lastOccluders.from(index), isSmoothed);
}

function applyLight(tile: Tile, index: i32): void {
  const light = scene.lights[index];
  const sheet = tile.sheet;
  const rays = shineOn(tile, index);
  if (!exists(rays)) return;
  if (light.dirtScale > 0 && sheet.has(DIRTY)) darkenWithDirt(strengths, tile, light);
  if (rays.isFiltered || light.projected !== NOWHERE) addTintedColors(layers, strengths, tile, light, rays);
  else addColors(tile, light);
  if (sheet.has(DIRECTED)) addDirections(tile, light);
}

function lightTile(tile: Tile): void {
  if (tile.sheet.has(DIRTY)) sampleOcclusion(tile);
  beginShadows(tile);
  const count = findLights(nearLights, tile.center, tile.halfSize);
  for (let i = 0; i < count; i++) applyLight(tile, nearLights[i]);
}

/** The tile's light is summed again from nothing. Subtracting a removed light would leave rounding errors behind. */
function relightTile(tile: Tile): void {
  let mayChange = false;
  for (let i = 0; i < editedCount && !mayChange; i++) mayChange = mayLightTile(tile, scene.lights[edited[i]]);
  if (!mayChange) return;
  beginShadows(tile);
  const count = findLights(nearLights, tile.center, tile.halfSize);
  let changes = false;
  for (let i = 0; i < count && !changes; i++) {
    changes = edits[nearLights[i]] !== LIGHT_KEPT && exists(shineOn(tile, nearLights[i]));
  }
  if (!changes) return;
  layers.darken(tile.members, tile.count);
  recallOcclusion(tile);
  for (let i = 0; i < count; i++) if (edits[nearLights[i]] !== LIGHT_REMOVED) applyLight(tile, nearLights[i]);
}

function beginJob(dst: Layers): void {
  layers = dst;
  lastOccluders = zeroedList<Quad>(scene.lightCount);
  nearLights = newList<i32>(scene.lightCount);
}

/** Also leaves each sample's occlusion in the fourth lane of its position. */
export function sampleDirectLight(sheets: Records<Sheet>, samples: Samples): Layers {
  beginJob(Layers.create(samples.count));
  forEachTile(sheets, samples, lightTile);
  return layers;
}

/** Updates the tiles that an added or a removed light reaches. `lightEdits` has a LIGHT constant for each light. */
export function resampleDirectLight(dst: Layers, sheets: Records<Sheet>, samples: Samples, lightEdits: List<u8>): void {
  beginJob(dst);
  edits = lightEdits;
  edited = newList<i32>(scene.lightCount);
  editedCount = 0;
  for (let i = 0; i < scene.lightCount; i++) if (edits[i] !== LIGHT_KEPT) edited[editedCount++] = i;
  forEachTile(sheets, samples, relightTile);
}
