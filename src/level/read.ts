import { InputError } from "../formats/diagnostics.ts";
import { unpackSections } from "./container.ts";
import { check, LevelFault } from "./fault.ts";
import type { Level } from "./level.ts";
import { parseObjects } from "./objects.ts";
import { SectionMemo } from "./section-memo.ts";
import { type ColumnValues, columnsOf, TABLE_NAMES, type TableName, type Tables } from "./tables.ts";
import { validateLevel } from "./validate.ts";

/** A table with no sections is empty, which lets later versions of the format add tables. */
function viewTable(name: TableName, sections: Map<string, Uint8Array>) {
  const table: Record<string, number | ColumnValues> = {};
  for (const [key, { type, width }] of columnsOf(name)) {
    const { buffer, byteOffset, length } = sections.get(`${name}.${key}`) ?? new Uint8Array();
    const count = length / (width * type.BYTES_PER_ELEMENT);
    table.count ??= count;
    check(Number.isInteger(count) && count === table.count, `section ${name}.${key} has the wrong size`);
    table[key] = new type(buffer as ArrayBuffer, byteOffset, count * width);
  }
  return table;
}

/** The level's tables may be views of `bytes`, which must not change afterwards. */
export function readLevel(bytes: Uint8Array, file: string): Level {
  return levelOf(unpackSections(bytes, file), file);
}

/** A `readLevel` for one build of a level after another. What an edit left alone is not unpacked or checked again. */
export function buildReader(): typeof readLevel {
  const memo = new SectionMemo<Uint8Array | undefined>();
  let last: Level | undefined;
  return (bytes, file) => {
    last = levelOf(unpackSections(bytes, file, memo), file, last);
    return last;
  };
}

function levelOf(sections: Map<string, Uint8Array>, file: string, earlier?: Level): Level {
  try {
    const tables = Object.fromEntries(TABLE_NAMES.map((name) => [name, viewTable(name, sections)]));
    const level = { ...(tables as Tables), ...parseObjects(sections.get("objects")) };
    validateLevel(level, earlier);
    return level;
  } catch (error) {
    if (error instanceof LevelFault) throw new InputError({ file }, `the level is damaged: ${error.message}`);
    throw error;
  }
}
