// The parts that run in Chromium. Each loads the code that drives the browser only once it knows that it can.
import { findChrome } from "../../browser/chrome.ts";
import { demoCommands } from "../replay.ts";
import { describe, describeShare } from "../statistics.ts";
import { compare, notMeasured, type Row } from "./report.ts";
import { DEMO, type Workbench } from "./workbench.ts";

export const NO_BROWSER = notMeasured("Chromium or playwright-core is absent");

/** An installed package comes without the library that drives the browser. */
export async function canDriveChrome(): Promise<boolean> {
  return Boolean(findChrome() && (await import("playwright-core").catch(() => undefined)));
}

export async function benchBrowser(bench: Workbench): Promise<Row[]> {
  if (!(await canDriveChrome())) return NO_BROWSER;
  const { benchPlaythrough } = await import("../browser-play.ts");
  const visit = await benchPlaythrough(await bench.level(DEMO), demoCommands());
  const lateness = ({ late, frames }: typeof visit.whole) => `${describeShare(late / frames)}, ${late} of ${frames}`;
  return [
    { measure: "The demo played through in Chromium, 1920x1080", ours: describe([visit.fps], "fps") },
    { measure: "Late frames, from the first picture to the exit", ours: lateness(visit.whole) },
    { measure: "Late frames in the first twelve seconds", ours: lateness(visit.start) },
    { measure: "From opening the page to the first picture", ours: describe([visit.firstPictureMs / 1000], "s") },
    { measure: "Garbage that a frame leaves", ours: describe([visit.garbageBytesPerFrame / 1000], "KB") },
  ];
}

export async function benchFirstSeconds(bench: Workbench): Promise<Row[]> {
  if (!(await canDriveChrome())) return NO_BROWSER;
  const { benchColdStart, benchExportedStart } = await import("../browser-start.ts");
  const visits = {
    "An exported site": await benchExportedStart(await bench.level(DEMO)),
    "`npm start`, baking its light meanwhile": await benchColdStart(DEMO.path),
  };
  return Object.entries(visits).map(([measure, visit]) => ({
    measure,
    ours: "",
    more: {
      "Fewest rows": String(visit.minRows),
      "Time to 900 rows": Number.isNaN(visit.secondsTo900) ? "not reached" : describe([visit.secondsTo900], "s"),
      "Rows after ten seconds": String(visit.rowsAtTen),
      "Late frames": describeShare(visit.lateShare),
      "Late changes of size": `${visit.lateResizes} of ${visit.resizes}`,
    },
  }));
}

export async function benchHudCost(bench: Workbench): Promise<Row[]> {
  if (!(await canDriveChrome())) return NO_BROWSER;
  const { benchHud } = await import("../browser.ts");
  const { frameMs, compactMs, fullMs } = await benchHud(await bench.level(DEMO));
  return [
    compare("A frame with the compact HUD", "ms", [frameMs + compactMs], [frameMs], "no HUD"),
    compare("A frame with the full HUD", "ms", [frameMs + fullMs], [frameMs], "no HUD"),
  ];
}

export async function benchBrowserMemory(bench: Workbench): Promise<Row[]> {
  if (!(await canDriveChrome())) return NO_BROWSER;
  const { benchMemory } = await import("../browser.ts");
  const rows: Row[] = [];
  for (const map of bench.maps.slice(-1)) {
    const { peakMb } = await benchMemory(await bench.level(map), 0);
    rows.push({ measure: `Playing ${map.name}`, ours: describe([peakMb], "MB") });
  }
  const { firstMb, lastMb, loadingPeakMb } = await benchMemory(await bench.level(DEMO));
  return [
    ...rows,
    compare("After ten minutes of the demo and 20 loads", "MB", [lastMb], [firstMb], "after the first load"),
    { measure: "The peak on the way", ours: describe([loadingPeakMb], "MB") },
  ];
}
