import { seededRandom } from "../geometry/random.ts";

/** Seeded, so that every run makes the same choices. */
export class Random {
  private readonly next: () => number;

  constructor(seed: number) {
    this.next = seededRandom(seed);
  }

  between(least: number, greatest: number): number {
    return least + (greatest - least) * this.next();
  }

  chance(probability: number): boolean {
    return this.next() < probability;
  }
}
