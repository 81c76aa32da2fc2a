import type { Table } from "./tables.ts";

/** Grid point p has the rows of `gridStyles` that `rows` lists from `firsts[p]` up to `firsts[p + 1]`. */
export function stylesByPoint({ point, count }: Table<"gridStyles">, pointCount: number) {
  const firsts = new Int32Array(pointCount + 1);
  for (let row = 0; row < count; row++) firsts[point[row]]++;
  for (let index = 1; index <= pointCount; index++) firsts[index] += firsts[index - 1];
  const rows = new Int32Array(count);
  for (let row = count - 1; row >= 0; row--) rows[--firsts[point[row]]] = row;
  return { firsts, rows };
}
