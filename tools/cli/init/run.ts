import { existsSync, readFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { InputError, printable } from "../../../src/formats/diagnostics.ts";
import { listFiles } from "../../build/files.mjs";
import { portableName } from "../../build/portable-name.ts";
import { FGD_PATH } from "../../editor/fgd.ts";
import { writeAtomically } from "../../node/disk.ts";
import { projectPath } from "../../node/project.ts";
import { projectOf } from "../compile-options.ts";
import { dependencyOn } from "./dependency.ts";

type ProjectFiles = Map<string, Uint8Array | string>;

/** What a command leaves in an example that has been run where it lies. */
const MADE_BY_A_COMMAND = /^(editor|dist|node_modules)\/|\.(level|pts|prt)$/;

const TSCONFIG = {
  compilerOptions: {
    target: "ES2022",
    module: "ESNext",
    moduleResolution: "bundler",
    strict: true,
    noEmit: true,
    allowImportingTsExtensions: true,
    skipLibCheck: true,
  },
  include: ["**/*.ts"],
};

const json = (value: object) => `${JSON.stringify(value, null, 2)}\n`;

function copiesOf(source: string, destination = ""): [string, Uint8Array][] {
  return listFiles(source).map((path) => [destination + path, readFileSync(join(source, path))]);
}

function gameFiles(example: string, name: string): ProjectFiles {
  const files: ProjectFiles = new Map([
    // The compiler would find these in the package, but the editor looks only under its game path.
    ...["textures", "meshes"].flatMap((kind) => copiesOf(projectPath("assets", kind), `${kind}/`)),
    ...copiesOf(projectPath("editor"), "editor/"),
    ...copiesOf(projectPath("examples", example)).filter(([path]) => !MADE_BY_A_COMMAND.test(path)),
  ]);
  const edit = (path: string, old: string, text: string) => files.set(path, String(files.get(path)).replace(old, text));
  // Saves are kept by the game's name, so two projects should not share one.
  edit("game.ts", 'name: "my-game"', `name: "${name}"`);
  // TrenchBroom's own copy of the definitions would go stale, so a new map names the project's.
  return edit("editor/Halfspace/initial.map", '"mapversion"', `"_tb_def" "external:${FGD_PATH}"\n"mapversion"`);
}

/** A folder that has any of these already keeps its own. */
function usualFiles(name: string, source: string | undefined): ProjectFiles {
  const { typescript } = JSON.parse(readFileSync(projectPath("package.json"), "utf8")).devDependencies;
  const description = {
    name,
    private: true,
    type: "module",
    scripts: { start: "halfspace play", build: "halfspace export", check: "tsc" },
    dependencies: { halfspace: source },
    devDependencies: { typescript },
  };
  return new Map<string, Uint8Array | string>([
    ["package.json", json(description)],
    ["tsconfig.json", json(TSCONFIG)],
    [".gitignore", "node_modules\ndist\n*.level\n*.pts\n*.prt\nautosave\n"],
    ["README.md", readFileSync(projectPath("examples", "project-readme.md"))],
  ]);
}

export async function startProject(folder: string, example: string): Promise<void> {
  const name = portableName(basename(resolve(folder)))
    .toLowerCase()
    .replace(/^(?![a-z])/, "game");
  const files = gameFiles(example, name);
  const taken = [...files.keys()].map((path) => join(folder, path)).find((path) => existsSync(path));
  if (taken)
    throw new InputError({ file: taken }, "this file is there already, so nothing was written; name a new folder");

  const hasPackage = existsSync(join(folder, "package.json"));
  const dependency = hasPackage ? undefined : dependencyOn(projectPath(), resolve(folder));
  const others = usualFiles(name, dependency?.source);
  if (dependency?.copy) others.set(...dependency.copy);
  for (const [path, content] of others) if (!existsSync(join(folder, path))) files.set(path, content);
  for (const [path, content] of files) writeAtomically(join(folder, path), content);
  // Opening the project writes its own types into the editor's definitions.
  await projectOf(join(folder, "maps", "first.map"));

  const steps = [
    ...(resolve(folder) === resolve() ? [] : [`cd ${/^[\w./\\:-]+$/.test(folder) ? folder : `"${folder}"`}`]),
    ...(dependency ? ["npm install", "npm start"] : [hasPackage ? "npx halfspace play" : "halfspace play"]),
  ];
  console.log(printable(`Started a project in ${folder}. To play it:`));
  for (const step of steps) console.log(printable(`  ${step}`));
  if (!dependency && !hasPackage)
    console.log("For types in your editor, also run `npm install` there with Halfspace's .tgz file or git URL.");
}
