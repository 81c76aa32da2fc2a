import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { compileSource } from "../../../src/compiler/compile.ts";
import { Log } from "../../../src/compiler/log.ts";
import { parseMap } from "../../../src/formats/map/parse.ts";
import { writeLevel } from "../../../src/level/write.ts";
import { diskFiles } from "../../../tools/node/disk.ts";
import { ASSET_FOLDER, readyAssets } from "../../../tools/node/ready-assets.ts";
import { entity, roomMap } from "../../support/maps.ts";

const MESHES = readdirSync(`${ASSET_FOLDER}/meshes`).filter((name) => name.endsWith(".glb"));

test("the build has decoded every mesh and sprite, but not for a file with other bytes", () => {
  const files = [...MESHES.map((name) => ["mesh", `meshes/${name}`]), ["image", "sprites/spark.png"]];
  for (const [kind, name] of files) {
    const file = `${ASSET_FOLDER}/${name}`;
    const bytes = readFileSync(file);
    expect(readyAssets[kind](file, bytes), name).toBeDefined();
    expect(readyAssets[kind](file, bytes.with(100, bytes[100] ^ 1)), name).toBeUndefined();
    expect(readyAssets[kind](`/elsewhere/${name}`, bytes), name).toBeUndefined();
  }
});

test("a level has the same bytes with them as without", async () => {
  const origin = [0, 0, 64];
  const shown = ["player", "wisp", "weapon", "gazing_ball"].map((mesh) =>
    entity("misc_mesh", { origin, mesh, animation: "*" }),
  );
  const text = roomMap([], [...shown, entity("misc_sprite", { origin, sprite: "flame" })]);
  const compile = async (options) => {
    const log = new Log();
    const source = parseMap(text, "/nowhere/a.map", log);
    const { level } = await compileSource(
      source,
      diskFiles,
      { light: "none", assetFolder: ASSET_FOLDER, ...options },
      log,
    );
    expect([level.meshes.length, level.sprites.length, level.meshes[0].poses.length > 1]).toEqual([4, 1, true]);
    return Buffer.from(writeLevel(level));
  };
  expect((await compile({ readyAssets })).equals(await compile({}))).toBe(true);
});
