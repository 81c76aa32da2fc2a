// What the render and bench commands both start from.
import { parseCameras } from "../../src/formats/cameras.ts";
import type { Level } from "../../src/level/level.ts";
import { Camera } from "../../src/world/camera.ts";
import { Scene } from "../../src/world/scene.ts";
import { readInput } from "./disk.ts";

export function readCameras(path: string): Camera[] {
  return parseCameras(readInput(path), path).map(([x, y, z, pitch, yaw]) => Camera.at(x, y, z, pitch, yaw));
}

/** The level as a game finds it at its start, or else the static world alone. */
export async function startingScene(level: Level, hasEntities: boolean): Promise<Scene> {
  if (!hasEntities) return new Scene(level);
  const { Game } = await import("../../src/game/game.ts");
  const game = new Game(level);
  game.idle(0, new Camera());
  return game.scene;
}
