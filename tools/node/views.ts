// What the render and bench commands both start from.
import { parseCameras } from "../../src/formats/cameras.ts";
import type { Game } from "../../src/game/game.ts";
import type { Level } from "../../src/level/level.ts";
import { Camera } from "../../src/world/camera.ts";
import { Scene } from "../../src/world/scene.ts";
import type { GameScript } from "../project/script.ts";
import { readInput } from "./disk.ts";

export function readCameras(path: string): Camera[] {
  return parseCameras(readInput(path), path).map(([x, y, z, pitch, yaw]) => Camera.at(x, y, z, pitch, yaw));
}

/** The game is loaded only where its entities are wanted. */
export async function startingScene(level: Level, hasEntities: boolean, script?: GameScript): Promise<Scene> {
  return hasEntities ? (await startingGame(level, script)).startingScene() : new Scene(level);
}

/** The project's game, or else Halfspace's own, before its first step. */
export async function startingGame(level: Level, script?: GameScript): Promise<Game> {
  const { newGame } = await import("./usual-game.ts");
  if (!script) return newGame(level);
  const { blameScript, loadGame } = await import("../project/script.ts");
  try {
    return newGame(level, { definition: await loadGame(script) });
  } catch (error) {
    throw blameScript(script, error);
  }
}
