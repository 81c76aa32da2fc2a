// The game: a crowd of entities under Node, and play and live editing in Chromium.
import { findChrome } from "../../browser/chrome.ts";
import { createRenderer } from "../../node/renderer.ts";
import { benchEntities } from "../entities.ts";
import { describe, median } from "../statistics.ts";
import { DEMO, type Row, type Workbench } from "./workbench.ts";

export const NO_BROWSER: Row[] = [
  { measure: "In the browser", ours: "not measured", against: "Chromium or playwright-core is absent" },
];

/** An installed package comes without the library that drives the browser. */
export async function canDriveChrome(): Promise<boolean> {
  return Boolean(findChrome() && (await import("playwright-core").catch(() => undefined)));
}

export async function benchCrowd(bench: Workbench): Promise<Row[]> {
  const level = await bench.level(DEMO);
  const renderer = await createRenderer(level, 1);
  renderer.resize(1280, 720);
  const [runs] = await bench.inTurn([async () => benchEntities(level, renderer)]);
  const [relink, alone, crowded] = (["relinkMs", "drawAloneMs", "drawWithUnseenMs"] as const).map((key) => {
    return runs.map((run) => run[key]);
  });
  const measure = `Relinking ${runs[0].count} moving entities`;
  return [
    { measure, ours: describe(relink, "ms"), against: "1 ms", ratio: median(relink), target: { atMost: 1 } },
    {
      measure: "A frame with all of them unseen",
      ours: describe(crowded, "ms"),
      against: `${describe(alone, "ms")}, without them`,
      ratio: median(crowded) / median(alone),
    },
  ];
}

async function startRows(bench: Workbench): Promise<Row[]> {
  const { benchColdStart, benchExportedStart } = await import("../browser-start.ts");
  const visits = {
    "an exported site": await benchExportedStart(await bench.level(DEMO)),
    "play with a cold cache": await benchColdStart(DEMO.path),
  };
  return Object.entries(visits).flatMap(([name, visit]) => [
    { measure: `The first seconds of ${name}, 1920x1080`, ours: `${visit.minRows} rows or more` },
    { measure: "  time to 900 rows", ours: describe([visit.secondsTo900], "s") },
    { measure: "  rows after ten seconds", ours: `${visit.rowsAtTen}` },
    { measure: "  frames that came late", ours: describe([100 * visit.lateShare], "%") },
    { measure: "  changes of size that came late", ours: `${visit.lateResizes} of ${visit.resizes}` },
  ]);
}

export async function benchBrowser(bench: Workbench): Promise<Row[]> {
  if (!(await canDriveChrome())) return NO_BROWSER;
  const { benchHud, benchPace } = await import("../browser.ts");
  const level = await bench.level(DEMO);
  const pace = await benchPace(level);
  const hud = await benchHud(level);
  const cost = (measure: string, ms: number, atMost: number): Row => {
    const against = `${describe([hud.frameMs], "ms")}, a frame`;
    return { measure, ours: describe([ms], "ms"), against, ratio: ms / hud.frameMs, target: { atMost } };
  };
  return [
    {
      measure: "The demo in Chromium, 1280x720",
      ours: describe([pace.fps], "fps"),
      against: "60 fps",
      ratio: pace.fps / 60,
    },
    { measure: "  frames that came late", ours: describe([100 * pace.lateShare], "%") },
    { measure: "  garbage a frame", ours: describe([pace.garbageBytesPerFrame], "bytes") },
    cost("Compact HUD", hud.compactMs, 0.03),
    cost("Full HUD", hud.fullMs, 0.1),
    ...(await startRows(bench)),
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
    {
      measure: "  the slowest",
      ours: describe([slowest], "s"),
      against: "1.5 s",
      ratio: slowest / 1.5,
      target: { atMost: 1 },
    },
  ];
}

export async function benchBrowserMemory(bench: Workbench): Promise<Row[]> {
  if (!(await canDriveChrome())) return NO_BROWSER;
  const { benchMemory } = await import("../browser.ts");
  const rows: Row[] = [];
  for (const map of bench.maps.slice(-1)) {
    const { peakMb } = await benchMemory(await bench.level(map), 0);
    const ours = describe([peakMb], "MB");
    rows.push({ measure: `Playing ${map.name}`, ours, against: "300 MB", ratio: peakMb / 300, target: { atMost: 1 } });
  }
  const { firstMb, lastMb, growth, loadingPeakMb } = await benchMemory(await bench.level(DEMO));
  const against = `${describe([firstMb], "MB")}, after the first load`;
  const measure = "Ten minutes of the demo and 20 loads";
  return [
    ...rows,
    { measure, ours: describe([lastMb], "MB"), against, ratio: growth, target: { atMost: 1.1 } },
    { measure: "  the peak on the way", ours: describe([loadingPeakMb], "MB") },
  ];
}
