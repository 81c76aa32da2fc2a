import { type Command, Option } from "commander";
import { DEFAULT_TREE_OPTIONS, MAX_EFFORT, SPLITTER_RULES } from "../../src/compiler/geometry/options.ts";
import { type CompileSettings, LIGHT_MODES, type LightMode } from "../../src/compiler/options.ts";
import { formatDiagnostic } from "../../src/formats/diagnostics.ts";
import type { BuildSettings } from "../node/compile.ts";
import { withNativeParts } from "../node/native.ts";
import { isMapFile } from "../node/paths.ts";
import { findProject } from "../project/find.ts";
import type { Project } from "../project/open.ts";
import { collect, integerBetween, numberBetween, typedOptions } from "./arguments.ts";

const GROUP = "Compiling:";

/** The options of every command that may have to compile its level. `--threads` is left to the command. */
export function addCompileOptions(command: Command, light: LightMode = "full"): Command {
  const { balance, effort, splitter } = DEFAULT_TREE_OPTIONS;
  return command
    .optionsGroup(GROUP)
    .addOption(new Option("--light <mode>", "fast is direct light only").choices(LIGHT_MODES).default(light))
    .option("--textures <folder>", "a folder of PNG, TGA or JPEG textures; may be repeated", collect)
    .option("--wad-path <folder>", "a folder in which to seek the map's WADs; may be repeated", collect)
    .option("--palette <file>", "the palette.lmp for WAD2 textures")
    .option("--balance <0..1>", "0 for the fewest splits, 1 for the least depth", numberBetween(0, 1), balance)
    .option(`--effort <1..${MAX_EFFORT}>`, "more buys a better tree with time", integerBetween(1, MAX_EFFORT), effort)
    .addOption(new Option("--splitter <rule>", "a textbook rule, to compare").choices(SPLITTER_RULES).default(splitter))
    .option("--map <name>", "which level of a Doom WAD or a PAK")
    .option("--iwad <file>", "the Doom IWAD that a PWAD builds on")
    .optionsGroup("Options:")
    .hook("preAction", warnOfIdleOptions);
}

/** An option that changes nothing should not seem to have worked. */
function warnOfIdleOptions(command: Command): void {
  const warn = (file: string, options: string[], reason: string) => {
    for (const option of options)
      console.error(formatDiagnostic({ file }, "warning", `${option} is ignored, as ${reason}`));
  };
  const typed = typedOptions(command, (option) => option.helpGroupHeading === GROUP);
  for (const file of command.args) {
    if (/\.level$/i.test(file)) warn(file, typed, "this level is compiled already");
    const forImports = typed.filter((option) => option === "--map" || option === "--iwad");
    if (isMapFile(file)) warn(file, forImports, "this is a .map, not a Doom WAD or a PAK");
  }
}

/** Picks the compiler's settings out of a command's options. */
export function compileSettings(flags: CompileSettings): CompileSettings {
  const { light, threads, textures, wadPath, palette, balance, effort, splitter, leakTest, map, iwad } = flags;
  return { light, threads, textures, wadPath, palette, balance, effort, splitter, leakTest, map, iwad };
}

const projects = new Map<string, Promise<Project>>();

/** The project that a file belongs to, or with no file the one in the working folder. Each is opened once. */
export async function projectOf(file: string | undefined): Promise<Project | undefined> {
  const folder = findProject(file);
  if (folder === undefined) return undefined;
  const { openProject } = await withNativeParts(import("../project/open.ts"));
  if (!projects.has(folder)) projects.set(folder, openProject(folder));
  return projects.get(folder);
}

/** Those settings, with the game of the file's project if it has one. */
export async function buildSettings(file: string, flags: CompileSettings): Promise<BuildSettings> {
  return { ...compileSettings(flags), script: (await projectOf(file))?.script };
}
