// Compiles small scenes and draws a picture of each for the docs.
import jpeg from "jpeg-js";
import { compileSource } from "../../src/compiler/compile.ts";
import { Log } from "../../src/compiler/log.ts";
import { parseMap } from "../../src/formats/map/parse.ts";
import { Camera } from "../../src/world/camera.ts";
import { writeMap } from "../assets/maps/kit/plan.ts";
import { area } from "../assets/maps/kit/site.ts";
import { diskOptions } from "../node/compile.ts";
import { diskFiles, writeAtomically } from "../node/disk.ts";
import { compilerPath } from "../node/paths.ts";
import { projectPath } from "../node/project.ts";
import { createRenderer } from "../node/renderer.ts";
import { startingScene } from "../node/views.ts";
import { type MaterialScene, USUAL_EYE } from "./material-scenes.ts";

const [WIDTH, HEIGHT] = [480, 320];
const WORLD = { _minlight: 16, _bounce: 1, _dirt: 1 };

/** Into a folder of docs/images. Names on the command line choose some of the scenes. */
export async function drawScenes(scenes: Record<string, MaterialScene>, folder: string): Promise<void> {
  const chosen = process.argv.slice(2);
  for (const [name, { build, eye = USUAL_EYE, fog = 0, world }] of Object.entries(scenes)) {
    if (chosen.length > 0 && !chosen.includes(name)) continue;
    const log = new Log({ diagnostic: console.error });
    const source = parseMap(
      writeMap({ ...WORLD, ...world }, [area(name, build)]),
      compilerPath(projectPath("maps", name)),
      log,
    );
    const { level } = await compileSource(source, diskFiles, diskOptions({ threads: 1 }), log);

    const renderer = await createRenderer(level, 1);
    renderer.resize(WIDTH, HEIGHT);
    Object.assign(renderer.settings, { gamma: 1.2, fogDensity: fog });
    renderer.settings.fogColor.set([0.5, 0.56, 0.66]);
    const camera = Camera.at(...eye);
    renderer.render(camera, await startingScene(level, true));
    const picture = jpeg.encode({ width: WIDTH, height: HEIGHT, data: renderer.pixels }, 88);
    writeAtomically(projectPath("docs/images", folder, `${name}.jpg`), picture.data);
    renderer.dispose();
  }
}
