// A check that the peer is timed on the views that Halfspace draws.
import type { CorpusMap } from "../../corpus/corpus.ts";
import { Failure } from "../../corpus/run.ts";
import { createRenderer } from "../../node/renderer.ts";
import { readCameras } from "../../node/views.ts";
import { correlation, sum } from "../statistics.ts";
import type { TyrQuake } from "./tyrquake.ts";
import type { Workbench } from "./workbench.ts";

const [WIDTH, HEIGHT] = [640, 360];
const LEAST_LIKENESS = 0.8;

/** Sums a picture's brightness over blocks of 8 by 8 pixels. */
function blocksOf(brightnessAt: (pixel: number) => number): number[] {
  const blocks = new Array<number>((WIDTH * HEIGHT) / 64).fill(0);
  for (let i = 0; i < WIDTH * HEIGHT; i++)
    blocks[((i / WIDTH) >> 3) * (WIDTH >> 3) + ((i % WIDTH) >> 3)] += brightnessAt(i);
  return blocks;
}

/** How alike our picture and the peer's are. Some views are black, so it takes the brightest that begins a turn. */
export async function likeness(bench: Workbench, map: CorpusMap, peer: TyrQuake): Promise<number> {
  const renderer = await createRenderer(await bench.level(map), 1);
  renderer.resize(WIDTH, HEIGHT);
  const { pixels } = renderer;
  const starts = readCameras(await bench.tourFile(map)).filter(({ angles }) => angles[1] === 0);
  const views = starts.map((camera) => {
    renderer.render(camera);
    return { camera, blocks: blocksOf((i) => pixels[4 * i] + pixels[4 * i + 1] + pixels[4 * i + 2]) };
  });
  const { camera, blocks } = views.reduce((best, view) => (sum(view.blocks) > sum(best.blocks) ? view : best));
  const theirs = await peer.screenshot(map, `${camera.origin.join(" ")} 0 0`, `${WIDTH}x${HEIGHT}`);
  const alike = correlation(
    blocks,
    blocksOf((i) => theirs[i]),
  );
  if (!(alike >= LEAST_LIKENESS)) throw new Failure(`TyrQuake draws another view of ${map.name}: likeness ${alike}`);
  return alike;
}
