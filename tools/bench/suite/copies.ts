// How cost grows with a level that is ten times as large: ten copies of a map, side by side.
import { readFileSync, writeFileSync } from "node:fs";
import type { CorpusMap } from "../../corpus/corpus.ts";
import { timeCompile } from "./compile.ts";
import { compare, type Row } from "./report.ts";
import { THIS_BUILD, timeLevel, type Workbench } from "./workbench.ts";

/** Wider than any of the maps. */
const SPACING = 12288;
const PLACES = [0, 1, 2, 3, 4].flatMap((x) => [0, 1].map((y) => [SPACING * (x > 2 ? 2 - x : x), SPACING * y]));

/** The first copy stays where it is, so the map's own cameras see it alone. */
function writeCopies(bench: Workbench, map: CorpusMap, count: number): CorpusMap {
  const text = readFileSync(bench.movable(map), "latin1");
  const copies = PLACES.slice(0, count).map(([dx, dy], copy) => {
    const moved = text.replace(/(\( |"origin" ")(-?[\d.e+-]+) (-?[\d.e+-]+)(?= )/g, (_, start, x, y) => {
      return `${start}${Number(x) + dx} ${Number(y) + dy}`;
    });
    return copy === 0 ? text : moved.replace('"worldspawn"', '"func_group"');
  });
  const name = `${map.name}-x${count}`;
  writeFileSync(bench.path(`${name}.map`), copies.join("\n"), "latin1");
  return { name, path: bench.path(`${name}.map`) };
}

function tenBesideOne(measure: string, unit: string, [one, ten]: number[][]): Row {
  return compare(measure, unit, ten, one, "one copy");
}

export async function benchCopies(bench: Workbench): Promise<Row[]> {
  const pairOf = (map: CorpusMap) => [1, PLACES.length].map((count) => writeCopies(bench, map, count));
  const [seen, compiled] = [bench.named("lq_e0m1"), bench.named("lq_e1m1")];

  const views = await bench.longViews(seen);
  const levels: string[] = [];
  for (const { name, path } of pairOf(seen)) {
    levels.push(bench.path(`${name}.level`));
    await timeCompile(bench, path, "fast", bench.path(`${name}.level`));
  }
  const rows: Row[] = [];
  for (const size of ["1920x1080", "640x360"]) {
    const timings = await bench.inTurn(
      levels.map((level) => () => timeLevel(THIS_BUILD, level, views, size, 1, "--no-entities")),
    );
    const frameMs = timings.map((runs) => runs.map((run) => 1000 / run.fps));
    rows.push(tenBesideOne(`A frame of ten ${seen.name} at ${size}, nine unseen`, "ms", frameMs));
  }

  const output = bench.path("unlit.level");
  const compiles = await bench.inTurn(
    pairOf(compiled).map(
      ({ path }) =>
        () =>
          timeCompile(bench, path, "none", output),
    ),
  );
  const seconds = compiles.map((runs) => runs.map((run) => run.seconds));
  const megabytes = compiles.map((runs) => runs.map((run) => run.peakBytes / 2 ** 20));
  return [
    ...rows,
    tenBesideOne(`Compiling ten ${compiled.name}, unlit`, "s", seconds),
    tenBesideOne("That compile's peak memory", "MB", megabytes),
  ];
}
