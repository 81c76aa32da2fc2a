// Opens, draws and plays levels that come from other games' files.
import { Log } from "../../src/compiler/log.ts";
import { openLevel } from "../../src/compiler/open.ts";
import type { CompileOptions } from "../../src/compiler/options.ts";
import { memoryFiles } from "../../src/formats/memory-files.ts";
import { STEPS_PER_SECOND } from "../../src/game/command.ts";
import type { Game } from "../../src/game/game.ts";
import type { Level } from "../../src/level/level.ts";
import { readLevel } from "../../src/level/read.ts";
import { writeLevel } from "../../src/level/write.ts";
import { Renderer } from "../../src/render/renderer.ts";
import { Camera } from "../../src/world/camera.ts";
import { newGame } from "../../tools/node/usual-game.ts";

/** Opens the first of the files. Whatever is opened must also be a sound level file, or this throws a plain Error. */
export async function openFirst(files: Record<string, Uint8Array | string>, options: CompileOptions = {}) {
  const log = new Log();
  const all = memoryFiles(Object.entries(files));
  const { level, stats } = await openLevel(Object.keys(files)[0], all, { light: "none", threads: 1, ...options }, log);
  try {
    return { level: readLevel(writeLevel(level), "written.level"), stats, log };
  } catch (error) {
    throw new Error(`an unsound level was made: ${error}`);
  }
}

/** Gives the red, green and blue that are seen from a point in a direction, with the level's entities in place. */
export async function eyeOn(level: Level, game = newGame(level)) {
  const renderer = await Renderer.create(level);
  renderer.resize(1, 1);
  return (x: number, y: number, z: number, pitch: number, yaw: number) => {
    const camera = Camera.at(x, y, z, pitch, yaw);
    camera.fieldOfView = 0.1;
    game.present(camera);
    renderer.render(camera, game.scene);
    return [...renderer.pixels.subarray(0, 3)];
  };
}

/** Holds a command for some seconds, and gives where the player's feet are then. */
export function play(game: Game, seconds: number, command = {}): number[] {
  Object.assign(game.command, { forward: 0, fire: false }, command);
  for (let step = 0; step < seconds * STEPS_PER_SECOND; step++) game.step();
  const [x, y, z] = game.player.entity.origin;
  return [x, y, z - 24].map((value) => Math.round(value) + 0);
}

/** Runs about, shooting, and draws what is seen. Gives the renderer, which saves most of the next call's time. */
export async function exercise(level: Level, earlier?: Renderer): Promise<Renderer> {
  const game = newGame(level);
  earlier?.replaceLevel(level);
  const renderer = earlier ?? (await Renderer.create(level));
  renderer.resize(32, 18);
  for (const yaw of [0, 100, 190, 280]) {
    renderer.settings.filter = yaw > 180 ? "trilinear" : "nearest";
    play(game, 0.2, { forward: 1, fire: true, yaw });
    game.present();
    renderer.render(game.camera, game.scene);
  }
  return renderer;
}
