// A light with a `targetname` can be switched. Lights of one name share a style, whose brightness the game sets.

import type { Reporter } from "../../formats/diagnostics.ts";
import type { MapSource } from "../../formats/map/source.ts";
import { quote } from "../../formats/text.ts";
import { FIRST_SWITCHED_STYLE, NO_STYLE } from "../../level/constants.ts";
import type { Level } from "../../level/level.ts";

/** The bit of a switchable light's `spawnflags`. */
export const START_OFF = 1;

export function isLight(classname: string | undefined): boolean {
  return classname?.startsWith("light") ?? false;
}

/** The style of each name, in the order of the map. Past the last style, lights stay as they are. */
export function switchedStyles(source: MapSource): Map<string, number> {
  const styles = new Map<string, number>();
  for (const { keys } of source.entities) {
    const name = keys.get("targetname");
    const style = FIRST_SWITCHED_STYLE + styles.size;
    if (name && isLight(keys.get("classname")) && !styles.has(name) && style < NO_STYLE) styles.set(name, style);
  }
  return styles;
}

export function assignStyles(level: Level, source: MapSource, report: Reporter): Level {
  const styles = switchedStyles(source);
  const entities = level.entities.map((entity) => {
    const { classname, targetname } = entity.keys;
    if (!targetname || !isLight(classname)) return entity;
    const style = styles.get(targetname);
    if (style !== undefined) return { ...entity, keys: { ...entity.keys, style: String(style) } };
    const message = `only ${styles.size} names of lights can be switched, so ${quote(targetname)} stays on; share a name`;
    report.warn({ file: source.file, line: entity.line }, message);
    return entity;
  });
  return { ...level, entities };
}

/** Only a switched style can be off. A light that got none keeps its own, which other lights may share. */
export function stylesThatStartOff(level: Level): Set<number> {
  const styles = level.entities
    .filter(({ keys }) => isLight(keys.classname) && keys.targetname && Number(keys.spawnflags) & START_OFF)
    .map(({ keys }) => Number(keys.style));
  return new Set(styles.filter((style) => style >= FIRST_SWITCHED_STYLE));
}
