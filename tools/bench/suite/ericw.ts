import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, rmSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { CorpusMap } from "../../corpus/corpus.ts";
import type { Workbench } from "./workbench.ts";

function bspPath(bench: Workbench, map: CorpusMap): string {
  return bench.path("ericw", `${map.name}.bsp`);
}

/** The last tool writes this. Without it the compile was cut short, and its .bsp would flatter Halfspace. */
function litPath(bench: Workbench, map: CorpusMap): string {
  return bench.path("ericw", `${map.name}.lit`);
}

/** Seconds for each whole process of ericw-tools, on all cores. */
export function compileWithEricw(bench: Workbench, folder: string, map: CorpusMap) {
  const bsp = bspPath(bench, map);
  mkdirSync(dirname(bsp), { recursive: true });
  rmSync(litPath(bench, map), { force: true });
  const time = (program: string, ...args: string[]) => {
    const start = performance.now();
    execFileSync(join(resolve(folder), program), args, { cwd: dirname(bsp), stdio: "ignore" });
    return (performance.now() - start) / 1000;
  };
  const qbsp = time("qbsp", "-noclip", "-wadpath", dirname(map.path), map.path, bsp);
  // Without -nostate, vis would take up its last run's results.
  return { qbsp, vis: time("vis", "-nostate", bsp), light: time("light", "-lit", bsp) };
}

export function compiledByEricw(bench: Workbench, folder: string, map: CorpusMap): string {
  if (!existsSync(litPath(bench, map))) compileWithEricw(bench, folder, map);
  return bspPath(bench, map);
}
