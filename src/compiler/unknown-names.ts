// Classes, keys and spawn flags that nothing reads. One that is a slip away from a known name gets a warning of its own.
// The rest are listed together, so that a map made for a mod gives a few lines and not hundreds.
import type { Reporter } from "../formats/diagnostics.ts";
import { type MapEntity, type MapSource, nameLine } from "../formats/map/source.ts";
import { nearestName } from "../formats/spelling.ts";
import { quote } from "../formats/text.ts";
import type { GameCatalogue, KnownType } from "./game-catalogue.ts";
import { classOf, GEOMETRY_CLASSES, GEOMETRY_KEYS, joinsWorld } from "./geometry/keys.ts";
import { SIDE_LIGHT_KEY } from "./given-light/sides.ts";
import { isLightKey, type KeyScope, LIGHT_KEYS } from "./light/keys.ts";
import { MATERIAL_KEYS } from "./materials/conventions.ts";

/** The engine reads these of any entity. `floor` names the Doom floor that carries it. */
const COMMON_KEYS = [
  "classname",
  "origin",
  "angle",
  "angles",
  "spawnflags",
  "targetname",
  "target",
  "killtarget",
  "delay",
  "message",
  "model",
  "floor",
];
/** What editors and other compilers write for themselves, and what authors write for each other. */
const PRIVATE_KEY = /^(_tb_|_?(mapversion|generator|comment|note)$)/;
/** Those for skill and deathmatch. */
const MODE_BITS = 256 | 512 | 1024 | 2048;
const MOST_LISTED = 30;
const MOST_SLIPS = 20;

/** One name that nothing reads, with the first line that has it. */
interface Finding {
  readonly name: string;
  readonly line: number;
  readonly meant: string | undefined;
  count: number;
}

class Findings {
  private readonly byName = new Map<string, Finding>();

  add(name: string, line: number, findMeant?: () => string | undefined): void {
    const finding = this.byName.get(name) ?? { name, line, meant: findMeant?.(), count: 0 };
    this.byName.set(name, finding);
    finding.count++;
  }

  /** `one` words a message about a single finding, and `many` goes before a list of them. */
  report(
    source: MapSource,
    report: Reporter,
    severity: "warn" | "note",
    one: (name: string) => string,
    many: string,
  ): void {
    const { file } = source;
    const all = [...this.byName.values()];
    const slips = all.filter(({ meant }) => meant).slice(0, MOST_SLIPS);
    const others = all.filter((finding) => !slips.includes(finding));
    const often = (count: number) => (count > 1 ? ` (${count} times)` : "");
    for (const { name, line, meant = "", count } of slips) {
      report.warn({ file, line }, `${one(name)}${often(count)}; did you mean ${quote(meant)}?`);
    }
    if (others.length === 0) return;
    const [first] = others;
    const listed = others.slice(0, MOST_LISTED).map(({ name, line, count }) => {
      return `${name} (${count > 1 ? `${count} from ` : ""}${nameLine(source, line)})`;
    });
    const rest = others.length > MOST_LISTED ? `, and ${others.length - MOST_LISTED} more` : "";
    const message = others.length === 1 ? one(first.name) + often(first.count) : `${many}: ${listed.join(", ")}${rest}`;
    report[severity]({ file, line: first.line }, message);
  }
}

export function warnOfUnknownNames(source: MapSource, game: GameCatalogue, report: Reporter): void {
  const [classes, solids, keys, flags] = [new Findings(), new Findings(), new Findings(), new Findings()];
  const classnames = [
    ...[...game.types].flatMap(([name, { internal }]) => (internal ? [] : name)),
    ...GEOMETRY_CLASSES.keys(),
  ];
  for (const entity of source.entities) {
    const classname = classOf(entity);
    const type = game.typeOf(classname);
    if (!type && !GEOMETRY_CLASSES.has(classname)) {
      const isDrawn = hasBrushes(entity) && !classname.startsWith("trigger_");
      if (classname)
        (isDrawn ? solids : classes).add(quote(classname), entity.line, () => nearestName(classname, classnames));
    } else if (!type?.respawns) {
      findUnknownKeys(entity, type, keys);
      findUnknownFlags(entity, type, flags);
    }
  }
  const [lacks, inert] = ["the game has no class", "so it is drawn where it stands and stops nothing"];
  classes.report(
    source,
    report,
    "warn",
    (name) => `${lacks} ${name}, so it is left out`,
    "the game lacks these classes, which are left out",
  );
  solids.report(
    source,
    report,
    "warn",
    (name) => `${lacks} ${name}, ${inert}`,
    "the game lacks these classes, which are drawn where they stand and stop nothing",
  );
  keys.report(source, report, "note", (name) => `the key ${name} has no effect`, "these keys have no effect");
  flags.report(
    source,
    report,
    "warn",
    (name) => `the spawn flag ${name} has no effect`,
    "these spawn flags have no effect",
  );
}

/** In a compiled Quake level, a key names them. */
function hasBrushes({ brushes, keys }: MapEntity): boolean {
  return brushes.length > 0 || /^\*\d/.test(keys.get("model") ?? "");
}

function findUnknownKeys(entity: MapEntity, type: KnownType | undefined, findings: Findings): void {
  const classname = classOf(entity);
  const isWorld = classname === "worldspawn";
  const isBrush = isWorld || joinsWorld(entity) || hasBrushes(entity);
  const scopes: KeyScope[] = isWorld ? ["worldspawn"] : isBrush ? ["brush"] : [];
  if (isBrush && !joinsWorld(entity)) scopes.push("model");
  if (classname.startsWith("light")) scopes.push("light");
  if (entity.keys.has("mesh")) scopes.push("mesh");
  const tables = [type?.keys ?? {}, GEOMETRY_KEYS[isBrush ? "brush" : "point"], isWorld ? MATERIAL_KEYS : {}];
  const isKnown = (key: string) => COMMON_KEYS.includes(key) || tables.some((table) => Object.hasOwn(table, key));

  for (const [key, value] of entity.keys) {
    if (value === "" || isKnown(key) || PRIVATE_KEY.test(key) || scopes.some((scope) => isLightKey(scope, key)))
      continue;
    // Quake's engines take a worldspawn's keys with or without an underscore.
    if (isWorld && (key === SIDE_LIGHT_KEY || isKnown(`_${key}`) || /^_(fog|sky|wad)$/.test(key))) continue;
    findings.add(`${quote(key)} of ${classname}`, entity.keyLines.get(key) ?? entity.line, () => {
      const names = [...tables, ...scopes.map((scope) => LIGHT_KEYS[scope])].flatMap((table) => Object.keys(table));
      // A mod's `target2` is no slip for `target`, and a key that is there already is not the one that was meant.
      const meant = nearestName(
        key,
        [...COMMON_KEYS, ...names].filter((name) => !entity.keys.has(name)),
      );
      return meant === key.replace(/\d+$/, "") ? undefined : meant;
    });
  }
}

function findUnknownFlags(entity: MapEntity, type: KnownType | undefined, findings: Findings): void {
  const known = Object.values(type?.flags ?? {}).reduce((bits, { bit }) => bits | bit, MODE_BITS);
  const unknown = Number.parseFloat(entity.keys.get("spawnflags") ?? "") & ~known;
  for (let bit = 1; bit <= unknown; bit *= 2) {
    if (unknown & bit) findings.add(`${bit} of ${classOf(entity)}`, entity.keyLines.get("spawnflags") ?? entity.line);
  }
}
