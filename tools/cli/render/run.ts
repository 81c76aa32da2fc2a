import { join } from "node:path";
import type { Command } from "commander";
import { encodePfm } from "../../../src/formats/image/pfm.ts";
import { encodePng } from "../../../src/formats/image/png.ts";
import type { Level } from "../../../src/level/level.ts";
import type { Camera } from "../../../src/world/camera.ts";
import type { Scene } from "../../../src/world/scene.ts";
import { openFile } from "../../node/compile.ts";
import { writeAtomically } from "../../node/disk.ts";
import { createRenderer } from "../../node/renderer.ts";
import { readCameras, startingScene } from "../../node/views.ts";
import type { RenderFlags } from "../commands/render.ts";
import { buildSettings } from "../compile-options.ts";
import { withTerminalLog } from "../terminal.ts";

export interface Picture {
  readonly rgba: Uint8Array;
  /** Along the view axis; infinite where nothing was drawn. */
  readonly depths: Float32Array;
  readonly stats: object;
}

export type Painter = (camera: Camera) => Picture;
export type MakePainter = (level: Level, scene: Scene, flags: RenderFlags) => Promise<Painter>;

export async function renderViews(path: string, flags: RenderFlags, command: Command): Promise<void> {
  const makePainter = await choosePainter(flags, command);
  const cameras = readCameras(flags.cameras);
  const settings = await buildSettings(path, flags);
  const { level } = await withTerminalLog((log) => openFile(path, settings, log));
  const scene = await startingScene(level, flags.entities, settings.script);
  scene.time = flags.time;
  scene.animate();
  const paint = await makePainter(level, scene, flags);
  const { width, height } = flags.size;
  const allStats = cameras.map((camera, view) => {
    const { rgba, depths, stats } = paint(camera);
    writeAtomically(join(flags.out, `${view}.png`), encodePng({ width, height, rgba }));
    if (flags.depth) writeAtomically(join(flags.out, `${view}.pfm`), encodePfm(width, height, depths));
    return { ...stats };
  });
  writeAtomically(join(flags.out, "stats.json"), `${JSON.stringify(allStats, null, 2)}\n`);
}

async function choosePainter(flags: RenderFlags, command: Command): Promise<MakePainter> {
  const hasDepthFormat = flags.depthBits !== undefined || flags.depthValue !== undefined;
  if (flags.algorithm === "portal" && !hasDepthFormat) return enginePainter;
  return (await import("./lab.ts")).chooseLabPainter(flags, command);
}

async function enginePainter(level: Level, scene: Scene, flags: RenderFlags): Promise<Painter> {
  const renderer = await createRenderer(level, flags.threads);
  renderer.resize(flags.size.width, flags.size.height);
  Object.assign(renderer.settings, {
    filter: flags.filter,
    paint: flags.unlit ? "unlit" : flags.paint,
    gamma: flags.gamma,
    keepDepth: flags.depth ?? false,
    timeStages: true,
  });
  return (camera) => {
    renderer.render(camera, scene);
    const depths = flags.depth ? renderer.inverseDepth.map((inverse) => 1 / Math.max(inverse, 0)) : new Float32Array();
    return { rgba: renderer.pixels.slice(), depths, stats: renderer.stats };
  };
}
