// This version beside an earlier release, whose built checkout `--release` names.
import { existsSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { outputOf, runNode } from "../../corpus/run.ts";
import { median } from "../statistics.ts";
import { compare, notMeasured, type Row } from "./report.ts";
import { type Build, THIS_BUILD, timeLevel, type Workbench } from "./workbench.ts";

const THE_RELEASE = "the release";
const NO_RELEASE = notMeasured("there is no earlier release to compare with (see --release)");

/** A process of its own, since a level is opened by code that has not been optimised yet. */
const OPENING_SCRIPT = `
import { readFileSync } from "node:fs";
const { createRenderer, loadLevel } = await import(process.argv[2]);
const start = performance.now();
const level = loadLevel(readFileSync(process.argv[3]));
const renderer = await createRenderer(level, { width: 640, height: 360, threads: 1 });
const { origin } = level.entities.find(({ keys }) => keys.classname === "info_player_start").keys;
renderer.render({ eye: origin.split(" ").map(Number) });
console.log(performance.now() - start);
renderer.dispose();
`;

function mapOf(build: Build, name: string) {
  return { name: `${build.name}-${name}`, path: join(build.folder, "maps", `${name}.map`) };
}

/** Both draw the release's own demo, with its entities, from each camera of the route. */
export async function benchRoute(bench: Workbench): Promise<Row[]> {
  const { release } = bench;
  const route = join(bench.flags.reference, "routes", "demo.txt");
  if (!release) return NO_RELEASE;
  if (!existsSync(route)) return notMeasured(`there is no ${route} (see --reference)`);
  const demo = mapOf(release, "demo");
  const [theirLevel, ourLevel] = [await bench.levelFile(demo, release), await bench.levelFile(demo)];
  const fps = (build: Build, level: string, size: string, threads: number) => {
    return async () => (await timeLevel(build, level, route, size, threads)).fps;
  };
  const [sameFile, theirs, recompiled, two, one] = await bench.inTurn([
    fps(THIS_BUILD, theirLevel, "1920x1080", 2),
    fps(release, theirLevel, "1920x1080", 2),
    fps(THIS_BUILD, ourLevel, "1920x1080", 2),
    fps(THIS_BUILD, theirLevel, "1280x720", 2),
    fps(THIS_BUILD, theirLevel, "1280x720", 1),
  ]);
  return [
    compare("The release's level, 1920x1080, two threads", "fps", sameFile, theirs, THE_RELEASE),
    compare("The same map, compiled by this version", "fps", recompiled, theirs, THE_RELEASE),
    compare("The release's level, 1280x720, two threads", "fps", two, one, "one thread"),
  ];
}

/** Each version compiles and opens its own demo and its own first room. */
export async function benchLevelFiles(bench: Workbench): Promise<Row[]> {
  const { release } = bench;
  if (!release) return NO_RELEASE;
  const script = bench.path("open.mjs");
  writeFileSync(script, OPENING_SCRIPT);
  const openingMs = (build: Build, level: string) => async () => {
    const api = pathToFileURL(join(build.folder, "build", "node", "api.js")).href;
    const times: number[] = [];
    // One opening is so short that a single disturbance would decide it.
    while (times.length < 3) times.push(Number(await outputOf("opening a level", runNode(script, [api, level]))));
    return median(times);
  };
  const megabytes = (level: string) => [statSync(level).size / 1e6];
  const rows: Row[] = [];
  for (const name of ["demo", "room"]) {
    const ours = await bench.levelFile(mapOf(THIS_BUILD, name));
    const theirs = await bench.levelFile(mapOf(release, name), release);
    const [ourMs, theirMs] = await bench.inTurn([openingMs(THIS_BUILD, ours), openingMs(release, theirs)]);
    rows.push(
      compare(`The size of ${name}.level`, "MB", megabytes(ours), megabytes(theirs), THE_RELEASE),
      compare("From that file to a first picture", "ms", ourMs, theirMs, THE_RELEASE),
    );
  }
  return rows;
}
