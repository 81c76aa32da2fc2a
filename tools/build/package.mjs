// Builds all that the package ships. npm runs it before packing, and when installing from a git URL.
import { execFileSync } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { buildApp, buildPlayer } from "./app.mjs";
import { bundlePrograms } from "./bundle.mjs";
import { listPaths } from "./files.mjs";
import { ROOT } from "./stale.mjs";

const TYPES = join(ROOT, "build/types");

/** The declarations of the two entry points and what they name. The engine's others are private, and are dropped. */
function buildTypes() {
  const flags = ["--noEmit", "false", "--incremental", "false", "--declaration", "--emitDeclarationOnly"];
  const places = ["--tsBuildInfoFile", "null", "--rootDir", ROOT, "--outDir", TYPES];
  execFileSync(process.execPath, [join(ROOT, "node_modules/typescript/bin/tsc"), ...flags, ...places], {
    cwd: ROOT,
    stdio: ["ignore", 2, 2],
  });
  const { exports } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  const kept = new Set(Object.values(exports).flatMap(({ types }) => (types ? [join(ROOT, types)] : [])));
  for (const path of kept) {
    for (const [, name] of readFileSync(path, "utf8").matchAll(/from "(\..*)\.ts"/g)) {
      kept.add(join(path, "..", `${name}.d.ts`));
    }
  }
  for (const path of listPaths(TYPES)) if (!kept.has(path)) rmSync(path);
}

await bundlePrograms();
await buildApp();
await buildPlayer();
buildTypes();
