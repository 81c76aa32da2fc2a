// An edit to a level's lights changes only these tables, so the others need not be checked or uploaded again.
import { haveSameBytes } from "../formats/same-bytes.ts";
import { columnsOf, TABLE_NAMES, type TableName, type Tables, valuesOf } from "./tables.ts";

/** No other table refers to them. */
export const LIGHT_TABLES: readonly TableName[] = [
  "lightmaps",
  "luxels",
  "luxelGains",
  "luxelDirections",
  "lightGrid",
  "gridPoints",
  "gridKeyLights",
  "gridStyles",
];

export function haveSameUnlitTables(a: Tables, b: Tables): boolean {
  const isSame = (name: TableName) =>
    columnsOf(name).every(([key]) => haveSameBytes(valuesOf(a, name, key), valuesOf(b, name, key)));
  return TABLE_NAMES.every((name) => LIGHT_TABLES.includes(name) || isSame(name));
}
