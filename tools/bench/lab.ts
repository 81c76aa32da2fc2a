// Prints the table in docs/lab.md: every algorithm of the lab, from each spot of a level's tour.
//   npm run script -- tools/bench/lab.ts [LEVEL]
import { cpus } from "node:os";
import { tourSpots } from "../../src/game/tour.ts";
import { ALGORITHM_NAMES, ALGORITHMS } from "../../src/lab/algorithms/index.ts";
import { compare } from "../../src/lab/difference.ts";
import { type Result, run } from "../../src/lab/run.ts";
import { buildStage } from "../../src/lab/stage/stage.ts";
import { Camera } from "../../src/world/camera.ts";
import { withTerminalLog } from "../cli/terminal.ts";
import { openFile } from "../node/compile.ts";
import { projectPath } from "../node/project.ts";
import { startingScene } from "../node/views.ts";
import { median, sum } from "./statistics.ts";

const [WIDTH, HEIGHT] = [320, 180];
/** Frames that let the code be compiled before any is timed. */
const WARM_UP = 3;

const path = process.argv[2] ?? projectPath("maps/demo.map");
const { level } = await withTerminalLog((log) => openFile(path, { light: "fast" }, log));
const stage = buildStage(level, await startingScene(level, true));
// The golden angle spreads the headings evenly, and keeps them off the grid.
const shots = tourSpots(level).map(([x, y, z], spot) => ({
  camera: Camera.at(x, y, z, 0, 80 + 137.5 * spot),
  width: WIDTH,
  height: HEIGHT,
}));

const results = new Map<string, Result[]>();
for (const name of ALGORITHM_NAMES) {
  const draw = await ALGORITHMS[name].prepare(stage);
  for (const shot of shots.slice(-WARM_UP)) run(draw, stage, shot);
  results.set(
    name,
    shots.map((shot) => run(draw, stage, shot)),
  );
}

const whole = (value: number) => Math.round(value).toLocaleString("en");
const reference = results.get("raycast") ?? [];
console.log(
  `${whole(stage.polygons.length)} opaque polygons, ${shots.length} views, ${cpus()[0]?.model}, Node ${process.version}\n`,
);
console.log(
  "| Algorithm | Median ms | Worst ms | Polygons tested | Painted | Split | Writes a pixel | Depth tests | Wrong pixels |",
);
console.log(`| --- |${" ---: |".repeat(8)}`);
for (const [name, frames] of results) {
  const times = frames.map(({ milliseconds }) => milliseconds);
  const mean = (counter: keyof Result["counters"]) =>
    sum(frames.map(({ counters }) => counters[counter])) / frames.length;
  const wrong = sum(frames.map(({ picture }, view) => compare(picture, reference[view].picture).otherSurface));
  const cells = [
    `\`${name}\``,
    ...[median(times), Math.max(...times)].map((time) => time.toFixed(1)),
    ...[mean("polygonsTested"), mean("polygonsPainted"), mean("splits")].map(whole),
    (mean("pixelWrites") / (WIDTH * HEIGHT)).toFixed(2),
    whole(mean("depthTests")),
    `${((100 * wrong) / (frames.length * WIDTH * HEIGHT)).toFixed(3)} %`,
  ];
  console.log(`| ${cells.join(" | ")} |`);
}
