// The light at a job's samples, kept apart by style. Few styles shine in any one job, so a layer is made when needed.
// A layer that is all dark must give the same level as a missing one, since an edit may leave one behind.

import { exists } from "../../../../geometry/kernels/references";
import { getX, getY, getZ, greater, minus, splat } from "../../../../geometry/kernels/vector";
import { LAYER_MINIMUM, LAYER_SUBTRACT } from "../constants";
import { List, newRecords, zeroedList } from "../core/arrays";

/** The layers below LAYER_MINIMUM. */
export const STYLE_COUNT = LAYER_MINIMUM;
/** The sum of the directions to the lights, each as long as its light is bright, with the sum of those lengths in w. */
export const LAYER_DIRECTION = LAYER_SUBTRACT + 1;
/** For the light grid: the same sum for the steady lights, but weighted by the fourth power, so that the strongest leads. */
export const LAYER_KEY_DIRECTION = LAYER_DIRECTION + 1;
/** For the light grid, where LAYER_DIRECTION has only the steady lights: add a style for that of its lights. */
export const LAYER_STYLE_DIRECTIONS = LAYER_KEY_DIRECTION;
export const LAYER_COUNT = LAYER_STYLE_DIRECTIONS + STYLE_COUNT;

/** A layer has a vector for each sample: as a rule, a sum of `Light.color`s. */
@unmanaged
export class Layers {
  table: List<List<v128>>;
  private sampleCount: i32;

  static create(sampleCount: i32): Layers {
    const layers = newRecords<Layers>(1)[0];
    layers.table = zeroedList<List<v128>>(LAYER_COUNT);
    layers.sampleCount = sampleCount;
    return layers;
  }

  has(layer: i32): bool {
    return exists(this.table[layer]);
  }

  /** Makes it, all dark, if it is missing. */
  get(layer: i32): List<v128> {
    if (!this.has(layer)) this.table[layer] = zeroedList<v128>(this.sampleCount);
    return this.table[layer];
  }

  /** Dark if the layer is missing. */
  at(layer: i32, sample: i32): v128 {
    return this.has(layer) ? this.table[layer][sample] : splat(0);
  }

  /** How many have been made. */
  get count(): i32 {
    let count = 0;
    for (let i = 0; i < LAYER_COUNT; i++) count += <i32>this.has(i);
    return count;
  }

  /** Takes all the light from some samples. */
  darken(samples: List<i32>, count: i32): void {
    for (let layer = 0; layer < LAYER_COUNT; layer++) {
      if (this.has(layer)) for (let i = 0; i < count; i++) this.table[layer][samples[i]] = splat(0);
    }
  }

  copy(): Layers {
    const copy = Layers.create(this.sampleCount);
    for (let i = 0; i < LAYER_COUNT; i++) if (this.has(i)) copy.table[i] = this.table[i].copy(this.sampleCount);
    return copy;
  }

  /** Minimum lights set a floor under the light at a sample, and negative lights then take from it. */
  limit(sample: i32, light: v128): v128 {
    const raised = this.has(LAYER_MINIMUM) ? greater(light, this.table[LAYER_MINIMUM][sample]) : light;
    return this.has(LAYER_SUBTRACT) ? minus(raised, this.table[LAYER_SUBTRACT][sample]) : raised;
  }
}

export function brightnessOf(color: v128): f32 {
  return getX(color) + getY(color) + getZ(color);
}
