// Runs TyrQuake's timedemo on a file of cameras, with no window, sound or network.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { setTimeout } from "node:timers/promises";
import type { CorpusMap } from "../../corpus/corpus.ts";
import { Failure } from "../../corpus/run.ts";
import { copyFolder } from "../../node/disk.ts";
import { compiledByEricw } from "./ericw.ts";
import type { Peer } from "./peer.ts";
import type { Workbench } from "./workbench.ts";

/** The whole screen, 90 degrees across at 16:9, no console over it, and no ambient sound to mix. */
const SETTINGS = "viewsize 120; fov 79.61; scr_conspeed 100000; con_notifytime 0; ambient_level 0";
const ISOLATION = ["-nolan", "-noudp", "-nocdaudio", "-noconinput"];
const TIME_LIMIT_MS = 120_000;

export class TyrQuake implements Peer {
  readonly name = "TyrQuake";
  private readonly game: string;
  /** Where it writes its log and screenshots. */
  private readonly home: string;

  private constructor(
    private readonly bench: Workbench,
    private readonly program: string,
    private readonly ericw: string,
    data: string,
  ) {
    this.game = bench.path("quake", "id1");
    this.home = bench.path("quake", ".tyrquake", "id1");
    copyFolder(data, this.game);
    mkdirSync(join(this.game, "maps"), { recursive: true });
  }

  /** Undefined unless the options name the program, its game data and the tools that compile maps for it. */
  static find(bench: Workbench): TyrQuake | undefined {
    const { tyrquake, ericw, quakeData } = bench.flags;
    return tyrquake && ericw && quakeData ? new TyrQuake(bench, resolve(tyrquake), ericw, quakeData) : undefined;
  }

  async fps(map: CorpusMap, cameras: string, size: string): Promise<number> {
    return Number(/([\d.]+) fps/.exec(await this.play(map, cameras, size, ""))?.[1]);
  }

  async brightness(map: CorpusMap, camera: string, size: string): Promise<Float64Array> {
    const cameras = this.bench.path("still.txt");
    writeFileSync(cameras, `${camera}\n`.repeat(40));
    await this.play(map, cameras, size, `${"wait\n".repeat(20)}screenshot`);
    return brightnessOfPcx(readFileSync(join(this.home, "quake00.pcx")));
  }

  private async play(map: CorpusMap, cameras: string, size: string, commands: string): Promise<string> {
    const { bench, game, home } = this;
    copyFileSync(compiledByEricw(bench, this.ericw, map), join(game, "maps", `${map.name}.bsp`));
    await bench.runTool("quake-demo.mjs", map.name, cameras, join(game, "tour.dem"));
    writeFileSync(join(game, "tour.cfg"), `${SETTINGS}\ntimedemo tour\n${commands}\n`);
    writeFileSync(join(game, "quake.rc"), "stuffcmds\n");
    rmSync(home, { recursive: true, force: true });
    mkdirSync(home, { recursive: true });

    const [width, height] = size.split("x");
    const args = ["-basedir", bench.path("quake"), "-window", "-width", width, "-height", height, "-mem", "256"];
    const env = { ...process.env, HOME: bench.path("quake"), SDL_VIDEODRIVER: "dummy", SDL_AUDIODRIVER: "dummy" };
    const child = spawn(this.program, [...args, ...ISOLATION, "-condebug", "+exec", "tour.cfg"], {
      env,
      stdio: "ignore",
    });
    const ended = once(child, "exit").catch(() => undefined);
    const logPath = join(home, "qconsole.log");
    let log = "";
    for (const start = Date.now(); !log.includes(" fps") && Date.now() - start < TIME_LIMIT_MS; ) {
      if (await Promise.race([ended.then(() => true), setTimeout(100, false)])) break;
      if (existsSync(logPath)) log = readFileSync(logPath, "latin1");
    }
    child.kill("SIGKILL");
    await ended;
    if (!log.includes(" fps")) throw new Failure(`${this.program} did not finish its timedemo:\n${log}`);
    return log;
  }
}

/** An 8-bit PCX: a 128-byte header, runs of palette indices, and the palette last. */
function brightnessOfPcx(file: Buffer): Float64Array {
  const palette = file.subarray(-768);
  const pixels = new Float64Array((file.readUInt16LE(8) + 1) * (file.readUInt16LE(10) + 1));
  for (let at = 128, filled = 0; filled < pixels.length; at++) {
    const run = file[at] >= 0xc0 ? file[at++] & 0x3f : 1;
    const color = 3 * file[at];
    pixels.fill(palette[color] + palette[color + 1] + palette[color + 2], filled, filled + run);
    filled += run;
  }
  return pixels;
}
