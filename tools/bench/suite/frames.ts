// Frame rates on the tours. Each run is a new process, so it starts with cold caches.
import type { CorpusMap } from "../../corpus/corpus.ts";
import { describe, geometricMean, median } from "../statistics.ts";
import type { TourStats } from "../tour.ts";
import { likeness } from "./likeness.ts";
import { TyrQuake } from "./tyrquake.ts";
import { halfspace, type Row, type Workbench } from "./workbench.ts";

const LARGE = "1920x1080";
const SMALL = "640x360";

export async function timeLevel(level: string, tour: string, size: string, threads: number, ...flags: string[]) {
  const args = ["--cameras", tour, "--size", size, "--threads", String(threads), "--no-entities", "--json", ...flags];
  return JSON.parse(await halfspace("bench", level, ...args)) as TourStats & { peakBytes: number };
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

type MapResult = Awaited<ReturnType<typeof measureMap>>;
type Series = Exclude<keyof MapResult, "map">;

/** A row for the geometric mean over the maps, then one for each map. */
function compareRates(results: MapResult[], measure: string, mine: Series, other: Series, atLeast: number): Row[] {
  const whose = other === "two" ? "nearest" : "TyrQuake";
  const fps = (series: Series) => results.map((result) => result[series].map((run) => run.fps));
  const overMaps = (series: Series) =>
    fps(series)[0].map((_, run) => geometricMean(fps(series).map((runs) => runs[run])));
  const row = (name: string, ours: number[], theirs: number[]): Row => {
    if (Number.isNaN(theirs[0])) return { measure: name, ours: describe(ours, "fps"), against: `${whose} is absent` };
    const against = `${describe(theirs, "fps")}, ${whose}`;
    return { measure: name, ours: describe(ours, "fps"), against, ratio: median(ours) / median(theirs) };
  };
  return [
    { ...row(measure, overMaps(mine), overMaps(other)), target: { atLeast } },
    ...results.map(({ map }, i) => row(`  ${map.name}`, fps(mine)[i], fps(other)[i])),
  ];
}

/** The 99th percentile beside the median, on the map where they are farthest apart. */
function worstTail(results: MapResult[], measure: string, series: Series): Row {
  const tails = results.map((result) => median(result[series].map((run) => Number(run.p99Ms) / Number(run.medianMs))));
  const ratio = Math.max(...tails);
  const { map, [series]: runs } = results[tails.indexOf(ratio)];
  const times = (key: "p99Ms" | "medianMs") => runs.map((run) => Number(run[key]));
  return {
    measure: `${measure} (worst: ${map.name})`,
    ours: describe(times("p99Ms"), "ms"),
    against: `${describe(times("medianMs"), "ms")}, median`,
    ratio,
    target: { atMost: 3 },
  };
}

export async function benchFrames(bench: Workbench): Promise<Row[]> {
  const peer = TyrQuake.find(bench);
  const likenesses: Row[] = [];
  for (const map of bench.maps) {
    const alike = peer && (await likeness(bench, map, peer));
    if (alike) likenesses.push({ measure: `Likeness to TyrQuake, ${map.name}`, ours: alike.toFixed(2) });
  }
  const results: MapResult[] = [];
  for (const map of bench.maps) results.push(await measureMap(bench, map, peer));

  const peak = Math.max(...results.flatMap(({ two }) => two.map((run) => Number(run.peakBytes))));
  return [
    ...compareRates(results, `${LARGE}, two threads`, "two", "peerLarge", 2.5),
    ...compareRates(results, `${LARGE}, one thread`, "one", "peerLarge", 1.5),
    ...compareRates(results, `${SMALL}, one thread`, "small", "peerSmall", 1),
    ...compareRates(results, `Bilinear, ${LARGE}, two threads`, "bilinear", "two", 0.5),
    worstTail(results, `99th percentile, ${LARGE}, two threads`, "two"),
    worstTail(results, `99th percentile, ${LARGE}, one thread`, "one"),
    worstTail(results, `99th percentile, ${SMALL}, one thread`, "small"),
    { measure: `Peak memory of a tour at ${LARGE}`, ours: describe([peak / 2 ** 20], "MB") },
    ...likenesses,
  ];
}
