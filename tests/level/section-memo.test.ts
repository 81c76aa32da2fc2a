import { expect, it } from "vitest";
import { buildReader } from "../../src/level/read.ts";
import { SectionMemo } from "../../src/level/section-memo.ts";
import { writeLevel } from "../../src/level/write.ts";
import { compileText } from "../support/compile.ts";
import { box, entity, roomMap } from "../support/maps.ts";

it("changes nothing that is written or read, and shares the tables that two builds have in common", async () => {
  const [writing, readBuild] = [new SectionMemo(), buildReader()];
  const read = [];
  for (const height of [32, 48, 32]) {
    const level = await compileText(roomMap([box([64, 64, 0], [96, 96, height])]));
    const bytes = writeLevel(level, writing);
    expect(Buffer.from(bytes).equals(writeLevel(level))).toBe(true);
    read.push(readBuild(bytes, "a.level"));
    expect(Buffer.from(bytes).equals(writeLevel(read.at(-1)))).toBe(true);
  }
  expect(read[1].texels.color.buffer).toBe(read[0].texels.color.buffer);
  expect(read[1].vertices.position).not.toEqual(read[0].vertices.position);
});

it("lets no damage through in a later build, in its light or in its geometry", async () => {
  const level = await compileText(roomMap([], [entity("light", { origin: [0, 0, 96] })]), { light: "fast" });
  const readBuild = buildReader();
  readBuild(writeLevel(level), "a.level");
  const damaged = (table, key) =>
    writeLevel({ ...level, [table]: { ...level[table], [key]: level[table][key].with(0, 1e9) } });
  for (let attempt = 0; attempt < 2; attempt++) {
    expect(() => readBuild(damaged("lightmaps", "luxels"), "a.level")).toThrow("lightmaps.luxels is out of range");
    expect(() => readBuild(damaged("faces", "plane"), "a.level")).toThrow("faces.plane is out of range");
  }
});
