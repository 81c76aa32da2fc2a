import { Command } from "commander";
import type { CompileSettings } from "../../../src/compiler/options.ts";
import type { GltfOptions } from "../../../src/convert/convert.ts";
import { DEFAULT_MEGAPIXELS, MAX_MEGAPIXELS } from "../../../src/convert/options.ts";
import { integerBetween, threadsOption } from "../arguments.ts";
import { addCompileOptions } from "../compile-options.ts";
import { filterOption } from "./render.ts";

export interface ConvertFlags extends CompileSettings, GltfOptions {
  readonly output: string;
  readonly entities: boolean;
}

export const convertCommand = new Command("convert")
  .description("write a level as glTF, with its light, for three.js or Blender")
  .argument("<level>", "a .level, or anything that compile takes")
  .requiredOption("-o, --output <file>", "the .glb to write")
  .option("--bake", "multiply the light into the textures, for viewers that know nothing of lightmaps")
  .option(
    "--megapixels <n>",
    "the most that baked textures may take",
    integerBetween(1, MAX_MEGAPIXELS),
    DEFAULT_MEGAPIXELS,
  )
  .addOption(filterOption())
  .option("--no-entities", "give entities their keys and no meshes")
  .addOption(threadsOption())
  .action(async (path: string, flags: ConvertFlags, command: Command) => {
    const { convert } = await import("../convert/run.ts");
    await convert(path, flags, command);
  });
addCompileOptions(convertCommand);
