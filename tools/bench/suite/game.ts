// The game: a crowd of entities under Node, and live editing in Chromium.
import { createRenderer } from "../../node/renderer.ts";
import { benchEntities } from "../entities.ts";
import { describe } from "../statistics.ts";
import { canDriveChrome, NO_BROWSER } from "./browser.ts";
import { compare, type Row } from "./report.ts";
import { DEMO, type Workbench } from "./workbench.ts";

export async function benchCrowd(bench: Workbench): Promise<Row[]> {
  const level = await bench.level(DEMO);
  const renderer = await createRenderer(level, 1);
  renderer.resize(1280, 720);
  const [runs] = await bench.inTurn([async () => benchEntities(level, renderer)]);
  const [relink, alone, crowded] = (["relinkMs", "drawAloneMs", "drawWithUnseenMs"] as const).map((key) => {
    return runs.map((run) => run[key]);
  });
  return [
    { measure: `Linking ${runs[0].count} moving entities into the tree`, ours: describe(relink, "ms") },
    compare("A frame with all of them out of sight", "ms", crowded, alone, "without them"),
  ];
}

export async function benchLiveEditing(bench: Workbench): Promise<Row[]> {
  if (!(await canDriveChrome())) return NO_BROWSER;
  const { benchSaves } = await import("../live.ts");
  const map = bench.named("lq_e0m1");
  const seconds = await benchSaves(bench.movable(map), [], 2 * bench.flags.runs);
  const slowest = Math.max(...seconds);
  return [
    { measure: `From a save of ${map.name} to the page`, ours: describe(seconds, "s") },
    { measure: "The slowest", ours: describe([slowest], "s") },
  ];
}
