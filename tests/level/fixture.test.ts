// version-1.level was compiled once from the map beside it, and version-1.png is how it looked. Never make them again:
// they stand for every level that anyone has published.
import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { decodePng } from "../../src/formats/image/png.ts";
import { Game } from "../../src/game/game.ts";
import { readLevel } from "../../src/level/read.ts";
import { Renderer } from "../../src/render/renderer.ts";
import { Camera } from "../../src/world/camera.ts";
import { play } from "../support/imported.ts";

const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));
const level = readLevel(fixture("version-1.level"), "version-1.level");

describe("a level of version 1", () => {
  it("is drawn as it was, with its light, door, mesh and sprite", async () => {
    const { width, height, rgba } = decodePng(fixture("version-1.png"), "version-1.png");
    const [game, camera, renderer] = [new Game(level), Camera.at(-96, 0, 46), await Renderer.create(level)];
    game.idle(0, camera);
    renderer.resize(width, height);
    renderer.render(camera, game.scene);
    const errorIn = (left, top, size) => {
      let sum = 0;
      for (let pixel = 0; pixel < size * size; pixel++) {
        const at = 4 * ((top + Math.floor(pixel / size)) * width + left + (pixel % size));
        for (const channel of [0, 1, 2]) sum += Math.abs(renderer.pixels[at + channel] - rgba[at + channel]);
      }
      return sum / (3 * size * size);
    };
    const parts = {
      whole: errorIn(35, 0, 90),
      mesh: errorIn(38, 40, 16),
      door: errorIn(72, 34, 16),
      sprite: errorIn(109, 40, 8),
    };
    for (const [part, error] of Object.entries(parts)) expect(error, part).toBeLessThan(8);
  });

  it("is played: its door closes a portal, opens, and lets the player through to the far wall", () => {
    const game = new Game(level);
    expect([game.status.title, ...game.scene.closedPortals.filter(Boolean)]).toEqual(["Version 1", 1]);
    expect(play(game, 4, { forward: 1 })).toEqual([368, 0, 0]);
  });
});
