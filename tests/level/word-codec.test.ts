import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { Log } from "../../src/compiler/log.ts";
import { seededRandom } from "../../src/geometry/random.ts";
import { packSections, storedSection, unpackSections } from "../../src/level/container.ts";
import { readLevel } from "../../src/level/read.ts";
import { packWords, unpackWords } from "../../src/level/word-codec.ts";
import { writeLevel } from "../../src/level/write.ts";
import { openFile } from "../../tools/node/compile.ts";
import { projectPath } from "../../tools/node/project.ts";
import { expectRefusedOrSound, mutate } from "../support/binary.ts";

/** Runs, steps at the edges of each code's reach, changes of sign, earlier words and noise. */
function awkwardWords(seed, stride) {
  const random = seededRandom(seed);
  const below = (count) => Math.floor(random() * count);
  const words = new Int32Array(below(3000));
  for (let at = 0; at < words.length; ) {
    const kind = below(5);
    for (let left = kind === 0 ? [1, 28, 29, 256, 257][below(5)] : 1; left > 0; left--, at++) {
      const above = words[at - stride] ?? 0;
      const step = [24, 2048, 32768][below(3)] * (below(2) ? 1 : -1) + below(3) - 1;
      words[at] = [above, above + step, above ^ (1 << 31), words[below(at)], below(2 ** 32)][kind];
    }
  }
  return words;
}

const fileOf = (...sections) => packSections(new Map(sections));

describe("packed sections", () => {
  it("give back every word", () => {
    for (let seed = 0; seed < 200; seed++) {
      const stride = [1, 2, 3, 8][seed % 4];
      const words = awkwardWords(seed, stride);
      const back = new Int32Array(words.length);
      expect(unpackWords(back, packWords(words, stride), stride)).toBe(true);
      expect(Buffer.from(back.buffer).equals(Buffer.from(words.buffer))).toBe(true);
    }
  });

  it("are read as the format's description says", () => {
    const codes = [205, 225, 255, 4, 3, 2, 1, 253, 254, 0, 128, 169, 1, 252, 0];
    const words = new Int32Array(8);
    expect(unpackWords(words, Uint8Array.from(codes), 1)).toBe(true);
    const stepped = 0x81020304 - 32768;
    expect([...new Uint32Array(words.buffer)]).toEqual([
      5,
      5,
      5,
      0x01020304,
      0x81020304,
      stepped,
      stepped + 257,
      stepped + 257,
    ]);
  });

  it("keep bytes that do not fill whole words, wherever they lie", () => {
    const bytes = new Uint8Array(1000).map((_, at) => at % 3).subarray(1, 994);
    const stored = storedSection("a", bytes, 3);
    expect(stored[1].length).toBeLessThan(100);
    expect(unpackSections(fileOf(stored), "a.level").get("a")).toEqual(bytes);
  });

  it("cannot ask for more memory than their codes could fill", () => {
    const [name, packed] = storedSection("a", new Uint8Array(4000), 4);
    new Uint32Array(packed.buffer, 0, 1).set([2 ** 29]);
    const before = process.memoryUsage().arrayBuffers;
    expect(() => unpackSections(fileOf([name, packed]), "a.level")).toThrow("section a~ does not unpack");
    expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(2 ** 20);
  });

  it("with seeded damage are refused, or have the length that they state", async () => {
    await expectRefusedOrSound(400, (seed) => {
      const [name, packed] = storedSection("a", new Uint8Array(awkwardWords(1, 2).buffer), 8);
      const damaged = mutate(packed, [[0, seed % 3 === 0 ? 8 : packed.length]], seed);
      const { length } = unpackSections(fileOf([name, damaged]), "a.level").get("a");
      expect(length).toBe(Buffer.from(damaged).readUint32LE(0));
    });
  });

  it("make the first room a third of its plain size, and no larger when gzipped", async () => {
    const { level } = await openFile(projectPath("maps/room.map"), { light: "fast", threads: 1 }, new Log());
    const packed = writeLevel(level);
    const plain = packSections(unpackSections(packed, "room.level"));
    expect(packed.length).toBeLessThan(plain.length / 3);
    expect(gzipSync(packed).length).toBeLessThan(gzipSync(plain).length);
    expect(Buffer.from(readLevel(packed, "room.level").texels.color).equals(level.texels.color)).toBe(true);
  });
});
