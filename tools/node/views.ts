// What the render and bench commands both start from.
import { parseCameras } from "../../src/formats/cameras.ts";
import type { Level } from "../../src/level/level.ts";
import { Camera } from "../../src/world/camera.ts";
import { Scene } from "../../src/world/scene.ts";
import { readInput } from "./disk.ts";

export function readCameras(path: string): Camera[] {
  return parseCameras(readInput(path), path).map(([x, y, z, pitch, yaw]) => Camera.at(x, y, z, pitch, yaw));
}

/** The game is loaded only where its entities are wanted. */
export async function startingScene(level: Level, hasEntities: boolean): Promise<Scene> {
  return hasEntities ? (await import("./usual-game.ts")).newGame(level).startingScene() : new Scene(level);
}
