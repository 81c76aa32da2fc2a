import type { Reporter } from "../formats/diagnostics.ts";
import type { MapSource } from "../formats/map/source.ts";
import { quote } from "../formats/text.ts";

const TARGET_KEY = /^(kill)?target\d?$/;
const NAME_KEY = /^targetname\d?$/;

/** Mistakes that compile without complaint and then puzzle the player. */
export function checkEntities({ file, entities }: MapSource, report: Reporter): void {
  if (!entities.some(({ keys }) => keys.get("classname")?.startsWith("info_player_"))) {
    report.warn({ file, line: entities[0].line }, "the map has no player start; add an info_player_start");
  }

  const names = new Set(
    entities.flatMap(({ keys }) => [...keys].flatMap(([key, name]) => (NAME_KEY.test(key) ? name : []))),
  );
  for (const { keys, keyLines } of entities) {
    for (const [key, name] of keys) {
      if (name === "" || !TARGET_KEY.test(key) || names.has(name)) continue;
      const problem = `the ${key} ${quote(name)} of this ${keys.get("classname")} names nothing`;
      report.warn({ file, line: keyLines.get(key) }, `${problem}; give an entity that targetname, or remove the key`);
    }
  }
}
