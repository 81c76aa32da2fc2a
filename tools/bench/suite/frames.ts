// Frame rates on the benchmark maps' long views, beside other renderers. Each run is a new process, with cold caches.
import type { CorpusMap } from "../../corpus/corpus.ts";
import { describe, geometricMean, median } from "../statistics.ts";
import { checkLikeness } from "./likeness.ts";
import { type Peer, PeerProgram } from "./peer.ts";
import { compare, formatRatio, type Row } from "./report.ts";
import { TyrQuake } from "./tyrquake.ts";
import { THIS_BUILD, timeLevel, type Workbench } from "./workbench.ts";

const LARGE = "1920x1080";
const SMALL = "640x360";

/** For each of Halfspace's series its runs, and for each of a peer's its frame rates: none if the peer is absent. */
async function measureMap(bench: Workbench, map: CorpusMap, tyrQuake?: Peer, program?: Peer) {
  const [level, views] = [await bench.levelFile(map), await bench.longViews(map)];
  type Run = Awaited<ReturnType<typeof timeLevel>>;
  const ours = { two: [] as Run[], one: [] as Run[], small: [] as Run[] };
  const theirs = { tyrQuake: [] as number[], tyrQuakeSmall: [] as number[], program: [] as number[] };
  const time = (size: string, threads: number) => timeLevel(THIS_BUILD, level, views, size, threads, "--no-entities");
  for (let run = 0; run < bench.flags.runs; run++) {
    if (program) theirs.program.push(await program.fps(map, views, LARGE, 2));
    ours.two.push(await time(LARGE, 2));
    if (tyrQuake) theirs.tyrQuake.push(await tyrQuake.fps(map, views, LARGE, 1));
    ours.one.push(await time(LARGE, 1));
    if (tyrQuake) theirs.tyrQuakeSmall.push(await tyrQuake.fps(map, views, SMALL, 1));
    ours.small.push(await time(SMALL, 1));
  }
  return { map, ours, theirs };
}

type MapResult = Awaited<ReturnType<typeof measureMap>>;

/** The geometric mean over the maps, with a column for each map's own ratio. */
function rateRow(
  results: MapResult[],
  measure: string,
  ourSeries: keyof MapResult["ours"],
  theirSeries: keyof MapResult["theirs"],
  whose: string,
): Row {
  const ours = results.map((result) => result.ours[ourSeries].map(({ fps }) => fps));
  const theirs = results.map((result) => result.theirs[theirSeries]);
  const overMaps = (rates: number[][]) => rates[0].map((_, run) => geometricMean(rates.map((runs) => runs[run])));
  const cellOf = (i: number) =>
    theirs[i].length > 0 ? formatRatio(median(ours[i]) / median(theirs[i])) : describe(ours[i], "fps");
  const more = Object.fromEntries(results.map(({ map }, i) => [map.name, cellOf(i)]));
  return { ...compare(measure, "fps", overMaps(ours), overMaps(theirs), whose), more };
}

/** The 99th percentile beside the median, on the map where they are farthest apart, and that ratio for each map. */
function tailRow(results: MapResult[]): Row {
  const rows = results.map(({ ours: { two } }) => {
    const [slow, usual] = [two.map(({ p99Ms }) => p99Ms), two.map(({ medianMs }) => medianMs)];
    return compare(`The worst 99th percentile, ${LARGE}, two threads`, "ms", slow, usual, "the median");
  });
  const ratios = rows.map(({ ratio }) => Number(ratio));
  const more = Object.fromEntries(results.map(({ map }, i) => [map.name, formatRatio(ratios[i])]));
  return { ...rows[ratios.indexOf(Math.max(...ratios))], more };
}

async function likenessRow(bench: Workbench, peer: Peer): Promise<Row> {
  const more: Record<string, string> = {};
  for (const map of bench.maps) more[map.name] = (await checkLikeness(bench, map, peer)).toFixed(2);
  return { measure: `Likeness to ${peer.name}'s pictures`, ours: "", more };
}

export async function benchFrames(bench: Workbench): Promise<Row[]> {
  const tyrQuake = TyrQuake.find(bench);
  const program = bench.flags.peer === undefined ? undefined : new PeerProgram(bench, bench.flags.peer);
  const likenesses: Row[] = [];
  for (const peer of [tyrQuake, program]) if (peer) likenesses.push(await likenessRow(bench, peer));
  const results: MapResult[] = [];
  for (const map of bench.maps) results.push(await measureMap(bench, map, tyrQuake, program));

  const peak = Math.max(...results.flatMap(({ ours }) => ours.two.map(({ peakBytes }) => peakBytes)));
  return [
    rateRow(results, `${LARGE}, two threads each`, "two", "program", program?.name ?? "--peer"),
    rateRow(results, `${LARGE}, two threads`, "two", "tyrQuake", "TyrQuake"),
    rateRow(results, `${LARGE}, one thread`, "one", "tyrQuake", "TyrQuake"),
    rateRow(results, `${SMALL}, one thread`, "small", "tyrQuakeSmall", "TyrQuake"),
    tailRow(results),
    { measure: `Peak memory at ${LARGE}`, ours: describe([peak / 2 ** 20], "MB") },
    ...likenesses,
  ];
}
