import { Command, Option } from "commander";
import type { CompileSettings } from "../../../src/compiler/options.ts";
import type { FILTERS } from "../../../src/render/settings.ts";
import { integerBetween, pictureSize, threadsOption, typedOptions } from "../arguments.ts";
import { addCompileOptions } from "../compile-options.ts";
import { filterOption } from "./render.ts";

export interface BenchFlags extends CompileSettings {
  readonly cameras?: string;
  readonly size: { readonly width: number; readonly height: number };
  readonly entities: boolean;
  readonly filter: (typeof FILTERS)[number];
  readonly json?: boolean;
  readonly reference: string;
  readonly tyrquake?: string;
  readonly quakeData?: string;
  readonly peer?: string;
  readonly release?: string;
  readonly ericw?: string;
  readonly runs: number;
  readonly only?: string;
  readonly keep?: string;
}

const SIZE = "1920x1080";
const SUITE = "The suite:";

export const benchCommand = new Command("bench")
  .description("time one level's frames, or run the whole suite beside the peers")
  .argument("[level]", "a .level, or anything that compile takes (default: the whole suite)")
  .option("--cameras <file>", "one camera for each frame (default: the level's tour)")
  .addOption(
    new Option("--size <WxH>", "of the picture, in pixels").argParser(pictureSize).default(pictureSize(SIZE), SIZE),
  )
  .option("--no-entities", "draw the static world alone")
  .addOption(filterOption())
  .addOption(threadsOption())
  .option("--json", "print the figures as JSON")
  .optionsGroup(SUITE)
  .option("--reference <folder>", "the benchmark maps, with their tools", "../shared")
  .option("--tyrquake <program>", "TyrQuake's software renderer")
  .option("--quake-data <folder>", "an id1 folder for it, such as LibreQuake's")
  .option("--peer <program>", "another renderer, such as Square-Wheel behind a driver")
  .option("--release <folder>", "a built checkout of an earlier release")
  .option("--ericw <folder>", "ericw-tools' qbsp, vis and light")
  .option("--runs <n>", "of each measurement", integerBetween(1, 99), 3)
  .option("--only <parts>", "a comma-separated list of the suite's parts")
  .option("--keep <folder>", "work here, and reuse what was compiled here before")
  .action(async (level: string | undefined, flags: BenchFlags, command: Command) => {
    const isForOther = (option: Option) =>
      option.name() !== "json" && (option.helpGroupHeading === SUITE) === Boolean(level);
    const owner = level ? "the suite, which runs when no level is named" : "timing one level";
    for (const option of typedOptions(command, isForOther))
      console.error(`warning: ${option} is ignored, as it is for ${owner}`);
    if (level) await (await import("../../bench/level.ts")).benchLevel(level, flags);
    else await (await import("../../bench/suite/suite.ts")).benchSuite(flags, command);
  });
addCompileOptions(benchCommand);
