// Frame rates on the tours. Each run is a new process, so it starts with cold caches and uncompiled kernels.
import type { CorpusMap } from "../../corpus/corpus.ts";
import { Failure } from "../../corpus/run.ts";
import { createRenderer } from "../../node/renderer.ts";
import { readCameras } from "../../node/views.ts";
import { correlation, describe, geometricMean, median, sum } from "../statistics.ts";
import type { TourFigures } from "../tour.ts";
import { TyrQuake } from "./tyrquake.ts";
import { halfspace, type Row, type Workbench } from "./workbench.ts";

const LARGE = "1920x1080";
const SMALL = "640x360";
const LEAST_LIKENESS = 0.8;

export async function timeLevel(level: string, tour: string, size: string, threads: number, ...flags: string[]) {
  const args = ["--cameras", tour, "--size", size, "--threads", String(threads), "--no-entities", "--json", ...flags];
  return JSON.parse(await halfspace("bench", level, ...args)) as TourFigures & { peakBytes: number };
}

async function measureMap(bench: Workbench, map: CorpusMap, peer: TyrQuake | undefined) {
  const [level, tour] = [await bench.levelFile(map), await bench.tourFile(map)];
  const ours = (size: string, threads: number, ...flags: string[]) => {
    return () => timeLevel(level, tour, size, threads, ...flags);
  };
  const theirs = (size: string) => async () => ({ fps: (await peer?.fps(map, tour, size)) ?? Number.NaN });
  type Run = Partial<Awaited<ReturnType<typeof timeLevel>>> & { fps: number };
  const [two, peerLarge, one, bilinear, peerSmall, small] = await bench.inTurn<Run>([
    ours(LARGE, 2),
    theirs(LARGE),
    ours(LARGE, 1),
    ours(LARGE, 2, "--filter", "bilinear"),
    theirs(SMALL),
    ours(SMALL, 1),
  ]);
  return { map, two, one, bilinear, small, peerLarge, peerSmall };
}

/** Sums a small picture's brightness over blocks of 8 by 8 pixels. */
function blocksOf(brightnessAt: (pixel: number) => number): number[] {
  const [width, height] = SMALL.split("x").map(Number);
  const blocks = new Array<number>((width * height) / 64).fill(0);
  for (let i = 0; i < width * height; i++)
    blocks[((i / width) >> 3) * (width >> 3) + ((i % width) >> 3)] += brightnessAt(i);
  return blocks;
}

/** How alike our picture and the peer's are. Some views are black, so it takes the brightest that begins a turn. */
async function likeness(bench: Workbench, map: CorpusMap, peer: TyrQuake): Promise<number> {
  const [width, height] = SMALL.split("x").map(Number);
  const renderer = await createRenderer(await bench.level(map), 1);
  renderer.resize(width, height);
  const { pixels } = renderer;
  const starts = readCameras(await bench.tourFile(map)).filter(({ angles }) => angles[1] === 0);
  const views = starts.map((camera) => {
    renderer.render(camera);
    return { camera, blocks: blocksOf((i) => pixels[4 * i] + pixels[4 * i + 1] + pixels[4 * i + 2]) };
  });
  const { camera, blocks } = views.reduce((best, view) => (sum(view.blocks) > sum(best.blocks) ? view : best));
  const theirs = await peer.screenshot(map, `${camera.origin.join(" ")} 0 0`, SMALL);
  const alike = correlation(
    blocks,
    blocksOf((i) => theirs[i]),
  );
  if (!(alike >= LEAST_LIKENESS)) throw new Failure(`TyrQuake draws another view of ${map.name}: likeness ${alike}`);
  return alike;
}

export async function benchFrames(bench: Workbench): Promise<Row[]> {
  const peer = TyrQuake.find(bench);
  const results: Awaited<ReturnType<typeof measureMap>>[] = [];
  const rows: Row[] = [];
  for (const map of bench.maps) {
    const alike = peer && (await likeness(bench, map, peer));
    if (alike) rows.push({ measure: `Likeness to TyrQuake, ${map.name}`, ours: alike.toFixed(2) });
  }
  for (const map of bench.maps) results.push(await measureMap(bench, map, peer));

  type Series = Exclude<keyof (typeof results)[number], "map">;
  const compare = (measure: string, mine: Series, other: Series, whose: string, atLeast: number): Row[] => {
    const fps = (series: Series) => results.map((result) => result[series].map((run) => run.fps));
    const row = (name: string, ours: number[], theirs: number[]): Row => {
      if (Number.isNaN(theirs[0])) return { measure: name, ours: describe(ours, "fps"), against: `${whose} is absent` };
      const against = `${describe(theirs, "fps")}, ${whose}`;
      return { measure: name, ours: describe(ours, "fps"), against, ratio: median(ours) / median(theirs) };
    };
    const overMaps = (series: Series) =>
      fps(series)[0].map((_, run) => geometricMean(fps(series).map((runs) => runs[run])));
    return [
      { ...row(measure, overMaps(mine), overMaps(other)), target: { atLeast } },
      ...results.map(({ map }, i) => row(`  ${map.name}`, fps(mine)[i], fps(other)[i])),
    ];
  };
  const tail = (measure: string, series: Series): Row => {
    const tails = results.map((result) =>
      median(result[series].map((run) => Number(run.p99Ms) / Number(run.medianMs))),
    );
    const ratio = Math.max(...tails);
    const { map, [series]: runs } = results[tails.indexOf(ratio)];
    const [ours, middle] = (["p99Ms", "medianMs"] as const).map((key) =>
      describe(
        runs.map((run) => Number(run[key])),
        "ms",
      ),
    );
    return {
      measure: `${measure} (worst: ${map.name})`,
      ours,
      against: `${middle}, median`,
      ratio,
      target: { atMost: 3 },
    };
  };
  const peak = Math.max(...results.flatMap(({ two }) => two.map((run) => Number(run.peakBytes))));
  return [
    ...compare(`${LARGE}, two threads`, "two", "peerLarge", "TyrQuake", 2.5),
    ...compare(`${LARGE}, one thread`, "one", "peerLarge", "TyrQuake", 1.5),
    ...compare(`${SMALL}, one thread`, "small", "peerSmall", "TyrQuake", 1),
    ...compare(`Bilinear, ${LARGE}, two threads`, "bilinear", "two", "nearest", 0.5),
    tail(`99th percentile, ${LARGE}, two threads`, "two"),
    tail(`99th percentile, ${LARGE}, one thread`, "one"),
    tail(`99th percentile, ${SMALL}, one thread`, "small"),
    { measure: `Peak memory of a tour at ${LARGE}`, ours: describe([peak / 2 ** 20], "MB") },
    ...rows,
  ];
}
