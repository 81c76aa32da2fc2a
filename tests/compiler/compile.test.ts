import { expect, it } from "vitest";
import { compileSource } from "../../src/compiler/compile.ts";
import { Log } from "../../src/compiler/log.ts";
import { memoryImageSource } from "../../src/compiler/textures/image-source.ts";
import { paintImage } from "../../src/formats/image/image.ts";
import { parseMap } from "../../src/formats/map/parse.ts";
import { memoryFiles } from "../../src/formats/memory-files.ts";
import { materialOf, png, sizeOf, texelOf } from "../support/art.ts";
import { compileText, compileWithLog } from "../support/compile.ts";
import { box, entity, roomMap } from "../support/maps.ts";

const BLOCK = box([64, -32, 0], [128, 32, 64], "block");
const withMaterial = (keys) => ({
  "textures/materials.ini": `[block]\n${keys}`,
  "textures/wall.png": png(16, 16, [10, 200, 30]),
  "textures/block.png": png(16, 16, [255, 255, 255]),
});

it("previews the level in each cheaper light, which changes nothing in the last", async () => {
  const map = roomMap([], [entity("light", { origin: [0, 0, 96] })]);
  const previews = [];
  const level = await compileText(map, {
    light: "full",
    preview: (draft, light) => previews.push([light, draft.luxels.count > 0]),
  });
  expect(previews).toEqual([
    ["none", false],
    ["fast", true],
  ]);
  expect(level.luxels).toEqual((await compileText(map, { light: "full" })).luxels);
});

it("lights a room by a material, in its colour", async () => {
  const { luxels } = await compileText(roomMap([BLOCK]), {
    light: "fast",
    files: withMaterial("light = 300\nlight-color = 0 0 255"),
  });
  const brightest = (channel) => Math.max(...luxels.color.filter((_, at) => at % 3 === channel));
  expect([brightest(0), brightest(2) > 64]).toEqual([0, true]);
});

it("displaces a material's faces at its spacing", async () => {
  const facesAt = async (spacing) => {
    const files = withMaterial(`displacement-map = block\ndisplacement-spacing = ${spacing}`);
    return (await compileText(roomMap([BLOCK]), { files })).faces.count;
  };
  expect(await facesAt(8)).toBeGreaterThan(2 * (await facesAt(16)));
});

it("captures a cube map at a named entity, and warns where there is none", async () => {
  const files = withMaterial("environment-at = Probe\nenvironment-size = 30");
  const probe = entity("info_null", { targetname: "probe", origin: [48, 0, 32] });
  const { level, log } = await compileWithLog(roomMap([BLOCK], [probe]), { files });
  const { environment } = materialOf(level, "block");
  expect([sizeOf(level, environment), log.warnings]).toEqual([[32, 32], []]);
  expect([texelOf(level, environment), texelOf(level, environment + 1)]).toEqual([
    [255, 255, 255, 255],
    [10, 200, 30, 255],
  ]);
  expect((await compileWithLog(roomMap([BLOCK]), { files })).log.warnings).toEqual([
    expect.stringMatching(/ini:2: .*"Probe"/),
  ]);
});

it("compiles a source with the images that come with it, and no files", async () => {
  const log = new Log();
  const textures = memoryImageSource(new Map([["wall", paintImage(16, 16, () => [1, 2, 3])]]));
  const { level } = await compileSource(
    parseMap(roomMap(), "/a.wad", log),
    memoryFiles([]),
    { supplied: { textures } },
    log,
  );
  expect([texelOf(level, 0), log.diagnostics]).toEqual([[1, 2, 3, 255], []]);
});
