// A check that a peer is timed on the views that Halfspace draws. Each engine lights a level in its own way, so the
// pictures' brightness may differ. Their edges are compared instead: those of walls and textures fall in the same
// places only if the geometry, the camera and the field of view all agree.
import type { CorpusMap } from "../../corpus/corpus.ts";
import { Failure } from "../../corpus/run.ts";
import { createRenderer } from "../../node/renderer.ts";
import { readCameras } from "../../node/views.ts";
import { correlation, median } from "../statistics.ts";
import type { Peer } from "./peer.ts";
import type { Workbench } from "./workbench.ts";

const [WIDTH, HEIGHT] = [640, 360];
/** In pixels. Single pixels differ with each engine's choice of mip level. */
const BLOCK = 4;
/** Of a brightness from 0 to 765. It keeps the noise of nearly black blocks from counting as edges. */
const DARK = 24;
/** Of so many views of a map, the best lit are compared. */
const CANDIDATES = 8;
const VIEWS = 3;
const LEAST_LIKENESS = 0.5;

/** How the logarithm of the brightness changes from each block to the next one across, and the next one down. */
function edgesOf(brightness: Float64Array, width: number): number[] {
  const columns = width / BLOCK;
  const blocks = new Float64Array(brightness.length / BLOCK ** 2);
  for (let i = 0; i < brightness.length; i++)
    blocks[Math.floor(i / width / BLOCK) * columns + Math.floor((i % width) / BLOCK)] += brightness[i];
  const logs = Array.from(blocks, (total) => Math.log(DARK + total / BLOCK ** 2));
  return logs.slice(0, -columns).flatMap((log, i) => [logs[i + 1] - log, logs[i + columns] - log]);
}

/** 1 for the same scene, however it is lit, and about 0 for another. The pictures' sides are multiples of four. */
export function likenessOf(a: Float64Array, b: Float64Array, width: number): number {
  return correlation(edgesOf(a, width), edgesOf(b, width)) || 0;
}

/** The median over a few of the map's long views. Throws if the peer draws something else. */
export async function checkLikeness(bench: Workbench, map: CorpusMap, peer: Peer): Promise<number> {
  const renderer = await createRenderer(await bench.level(map), 1);
  renderer.resize(WIDTH, HEIGHT);
  const { pixels } = renderer;
  const cameras = readCameras(await bench.longViews(map));
  const candidates = Array.from({ length: CANDIDATES }, (_, i) => {
    const camera = cameras[Math.floor((i * cameras.length) / CANDIDATES)];
    renderer.render(camera);
    const brightness = new Float64Array(WIDTH * HEIGHT).map(
      (_, at) => pixels[4 * at] + pixels[4 * at + 1] + pixels[4 * at + 2],
    );
    return { camera, brightness, litPixels: brightness.filter((value) => value > DARK).length };
  });
  // Some views are black, and show nothing to compare.
  const views = candidates.sort((a, b) => b.litPixels - a.litPixels).slice(0, VIEWS);
  const likenesses: number[] = [];
  for (const { camera, brightness } of views) {
    const line = [...camera.origin, camera.angles[0], camera.angles[1]].join(" ");
    likenesses.push(likenessOf(brightness, await peer.brightness(map, line, `${WIDTH}x${HEIGHT}`), WIDTH));
  }
  const likeness = median(likenesses);
  if (likeness >= LEAST_LIKENESS) return likeness;
  throw new Failure(`${peer.name} draws other views of ${map.name}: their likeness is ${likeness.toFixed(2)}`);
}
