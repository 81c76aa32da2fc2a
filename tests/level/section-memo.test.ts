import { expect, it } from "vitest";
import { readLevel } from "../../src/level/read.ts";
import { SectionMemo } from "../../src/level/section-memo.ts";
import { writeLevel } from "../../src/level/write.ts";
import { compileText } from "../support/compile.ts";
import { box, roomMap } from "../support/maps.ts";

it("changes nothing that is written or read, and shares the tables that two builds have in common", async () => {
  const [writing, reading] = [new SectionMemo(), new SectionMemo()];
  const read = [];
  for (const height of [32, 48, 32]) {
    const level = await compileText(roomMap([box([64, 64, 0], [96, 96, height])]));
    const bytes = writeLevel(level, writing);
    expect(Buffer.from(bytes).equals(writeLevel(level))).toBe(true);
    read.push(readLevel(bytes, "a.level", reading));
    expect(Buffer.from(bytes).equals(writeLevel(read.at(-1)))).toBe(true);
  }
  expect(read[1].texels.color.buffer).toBe(read[0].texels.color.buffer);
  expect(read[1].vertices.position).not.toEqual(read[0].vertices.position);
});
