// The map and the frame that docs/one-map.md and docs/one-frame.md follow. Everything that those pages show or count is
// read from compiled levels and from the renderer.
import { readFileSync } from "node:fs";
import { compileSource } from "../../../src/compiler/compile.ts";
import { Log } from "../../../src/compiler/log.ts";
import type { CompileOptions } from "../../../src/compiler/options.ts";
import { parseMap } from "../../../src/formats/map/parse.ts";
import type { Level } from "../../../src/level/level.ts";
import { listAt } from "../../../src/level/rows.ts";
import type { Renderer } from "../../../src/render/renderer.ts";
import { indexOfName } from "../../../src/world/assets.ts";
import { Camera } from "../../../src/world/camera.ts";
import { cellAt } from "../../../src/world/point.ts";
import { type Instance, Scene, Shape } from "../../../src/world/scene.ts";
import { diskOptions } from "../../node/compile.ts";
import { diskFiles } from "../../node/disk.ts";
import { compilerPath } from "../../node/paths.ts";
import { projectPath } from "../../node/project.ts";
import { startRenderer } from "../../node/renderer.ts";
import { newGame } from "../../node/usual-game.ts";

export const [WIDTH, HEIGHT] = [1280, 720];
export const EYE = Camera.at(64, 200, 46, 0, 4);
/** In the same cell, and facing the same way, but close to the wall. */
export const EYE_AT_WALL = Camera.at(272, 280, 46, 0, 4);

/** A point in each cell, by the letter that the pages give it. */
// biome-ignore format: a table
const CELL_POINTS = {
  A: [160, 400], B: [336, 144], C: [472, 96], D: [608, 96], E: [760, 176],
  F: [720, 288], G: [760, 408], H: [328, 400], I: [344, 400], J: [472, 408],
};

export function namedCells(level: Level) {
  return Object.entries(CELL_POINTS).map(([name, [x, y]]) => ({ name, x, y, cell: cellAt(level, [x, y, 64]) }));
}

export function nameOf(level: Level, cell: number): string {
  return namedCells(level).find((named) => named.cell === cell)?.name ?? "";
}

function compile(options: CompileOptions, edit = (text: string) => text) {
  const path = projectPath("maps", "lesson.map");
  const log = new Log();
  const source = parseMap(edit(readFileSync(path, "utf8")), compilerPath(path), log);
  return compileSource(source, diskFiles, diskOptions({ threads: 1, light: "none", ...options }), log);
}

export type Lesson = Awaited<ReturnType<typeof openLesson>>;

export async function openLesson(light: CompileOptions["light"]) {
  const { level, stats } = await compile({ light });
  const renderer = await startRenderer(level, 1);
  renderer.resize(WIDTH, HEIGHT);
  Object.assign(renderer.settings, { gamma: 1.25, keepDepth: true });
  return {
    level,
    stats,
    renderer,
    // An entity in the void makes the outside fill keep everything, so these faces are all that CSG left.
    leaked: await compile({}, (text) => `${text}{ "classname" "info_null" "origin" "-48 0 64" }\n`),
    random: await compile({ splitter: "random" }),
    structural: await compile({}, (text) => text.replace('"func_detail"', '"func_group"')),
    doorShut: newGame(level).startingScene(),
    doorOpen: withDoorOpen(level),
  };
}

function withDoorOpen(level: Level): Scene {
  const game = newGame(level);
  game.entities.find(({ keys }) => keys.classname === "func_door")?.use();
  while (game.time < 1.5) game.idle(0.25);
  return game.scene;
}

/** Draws a frame, and copies out what its walk reached: the cells in order, each with its window. */
export function walk(renderer: Renderer, camera: Camera, scene?: Scene) {
  renderer.render(camera, scene);
  const { cells, cellCount, cellWindows, instances, instanceCount } = renderer.visibility;
  const windowOf = (index: number) => [...cellWindows.subarray(4 * index, 4 * index + 4)];
  return {
    camera,
    visits: [...cells.subarray(0, cellCount)].map((cell, index) => ({ cell, window: windowOf(index) })),
    instances: [...instances.subarray(0, instanceCount)],
    stats: { ...renderer.stats },
  };
}

export type Walk = ReturnType<typeof walk>;

/** The cells that are seen from a grid of eyes in EYE's cell, with no door shut. Any true PVS holds at least these. */
export function sampledPvs({ level, renderer }: Lesson): number[] {
  const home = cellAt(level, EYE.origin);
  const [west, south, , east, north] = level.cells.bounds.subarray(6 * home);
  const scene = new Scene(level);
  const seen = new Set<number>();
  renderer.resize(160, 90);
  for (let x = west + 4; x < east; x += (east - west - 8) / 4) {
    for (let y = south + 4; y < north; y += (north - south - 8) / 12) {
      if (cellAt(level, [x, y, 46]) !== home) continue;
      for (const yaw of [0, 90, 180, 270])
        for (const { cell } of walk(renderer, Camera.at(x, y, 46, 0, yaw), scene).visits) seen.add(cell);
    }
  }
  renderer.resize(WIDTH, HEIGHT);
  return [...seen];
}

export function urnsOf({ instances, level }: Scene): Instance[] {
  const urn = indexOfName(level.meshes, "urn");
  return instances.filter((instance): instance is Instance => instance?.shape === Shape.Mesh && instance.asset === urn);
}

export function facesIn(level: Level, cells: readonly number[]): number {
  return new Set(cells.flatMap((cell) => listAt(level.cells.faces, cell, level.cellFaces.face))).size;
}
