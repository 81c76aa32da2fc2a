import { packSections, storedSection } from "./container.ts";
import type { Level } from "./level.ts";
import { SectionMemo } from "./section-memo.ts";
import { columnsOf, TABLE_NAMES, valuesOf } from "./tables.ts";

export type WriteMemo = SectionMemo<ReturnType<typeof storedSection>>;

export function writeLevel(level: Level, memo: WriteMemo = new SectionMemo()): Uint8Array<ArrayBuffer> {
  const { entities, materials, meshes, sprites } = level;
  const objects = JSON.stringify({ entities, materials, meshes, sprites });
  const sections = new Map<string, Uint8Array>([["objects", new TextEncoder().encode(objects)]]);
  for (const table of TABLE_NAMES) {
    for (const [key, { type, width }] of columnsOf(table)) {
      const { buffer, byteOffset, byteLength } = valuesOf(level, table, key);
      const bytes = new Uint8Array(buffer, byteOffset, byteLength);
      const name = `${table}.${key}`;
      sections.set(...memo.convert(name, bytes, () => storedSection(name, bytes, width * type.BYTES_PER_ELEMENT)));
    }
  }
  return packSections(sections);
}
