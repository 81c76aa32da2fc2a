import { describe, expect, it } from "vitest";
import { compileSource } from "../../../src/compiler/compile.ts";
import { CompileCache } from "../../../src/compiler/compile-cache.ts";
import { diffLights, LIGHT_BYTES } from "../../../src/compiler/light/edits/relight.ts";
import { LIGHT_ADDED, LIGHT_KEPT, LIGHT_REMOVED } from "../../../src/compiler/light/kernels/constants.ts";
import { Log } from "../../../src/compiler/log.ts";
import { parseMap } from "../../../src/formats/map/parse.ts";
import { memoryFiles } from "../../../src/formats/memory-files.ts";
import { seededRandom } from "../../../src/geometry/random.ts";
import { readLevel } from "../../../src/level/read.ts";
import { writeLevel } from "../../../src/level/write.ts";
import { png } from "../../support/art.ts";
import { compileText, MAP_PATH } from "../../support/compile.ts";
import { lightAt } from "../../support/light.ts";
import { box, boxWithHole, entity, mapText, playerStart, prism, room } from "../../support/maps.ts";

const FILES = {
  "textures/{grate.png": png(16, 16, (x) => [90, 90, 90, x < 8 ? 255 : 0]),
  "textures/pane.png": png(16, 16, [255, 40, 40]),
  "textures/chrome.png": png(16, 16, [200, 200, 200]),
  "textures/materials.ini": "[chrome]\nspecular = 0.5\nenvironment-at = 100 100 100\nenvironment-size = 16",
};

/** Three halls in a row, with one of everything that the light treats in a way of its own. */
function firstDraft() {
  const column = Array.from({ length: 8 }, (_, i) => [
    Math.round(900 + 30 * Math.cos((i * Math.PI) / 4)),
    Math.round(80 + 30 * Math.sin((i * Math.PI) / 4)),
  ]);
  const doorway = (x) =>
    boxWithHole(
      [x, 0, 0],
      [x + 16, 384, 192],
      [
        [x, 160, 0],
        [x + 16, 224, 128],
      ],
    );
  return {
    world: { _bounce: 2, _bouncestyled: 1, _dirt: 1, _tonemap: 1, _sunlight: 80, _sun_mangle: [30, -60, 0] },
    fixed: [
      ...room([0, 0, 0], [2048, 384, 192]),
      ...doorway(640),
      ...doorway(1280),
      box([700, 200, 184], [900, 384, 192], "sky"),
      box([300, 0, 0], [304, 128, 192], "{grate"),
      box([0, 300, 0], [200, 384, 24], "*water"),
      box([1900, 0, 0], [1964, 64, 64], "chrome"),
    ],
    others: [
      entity("func_detail", { _phong: 1 }, [prism(column, 0, 192)]),
      entity("func_wall", { _shadow: 1, _light_alpha: 0.5 }, [box([1500, 0, 0], [1504, 160, 150], "pane")]),
      entity("func_wall", { _switchableshadow: 1, _autominlight: 1 }, [box([420, 300, 0], [452, 332, 96])]),
    ],
    crates: [
      [180, 180],
      [1700, 250],
    ],
    lights: [100, 500, 800, 1150, 1400, 1800].map((x) => ({ origin: [x, 190, 150] })),
  };
}

function textOf({ world, fixed, others, crates, lights }) {
  const brushes = crates.map(([x, y]) => box([x, y, 0], [x + 48, y + 48, 64]));
  const lamps = lights.map((keys) => entity("light", keys));
  return mapText([...fixed, ...brushes], [playerStart([64, 64, 32]), ...others, ...lamps], world);
}

/** Previews go through a file, so they are validated. */
async function compile(draft, cache?, options = {}) {
  const previews = {};
  const preview = cache && ((level, light) => (previews[light] = readLevel(writeLevel(level), light)));
  const level = await compileText(textOf(draft), { light: "full", files: FILES, cache, preview, ...options });
  return { level, previews };
}

const areEqual = (a, b) => Buffer.from(writeLevel(a)).equals(writeLevel(b));

