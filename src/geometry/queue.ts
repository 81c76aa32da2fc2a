/** A binary heap of numbers, least key first, that allocates only to grow. */
export class Queue {
  size = 0;
  private readonly values: number[] = [];
  private readonly keys: number[] = [];

  get minKey(): number {
    return this.keys[0];
  }

  push(value: number, key: number): void {
    const { values, keys } = this;
    let at = this.size++;
    for (let parent = (at - 1) >> 1; at > 0 && keys[parent] > key; parent = (at - 1) >> 1) {
      values[at] = values[parent];
      keys[at] = keys[parent];
      at = parent;
    }
    values[at] = value;
    keys[at] = key;
  }

  pop(): number {
    const { values, keys } = this;
    const smallest = values[0];
    const last = --this.size;
    let at = 0;
    for (let child = 1; child < last; child = 2 * at + 1) {
      if (child + 1 < last && keys[child + 1] < keys[child]) child++;
      if (keys[child] >= keys[last]) break;
      values[at] = values[child];
      keys[at] = keys[child];
      at = child;
    }
    values[at] = values[last];
    keys[at] = keys[last];
    return smallest;
  }
}
