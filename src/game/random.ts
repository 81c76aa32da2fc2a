import { RANDOM_STRIDE, randomFrom } from "../geometry/random.ts";
import type { RandomNumbers } from "./contract/entity.ts";

/** Its whole state is one integer, which a save holds. */
export class Random implements RandomNumbers {
  constructor(public seed: number) {
    this.seed = seed | 0;
  }

  between(min: number, max: number): number {
    return min + (max - min) * this.next();
  }

  chance(probability: number): boolean {
    return this.next() < probability;
  }

  private next(): number {
    this.seed = (this.seed + RANDOM_STRIDE) | 0;
    return randomFrom(this.seed);
  }
}
