// The lab shades with its own code, so these hold it to the engine's picture.
import { resolve } from "node:path";
import { expect, test } from "vitest";
import { Log } from "../../src/compiler/log.ts";
import { compare } from "../../src/lab/difference.ts";
import { buildStage } from "../../src/lab/stage/stage.ts";
import { Camera } from "../../src/world/camera.ts";
import { Scene, Shape } from "../../src/world/scene.ts";
import { openFile } from "../../tools/node/compile.ts";
import { newGame } from "../../tools/node/usual-game.ts";
import { scratchFolder } from "../support/command-line.ts";
import { box, entity, mapText, playerStart, room } from "../support/maps.ts";
import { drawWith } from "./support.ts";

async function compileWithAssets(brushes, entities, light) {
  const folder = scratchFolder({ "room.map": mapText(brushes, entities) });
  return (await openFile(resolve(folder, "room.map"), { light, threads: 1 }, new Log())).level;
}

async function besideEngine(stage, options) {
  const [engine, lab] = await Promise.all(["portal", "zbuffer"].map((name) => drawWith(name, stage, options)));
  const gap = engine.picture.rgba.reduce((sum, value, at) => sum + Math.abs(value - lab.picture.rgba[at]), 0);
  return { ...compare(engine.picture, lab.picture), meanGap: gap / (3 * options.width * options.height) };
}

test.each(["sky_clouds", "sky_peaks"])(
  "textures, light, water, fences, entities and %s look as in the engine",
  async (sky) => {
    const walls = room([-128, -128, 0], [256, 128, 128], ([, , z]) => (z < 0 ? sky : "brick"));
    const things = [box([96, -128, 0], [256, -16, 16], "*water"), box([128, 32, 0], [130, 128, 96], "{grate")];
    const entities = [
      playerStart([-64, 0, 24]),
      entity("light", { origin: [64, 0, 96], _color: "1 0.7 0.4" }),
      entity("light_flame_large_yellow", { origin: [60, -40, 50], light: 60 }),
      entity("monster_sentinel", { origin: [70, 20, 24], angle: 180 }),
      entity("func_door", { angle: -1 }, [box([200, -40, 0], [208, 24, 96], "door_oak")]),
    ];
    const level = await compileWithAssets([...walls, ...things], entities, "fast");
    const game = newGame(level);
    game.idle(0, new Camera());
    game.scene.time = 2.7;
    const stage = buildStage(level, game.scene);
    expect(new Set(stage.scene.instances.map((instance) => instance.shape))).toEqual(new Set(Object.values(Shape)));

    const options = { camera: Camera.at(-21, 3, 61, -4, 2), width: 128, height: 96 };
    const { otherSurface, otherColor, meanGap } = await besideEngine(stage, options);
    expect(otherSurface).toBeLessThan(0.002 * 128 * 96);
    expect(otherColor).toBeLessThan(0.01 * 128 * 96);
    expect(meanGap).toBeLessThan(1.5);
  },
);

// Late in a game, the least difference in speed has carried the two pictures far apart.
test.each(["sky_clouds", "*lava"])("%s moves as in the engine", async (texture) => {
  const walls = room([-256, -256, 0], [256, 256, 256], () => "brick");
  const level = await compileWithAssets(
    [...walls, box([-256, -256, 0], [256, 256, 16], texture)],
    [playerStart([0, 0, 128])],
    "none",
  );
  for (const time of [0, 301.3]) {
    const stage = buildStage(level, Object.assign(new Scene(level), { time }));
    const { meanGap } = await besideEngine(stage, { camera: Camera.at(-21, 3, 90, 70, 20), width: 160, height: 120 });
    expect(meanGap).toBeLessThan(1.5);
  }
});

test("a far fence has its holes where the engine's has", async () => {
  const walls = room([-64, -512, 0], [1024, 512, 512], () => "brick");
  const level = await compileWithAssets(
    [...walls, box([700, -512, 0], [702, 512, 512], "{railing")],
    [playerStart([0, 0, 24])],
    "none",
  );
  const { otherSurface } = await besideEngine(buildStage(level), {
    camera: Camera.at(0, 3, 250),
    width: 128,
    height: 96,
  });
  expect(otherSurface).toBeLessThan(0.002 * 128 * 96);
});
