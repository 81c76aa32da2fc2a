// Live editing: from a save of the demo to the page, beside cold compiles of the same map.
import { mkdtempSync, readFileSync } from "node:fs";
import { moveDetailBrush, moveEntity, moveLight, moveStructuralBrush } from "../map-edits.ts";
import { canDriveChrome, NO_BROWSER } from "./browser.ts";
import { timeCompile } from "./compile.ts";
import { compare, type Row } from "./report.ts";
import { DEMO, type Workbench } from "./workbench.ts";

async function timeSaves(bench: Workbench, isProject: boolean) {
  const { openEditor } = await import("../live.ts");
  let text = readFileSync(DEMO.path, "latin1");
  const editor = await openEditor(mkdtempSync(bench.path("editing-")), text, isProject);
  // Each save keeps the edits before it, and changes something in another part of the map.
  let saves = 0;
  const save = (edit: (text: string, place: number) => string) => {
    text = edit(text, (++saves * Math.SQRT1_2) % 1);
    return editor.save(text);
  };
  const compile = async (light: string) =>
    (await timeCompile(bench, editor.map, light, bench.path("cold.level"))).seconds;
  try {
    const [runs] = await bench.inTurn([
      async () => ({
        unlit: await compile("none"),
        detail: await save(moveDetailBrush),
        structural: await save(moveStructuralBrush),
        full: await compile("full"),
        light: await save(moveLight),
        entity: await save(moveEntity),
      }),
    ]);
    return runs;
  } finally {
    await editor.close();
  }
}

/** `isProject` puts the map in a project, with a `game.ts` of its own. */
export async function benchEditing(bench: Workbench, isProject: boolean): Promise<Row[]> {
  if (!(await canDriveChrome())) return NO_BROWSER;
  const runs = await timeSaves(bench, isProject);
  const row = (measure: string, edit: "detail" | "structural" | "light" | "entity", until: "first" | "last") => {
    const isLit = until === "last";
    const ours = runs.map((run) => run[edit][until]);
    const cold = runs.map((run) => (isLit ? run.full : run.unlit));
    const name = `${measure}, to ${isLit ? "full light" : "the page"}`;
    return compare(name, "s", ours, cold, `a cold ${isLit ? "full" : "unlit"} compile`);
  };
  return [
    row("One detail brush moved", "detail", "first"),
    row("One structural brush moved", "structural", "first"),
    row("One detail brush moved", "detail", "last"),
    row("One light moved", "light", "last"),
    row("One entity moved", "entity", "last"),
  ];
}
