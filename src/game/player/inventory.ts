// How many of each item the player has.
import type { Catalogue } from "../catalogue.ts";
import { STEP } from "../command.ts";

export class Inventory {
  /** By name. An item that the game no longer has stays here unused, so that a save loses nothing. */
  counts: Record<string, number>;
  private readonly timed: readonly string[];

  constructor(private readonly catalogue: Catalogue) {
    const items = [...catalogue.items.values()];
    this.counts = Object.fromEntries(items.flatMap(({ name, start }) => (start ? [[name, start]] : [])));
    this.timed = items.filter(({ countsDown }) => countsDown).map(({ name }) => name);
  }

  /** Zero for a name that is no item's, since a map may ask for any. */
  count(name: string): number {
    const count = this.counts[name];
    return typeof count === "number" ? count : 0;
  }

  give(name: string, amount: number): boolean {
    const { max = Number.POSITIVE_INFINITY } = this.catalogue.item(name);
    if (this.count(name) >= max) return false;
    this.counts[name] = Math.min(this.count(name) + amount, max);
    return true;
  }

  take(name: string, amount: number): boolean {
    if (this.count(name) < amount) return false;
    this.counts[name] = this.count(name) - amount;
    return true;
  }

  countDown(): void {
    for (let index = 0; index < this.timed.length; index++) {
      const name = this.timed[index];
      if (this.count(name) > 0) this.counts[name] = Math.max(this.counts[name] - STEP, 0);
    }
  }
}
