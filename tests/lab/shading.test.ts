// The lab shades with its own code, so these hold it to the engine's picture.
import { resolve } from "node:path";
import { expect, test } from "vitest";
import { Log } from "../../src/compiler/log.ts";
import { Game } from "../../src/game/game.ts";
import { compare } from "../../src/lab/difference.ts";
import { buildStage } from "../../src/lab/stage/stage.ts";
import { Camera } from "../../src/world/camera.ts";
import { Shape } from "../../src/world/scene.ts";
import { openFile } from "../../tools/node/compile.ts";
import { scratchFolder } from "../support/command-line.ts";
import { box, entity, mapText, playerStart, room } from "../support/maps.ts";
import { drawWith } from "./support.ts";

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
    const folder = scratchFolder({ "room.map": mapText([...walls, ...things], entities) });
    const { level } = await openFile(resolve(folder, "room.map"), { light: "fast", threads: 1 }, new Log());
    const game = new Game(level);
    game.idle(0, new Camera());
    game.scene.time = 2.7;
    const stage = buildStage(level, game.scene);
    expect(new Set(stage.scene.figures.map((figure) => figure.shape))).toEqual(new Set(Object.values(Shape)));

    const shot = { camera: Camera.at(-21, 3, 61, -4, 2), width: 128, height: 96 };
    const [engine, lab] = await Promise.all(["portal", "zbuffer"].map((name) => drawWith(name, stage, shot)));
    const { otherSurface, otherColor } = compare(engine.picture, lab.picture);
    expect(otherSurface).toBeLessThan(0.002 * 128 * 96);
    expect(otherColor).toBeLessThan(0.01 * 128 * 96);
    const gap = engine.picture.rgba.reduce((sum, value, at) => sum + Math.abs(value - lab.picture.rgba[at]), 0);
    expect(gap / (3 * 128 * 96)).toBeLessThan(1.5);
  },
);
