import { columnsOf, makeTable, type TABLES, type Table, type TableName } from "../../level/tables.ts";

type Rows<Name extends TableName> = { readonly [Key in keyof (typeof TABLES)[Name]]: ArrayLike<number> };

/** Gathers runs of a table's rows, to be copied once. */
export class GrowingTable<Name extends TableName> {
  count = 0;
  private readonly runs: { first: number; rows: Readonly<Record<string, ArrayLike<number>>> }[] = [];

  constructor(private readonly name: Name) {}

  /** Returns the number of the first. */
  add(rows: Rows<Name>): number {
    const [[key, { width }]] = columnsOf(this.name);
    const run = { first: this.count, rows: rows as Record<string, ArrayLike<number>> };
    this.runs.push(run);
    this.count += run.rows[key].length / width;
    return run.first;
  }

  finish(): Table<Name> {
    const columns = columnsOf(this.name).map(([key, { type, width }]) => {
      const values = new type(this.count * width);
      for (const { first, rows } of this.runs) values.set(rows[key], first * width);
      return [key, values];
    });
    return makeTable(this.name, Object.fromEntries(columns));
  }
}
