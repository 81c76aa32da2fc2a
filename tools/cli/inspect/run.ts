import { basename } from "node:path";
import type { Command } from "commander";
import { measureTree } from "../../../src/compiler/geometry/stats.ts";
import { printable } from "../../../src/formats/diagnostics.ts";
import { openFile } from "../../node/compile.ts";
import { writeAtomically } from "../../node/disk.ts";
import { isSourceFile } from "../../node/paths.ts";
import type { InspectFlags } from "../commands/inspect.ts";
import { buildSettings } from "../compile-options.ts";
import { formatColumns, type Row, treeRows } from "../table.ts";
import { withTerminalLog } from "../terminal.ts";
import { floorPlan } from "./floor-plan.ts";
import { cellGraph, dotGraph } from "./graph.ts";

export async function inspect(path: string, flags: InspectFlags, command: Command): Promise<void> {
  const { dot, svg } = flags;
  const overwritten = [dot, svg].find((output) => output && (isSourceFile(output) || /\.level$/i.test(output)));
  if (overwritten) command.error(`error: the export would be written over ${overwritten}; give it a name of its own`);
  if (dot !== undefined && dot === svg) command.error("error: --dot and --svg name the same file");

  const settings = await buildSettings(path, flags);
  const { level } = await withTerminalLog((log) => openFile(path, settings, log));
  const tree = measureTree(level);
  const graph = cellGraph(level);
  const leaked = level.leakTrail.count > 0;
  const contents = {
    entities: level.entities.length,
    models: level.models.count - 1,
    materials: level.materials.length,
    texels: level.texels.count,
    luxels: level.luxels.count,
    meshes: level.meshes.length,
    sprites: level.sprites.length,
  };
  const title = level.entities[0].keys.message || basename(path);
  if (dot !== undefined) writeAtomically(dot, dotGraph(graph));
  if (svg !== undefined) writeAtomically(svg, floorPlan(level, graph, title));

  if (flags.json) console.log(JSON.stringify({ title, ...tree, leaked, ...contents, graph }));
  else {
    console.log(printable(`${title} (${leaked ? "LEAKS" : "sealed"}, ${level.lightmaps.count > 0 ? "lit" : "unlit"})`));
    console.log(formatColumns(treeRows(tree), Object.entries(contents) as Row[]));
  }
}
