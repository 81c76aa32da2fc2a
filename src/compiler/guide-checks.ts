import type { Reporter } from "../formats/diagnostics.ts";
import type { MapSource } from "../formats/map/source.ts";
import { readGuideStops } from "../level/guide-stops.ts";
import type { Level } from "../level/level.ts";

/** Warns of each mistake in the map's guided tour, at the line of the key that has it. */
export function checkGuide(level: Level, { file, entities }: MapSource, report: Reporter): void {
  readGuideStops(level, ({ line }, key, problem) => {
    const keyLine = entities.find((entity) => entity.line === line)?.keyLines.get(key ?? "");
    report.warn({ file, line: keyLine ?? line }, problem);
  });
}
