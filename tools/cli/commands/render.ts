import { Command, Option } from "commander";
import type { CompileSettings } from "../../../src/compiler/options.ts";
import { DEPTH_BITS, DEPTH_VALUES, type DepthFormat } from "../../../src/lab/pipeline/depth-format.ts";
import { FILTERS, PAINTS } from "../../../src/render/settings.ts";
import { numberBetween, pictureSize, threadsOption } from "../arguments.ts";
import { addCompileOptions } from "../compile-options.ts";

export interface RenderFlags extends CompileSettings {
  readonly cameras: string;
  readonly size: { readonly width: number; readonly height: number };
  readonly out: string;
  readonly depth?: boolean;
  readonly entities: boolean;
  readonly unlit?: boolean;
  readonly algorithm: string;
  readonly depthBits?: `${DepthFormat["bits"]}`;
  readonly depthValue?: DepthFormat["value"];
  readonly filter: (typeof FILTERS)[number];
  readonly paint: (typeof PAINTS)[number];
  readonly gamma: number;
  readonly time: number;
}

export function filterOption(): Option {
  return new Option("--filter <name>", "texture filtering").choices(FILTERS).default("nearest");
}

export const renderCommand = new Command("render")
  .description("draw a level from each camera of a file, into PNG pictures")
  .argument("<level>", "a .level, or anything that compile takes")
  .requiredOption("--cameras <file>", 'one camera a line: "x y z pitch yaw"')
  .requiredOption("--size <WxH>", "of each picture, in pixels", pictureSize)
  .requiredOption("-o, --out <folder>", "for 0.png, 1.png, ... and stats.json")
  .option("--depth", "also write each view's depths, as 0.pfm, 1.pfm, ...")
  .option("--no-entities", "draw the static world alone")
  .option("--unlit", "show textures at their own colours")
  .option("--algorithm <name>", "one of the lab's visibility algorithms", "portal")
  .addOption(new Option("--depth-bits <n>", "of the lab's z-buffer (default: 32)").choices(DEPTH_BITS.map(String)))
  .addOption(new Option("--depth-value <name>", "what that z-buffer stores (default: 1/z)").choices(DEPTH_VALUES))
  .addOption(filterOption())
  .addOption(new Option("--paint <name>", "what the faces show").choices(PAINTS).default("shaded"))
  .option("--gamma <value>", "above 1 brightens", numberBetween(0.25, 4), 1)
  .option("--time <seconds>", "for animated textures, liquids and sky", numberBetween(0, 86400), 0)
  .addOption(threadsOption())
  .action(async (level: string, flags: RenderFlags, command: Command) => {
    const { renderViews } = await import("../render/run.ts");
    await renderViews(level, flags, command);
  });

addCompileOptions(renderCommand);