describe("the light after an edit", () => {
  it.each([1, 2])("is that of a cold compile, through random edits from seed %i", async (seed) => {
    const random = seededRandom(seed);
    const below = (count) => Math.floor(random() * count);
    const pick = (list) => list[below(list.length)];
    const inside = () => [20 + below(600) + 680 * below(3), 20 + below(340), 100 + below(70)];
    const someKeys = () =>
      pick([
        { style: 1 + below(4) },
        { style: 0 },
        { targetname: `lamp${below(3)}` },
        { _color: [below(256), below(256), 255] },
        { light: pick([-80, 150, 900]) },
        { delay: below(6), light: 60 },
        { mangle: [below(360), -50, 0], angle: 90 },
        { _deviance: 12, _samples: 3 },
        { _dirt: -1 },
        { _sun: 1, mangle: [below(360), -70, 0], light: 60 },
      ]);
    const lightEdits = [
      ({ lights }) => lights.splice(below(lights.length), 0, { origin: inside(), ...someKeys() }),
      ({ lights }) => lights.splice(below(lights.length), 1),
      ({ lights }) => Object.assign(pick(lights), { origin: inside() }),
      ({ lights }) => Object.assign(pick(lights), someKeys()),
      ({ lights }) => Object.assign(lights[0], someKeys()),
      ({ lights }) => lights.unshift(...lights.splice(below(lights.length), 1)),
      ({ world }) => Object.assign(world, { _sunlight: 20 + below(100) }),
    ];
    const moveBrush = ({ crates }) => crates.splice(below(2), 1, inside());
    const [draft, cache] = [firstDraft(), new CompileCache()];
    await compile(draft, cache);
    let relit = 0;
    for (let step = 1; step <= 14; step++) {
      const { kernel } = cache.light;
      (step % 5 === 0 ? moveBrush : pick(lightEdits))(draft);
      const warm = await compile(draft, cache);
      expect(areEqual(warm.level, (await compile(draft)).level), `step ${step}`).toBe(true);
      if (cache.light.kernel !== kernel) continue;
      relit++;
      expect(warm.previews).toEqual({});
    }
    expect(relit).toBeGreaterThan(6);
  });

  it("is that of a cold compile if the compile before was given up half way", async () => {
    const [draft, cache] = [firstDraft(), new CompileCache()];
    await compile(draft, cache);
    draft.lights[0].light = 500;
    const files = memoryFiles(Object.entries(FILES).map(([path, content]) => [`/game/${path}`, content]));
    const log = new Log({
      progress(stage, fraction) {
        if (stage === "light" && fraction > 0.5) throw new Error("saved again");
      },
    });
    const source = parseMap(Buffer.from(textOf(draft)), MAP_PATH, log);
    await expect(compileSource(source, files, { cache }, log)).rejects.toThrow("saved again");
    draft.lights[0].light = 300;
    draft.lights[5].light = 200;
    expect(areEqual((await compile(draft, cache)).level, (await compile(draft)).level)).toBe(true);
  });

  it("is first the earlier light, and then baked again only where a moved brush reaches", async () => {
    const [draft, cache] = [firstDraft(), new CompileCache()];
    const before = (await compile(draft, cache)).level;
    draft.crates[1] = [1700, 150];
    const { level, previews } = await compile(draft, cache);
    expect(Object.keys(previews)).toEqual(["earlier", "partial"]);
    const { earlier, partial } = previews;
    expect([earlier.materials, earlier.texels.count]).toEqual([before.materials, before.texels.count]);

    const [farAway, facing] = [
      [0, 100, 100],
      [1, 0, 0],
    ];
    for (const preview of [earlier, partial]) {
      expect(lightAt(preview, farAway, facing)).toBe(lightAt(before, farAway, facing));
    }
    expect(partial.luxels.count - before.luxels.count).toBeLessThan(before.luxels.count / 3);
    let [changes, errors] = [0, 0];
    for (let x = 1610; x < 1690; x += 10) {
      for (let y = 100; y < 360; y += 10) {
        changes = Math.max(changes, Math.abs(lightAt(before, [x, y, 0]) - lightAt(level, [x, y, 0])));
        errors = Math.max(errors, Math.abs(lightAt(partial, [x, y, 0]) - lightAt(level, [x, y, 0])));
      }
    }
    expect(changes).toBeGreaterThan(30);
    expect(errors).toBeLessThan(4);
  });

  it("is previewed in fast light if the edit reaches the whole level", async () => {
    const [draft, cache] = [firstDraft(), new CompileCache()];
    await compile(draft, cache);
    draft.world._range = 1;
    expect(Object.keys((await compile(draft, cache)).previews)).toEqual(["fast"]);
  });

  it("is kept when a new kind of entity brings materials of its own", async () => {
    const [draft, cache] = [firstDraft(), new CompileCache()];
    const files = { ...FILES, "maps/spark.png": png(16, 16, [255, 255, 0, 128]) };
    const before = (await compile(draft, cache, { files })).level;
    draft.others.push(entity("misc_sprite", { origin: [100, 100, 60], sprite: "spark" }));
    const { level } = await compile(draft, cache, { files });
    expect(level.materials.length).toBe(before.materials.length + 1);
    expect(level.luxels).toBe(before.luxels);
  });
});

describe("the diff of two lists of lights", () => {
  const pack = (text) =>
    Uint8Array.from({ length: text.length * LIGHT_BYTES }, (_, i) => text.charCodeAt(i / LIGHT_BYTES));
  const MARKS = { [LIGHT_KEPT]: "", [LIGHT_ADDED]: "+", [LIGHT_REMOVED]: "-" };

  it.each([
    ["abcd", "abxd", "ab-c+xd"],
    ["abcd", "dabc", "+dabc-d"],
    ["abcd", "bcda", "-abcd+a"],
    ["aab", "abb", "a-ab+b"],
    ["", "a", "+a"],
  ])("keeps all that it can of %s in %s", (before, after, expected) => {
    const { lights, edits } = diffLights(pack(before), pack(after));
    expect([...edits].map((edit, i) => MARKS[edit] + String.fromCharCode(lights[i * LIGHT_BYTES])).join("")).toBe(
      expected,
    );
  });
});
