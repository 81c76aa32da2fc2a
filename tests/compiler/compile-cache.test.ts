import { describe, expect, it } from "vitest";
import { CompileCache } from "../../src/compiler/compile-cache.ts";
import { isSameData } from "../../src/compiler/same-data.ts";
import { seededRandom } from "../../src/geometry/random.ts";
import { writeLevel } from "../../src/level/write.ts";
import { png } from "../support/art.ts";
import { compileWithLog } from "../support/compile.ts";
import { box, entity, mapText, playerStart, room } from "../support/maps.ts";

const FILES = {
  "textures/rock.png": png(32, 32, (x) => [8 * x, 8 * x, 8 * x]),
  "textures/chrome.png": png(16, 16, [200, 200, 200]),
  "textures/materials.ini": "[rock]\ndisplacement-map = rock\n[chrome]\nenvironment-at = a\nenvironment-size = 16",
};

/** A room, and a closed one beside it, which is solid unless an entity stands there. */
function firstDraft() {
  return {
    brushes: [
      ...room([0, 0, 0], [256, 256, 128]),
      ...room([288, 0, 0], [384, 96, 96]),
      box([0, 0, 0], [32, 32, 32], "rock"),
    ],
    world: {},
    entities: [
      { classname: "light", keys: { origin: [128, 128, 100], targetname: "lamp" } },
      { classname: "info_null", keys: { origin: [64, 64, 64] } },
      { classname: "func_wall", keys: { _shadow: 1 }, brushes: [box([160, 32, 0], [192, 64, 64], "chrome")] },
      { classname: "func_detail", keys: { _minlight: 40 }, brushes: [box([32, 160, 0], [64, 192, 48])] },
    ],
  };
}

function textOf({ brushes, world, entities }) {
  const written = entities.map(({ classname, keys, brushes }) => entity(classname, keys, brushes));
  return mapText(brushes, [playerStart([128, 128, 32]), ...written], world);
}

/** Also gives the modes of the previews, and the stages that did work. */
async function compile(draft, cache?, options = {}) {
  const previews = [];
  const preview = (_, light) => previews.push(light);
  const compiled = await compileWithLog(textOf(draft), { light: "fast", files: FILES, cache, preview, ...options });
  return { ...compiled, previews, stages: Object.keys(compiled.log.finish()) };
}

const addPoint =
  (classname, origin, keys = {}) =>
  (draft) =>
    draft.entities.unshift({ classname, keys: { origin, ...keys } });

describe("a compile after an edit", () => {
  async function edited(edit, options = {}) {
    const [draft, cache] = [firstDraft(), new CompileCache()];
    const before = await compile(draft, cache);
    expect(before.stages).toEqual(expect.arrayContaining(["tree", "displace", "environment"]));
    edit(draft);
    const after = await compile(draft, cache, options);
    return {
      ...after,
      keepsTree: !after.stages.includes("tree"),
      keepsLight: after.level.luxels === before.level.luxels,
    };
  }

  it("to an entity that light does not read keeps the tree, the displacement and the light, with no preview", async () => {
    const { keepsTree, keepsLight, stages, previews } = await edited(addPoint("info_null", [200, 200, 40]));
    expect([keepsTree, keepsLight, stages.includes("displace"), previews]).toEqual([true, true, false, []]);
  });

  it("to a light keeps the tree, and needs no preview", async () => {
    const { keepsTree, keepsLight, previews } = await edited(addPoint("light", [200, 200, 40]));
    expect([keepsTree, keepsLight, previews]).toEqual([true, false, []]);
  });

  it("builds the tree again if an entity opens a closed room, or the settings change", async () => {
    expect((await edited(addPoint("info_null", [330, 40, 40]))).keepsTree).toBe(false);
    expect((await edited(() => {}, { balance: 1 })).keepsTree).toBe(false);
  });

  it.each([1, 2, 3])(
    "gives the bytes and the messages of a cold compile, through random edits from seed %i",
    async (seed) => {
      const random = seededRandom(seed);
      const below = (count) => Math.floor(random() * count);
      const pick = (list) => list[below(list.length)];
      const inside = () => [40 + below(180), 40 + below(180), 70 + below(50)];
      const anywhere = () => pick([inside(), inside(), inside(), [330, 40, 40], [900, below(500), 0], [170, 40, 8]]);
      const someBox = ([x, y] = inside()) => box([x, y, 0], [x + 24, y + 16, 24], pick(["wall", "rock", "chrome"]));
      const KEYS = [
        { spawnflags: 1 },
        { targetname: "a" },
        { target: "a" },
        { light: 120 },
        { _phong: 1 },
        { _shadow: 0 },
        { _nofill: 1 },
        { light: "x" },
      ];
      const edits = [
        (draft) => addPoint("info_null", anywhere())(draft),
        (draft) => addPoint("light", inside(), pick(KEYS))(draft),
        (draft) => addPoint("info_null", inside(), { targetname: "a" })(draft),
        ({ entities }) => entities.length > 2 && entities.splice(below(2), 1),
        ({ entities }) => Object.assign(pick(entities).keys, pick(KEYS)),
        ({ entities }) => Object.assign(pick(entities).keys, { origin: inside() }),
        ({ entities }) => entities.push(...entities.splice(below(entities.length), 1)),
        ({ entities }) =>
          entities.push({ classname: pick(["func_door", "func_group"]), keys: {}, brushes: [someBox()] }),
        ({ brushes }) => brushes.push(someBox()),
        // The first twelve are the walls of the rooms.
        ({ brushes }) => brushes.splice(12 + below(brushes.length - 12), 1, someBox()),
        ({ entities }) => pick(entities.filter(({ brushes }) => brushes))?.brushes.splice(0, 1, someBox()),
        ({ world }) => Object.assign(world, pick([{ _minlight: below(50) }, { message: `take ${below(9)}` }])),
      ];
      const [draft, cache] = [firstDraft(), new CompileCache()];
      let reuses = 0;
      for (let step = 0; step < 20; step++) {
        pick(edits)(draft);
        const [warm, cold] = [await compile(draft, cache), await compile(draft)];
        expect(Buffer.from(writeLevel(warm.level)).equals(writeLevel(cold.level)), `step ${step}`).toBe(true);
        expect([warm.stats, warm.log.diagnostics]).toEqual([cold.stats, cold.log.diagnostics]);
        reuses += Number(!warm.stages.includes("tree"));
      }
      expect(reuses).toBeGreaterThan(4);
    },
  );
});

describe("the comparison of a stage's inputs", () => {
  it("looks to any depth, and takes nothing for the same that it cannot see into", () => {
    const data = (last) => ({ list: [1, Number.NaN, { bytes: Uint8Array.of(0, 1, 2, last).subarray(1) }] });
    expect(isSameData(data(3), data(3))).toBe(true);
    const different = [
      [data(3), data(4)],
      [[1], [1, undefined]],
      [{ a: undefined }, { b: undefined }],
      [new Int32Array(1), new Float32Array(1)],
      [new Map([[1, 2]]), new Map([[1, 3]])],
      [new ArrayBuffer(1), new ArrayBuffer(2)],
      [() => 1, () => 2],
    ];
    expect(different.filter(([a, b]) => isSameData(a, b))).toEqual([]);
  });
});
