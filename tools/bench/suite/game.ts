// The game: a crowd of entities under Node.
import { createRenderer } from "../../node/renderer.ts";
import { benchEntities } from "../entities.ts";
import { describe } from "../statistics.ts";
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
