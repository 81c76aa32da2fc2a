import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { seededRandom } from "../../src/geometry/random.ts";
import { NO_STYLE } from "../../src/level/constants.ts";
import { LEVEL_VERSION, packSections, unpackSections } from "../../src/level/container.ts";
import { plainMaterial } from "../../src/level/material.ts";
import { readLevel } from "../../src/level/read.ts";
import { makeTable, NONE } from "../../src/level/tables.ts";
import { writeLevel } from "../../src/level/write.ts";
import { expectRefusedOrSound, mutate } from "../support/binary.ts";
import { compileText } from "../support/compile.ts";
import { exercise } from "../support/imported.ts";
import { entity, generateMap, roomMap } from "../support/maps.ts";

const SOUND = new Uint8Array(readFileSync(new URL("fixtures/version-1.level", import.meta.url)));
const read = (bytes) => readLevel(bytes, "a.level");

describe("a level file", () => {
  it("gives back all that was written, wherever in memory it lies", async () => {
    const level = await compileText(generateMap(1, [2, 1, 1]).text, { light: "fast" });
    const bytes = writeLevel(level);
    const shifted = new Uint8Array(bytes.length + 3).subarray(3);
    shifted.set(bytes);
    expect(read(shifted)).toEqual(level);
  });

  it("keeps keys that mean something to JavaScript as plain keys", async () => {
    const level = await compileText(roomMap([], [entity("info_null", { constructor: "a", ["__proto__"]: "b" })]));
    expect(Object.entries(read(writeLevel(level)).entities[2].keys).slice(1)).toEqual([
      ["constructor", "a"],
      ["__proto__", "b"],
    ]);
  });

  it("is read past sections and properties that a later build has added, and without a table that it has no use for", () => {
    const sections = unpackSections(SOUND, "a.level");
    const objects = JSON.parse(new TextDecoder().decode(sections.get("objects")));
    objects.materials[0].sparkle = objects.decals = [1];
    sections.set("objects", new TextEncoder().encode(JSON.stringify(objects))).set("faces.sparkle", new Uint8Array(7));
    sections.delete("leakTrail.position");
    expect(writeLevel(read(packSections(sections)))).toEqual(writeLevel(read(SOUND)));
  });

  it("that was written before a material's setting existed takes the default for it", () => {
    const sections = unpackSections(SOUND, "a.level");
    const objects = JSON.parse(new TextDecoder().decode(sections.get("objects")));
    const { name, frames } = objects.materials[0];
    objects.materials[0] = { name, frames, shininess: 7 };
    sections.set("objects", new TextEncoder().encode(JSON.stringify(objects)));
    expect(read(packSections(sections)).materials[0]).toEqual({ ...plainMaterial(name, frames[0]), shininess: 7 });
  });

  it("of a newer version is refused as newer, whatever else has changed", () => {
    const bytes = SOUND.with(8, LEVEL_VERSION + 1).fill(255, 12);
    expect(() => read(bytes)).toThrow(
      `a.level: error: the level has format version ${LEVEL_VERSION + 1}, which is newer`,
    );
  });

  it("is refused when it is cut short or has any bit changed", () => {
    const random = seededRandom(1);
    for (let trial = 0; trial < 300; trial++) {
      const at = trial < 64 ? trial : Math.floor(random() * SOUND.length);
      expect(() => read(SOUND.slice(0, at))).toThrow(/cut short|not a Halfspace level/);
      expect(() => read(SOUND.with(at, SOUND[at] ^ (1 << (trial % 8))))).toThrow("a.level: error: ");
    }
  });
});

describe("a level whose checksum is right", () => {
  const nodeAboveCells = ({ nodes }) => nodes.cell.indexOf(NONE, 1);
  it.each([
    ["nodes.children is not a tree", ({ nodes }) => nodes.children.set([0], 3)],
    ["corners.vertex is out of range", ({ corners, vertices }) => corners.vertex.set([vertices.count])],
    ["vertices.position is out of range", ({ vertices }) => vertices.position.set([Number.NaN])],
    ["a point too far away", ({ vertices }) => vertices.position.set([1e30])],
    ["not a unit plane", ({ planes }) => planes.equation.set([0, 0, 0])],
    ["not a unit plane and its reverse", ({ planes }) => planes.equation.set([12345], 7)],
    ["cells.faces overlap", ({ cells }) => cells.faces.copyWithin(2, 0, 2)],
    ["cells.portals overlap", ({ cells }) => cells.portals.copyWithin(2, 0, 2)],
    ["brushes.sides overlap", ({ brushes }) => brushes.sides.copyWithin(4, 0, 2)],
    ["joins a cell to itself", ({ portals }) => portals.cells.copyWithin(1, 0, 1)],
    ["not one subtree for each cell", (level) => level.nodes.cell.set([0], nodeAboveCells(level))],
    [
      "outside its tree",
      (level) => {
        const { contents, cell, brushes } = level.leaves;
        level.leaves = makeTable("leaves", {
          contents: [...contents, 0],
          cell: [...cell, NONE],
          brushes: [...brushes, 0, 0],
        });
      },
    ],
    [
      "no layers are too large",
      ({ lightmaps }) => {
        lightmaps.styles.fill(NO_STYLE);
        lightmaps.size.fill(2000);
      },
    ],
    ["meshes overlap", ({ meshes }) => meshes.push({ ...meshes[0], radius: 1 })],
    ["share their models too much", (level) => (level.entities = new Array(100_000).fill(level.entities[0]))],
    ["frameSeconds is wrong", ({ materials }) => Object.assign(materials[0], { frameSeconds: 0 })],
  ])("is still refused with the words: %s", (words, spoil) => {
    const level = read(SOUND.slice());
    spoil(level);
    expect(() => read(writeLevel(level))).toThrow(words);
  });

  /** Some numbers in the JSON section, and in the entities' keys there, become awkward ones. */
  function mutateObjects(bytes, seed) {
    const random = seededRandom(seed);
    const awkward = () => ["0", "-1", "1", "3", "0.5", "1e-30", "99999", "1e30", "-1e300"][Math.floor(9 * random())];
    const text = new TextDecoder()
      .decode(bytes)
      .replace(/-?\d+(\.\d+)?/g, (number) => (random() < 0.02 ? awkward() : number));
    return new TextEncoder().encode(text);
  }

  it("but whose contents have seeded damage is refused, or is drawn and played in bounded memory", async () => {
    const renderer = await exercise(read(SOUND));
    const usualMemory = renderer.memoryBytes;
    await expectRefusedOrSound(250, async (seed) => {
      const sections = unpackSections(SOUND, "a.level");
      const filled = [...sections].filter(([name, { length }]) => length > 0 && name !== "objects");
      const [name, bytes] = filled[seed % filled.length];
      if (seed % 7 === 0) sections.set("objects", mutateObjects(sections.get("objects"), seed));
      else sections.set(name, mutate(bytes, [[0, bytes.length]], seed));
      await exercise(read(packSections(sections)), renderer);
      expect(renderer.memoryBytes).toBeLessThan(usualMemory + 2 ** 28);
    });
  });
});
