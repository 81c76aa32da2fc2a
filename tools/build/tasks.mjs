// Installs and builds whatever is missing or stale, then runs one of
//   halfspace ARGS        the built command line
//   script FILE.ts ARGS   a TypeScript program of the project
//   package NAME ARGS     an installed package's program
//   prepare               the build of all that the package ships
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { bundlePrograms, bundleScript } from "./bundle.mjs";
import { installPackages } from "./install.mjs";
import { buildKernels } from "./kernels.mjs";
import { ROOT } from "./stale.mjs";

const [kind, ...args] = process.argv.slice(2);
installPackages();
await buildKernels();

let program;
if (kind === "prepare") program = join(ROOT, "tools/build/package.mjs");
else if (kind === "package") {
  const folder = join(ROOT, "node_modules", args.shift());
  const { bin } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  program = join(folder, Object.values(bin)[0]);
  if (folder.endsWith("vitest")) await bundlePrograms();
} else {
  await bundlePrograms();
  program = kind === "script" ? await bundleScript(resolve(args.shift())) : join(ROOT, "build/node/halfspace.js");
  // npm runs scripts in the project's root, but paths are relative to where the user typed the command.
  if (process.env.npm_lifecycle_event && process.env.INIT_CWD) process.chdir(process.env.INIT_CWD);
}
process.argv = [process.execPath, program, ...args];
await import(pathToFileURL(program).href);
