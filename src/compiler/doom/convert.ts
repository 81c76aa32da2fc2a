// From a Doom level to a .map with its images, as the list of the stages.
import type { Reporter } from "../../formats/diagnostics.ts";
import type { DoomLevel } from "../../formats/doom/level.ts";
import type { Pictures } from "../../formats/doom/pictures.ts";
import { GAME_KEY } from "../game-key.ts";
import { SIDE_LIGHT_KEY } from "../given-light/sides.ts";
import { SectorBrushes } from "./brushes.ts";
import { type Folder, Graphics } from "./graphics.ts";
import { LINE_TYPES, MONSTER_LINES } from "./line-specials.ts";
import { LogicEntities } from "./logic-entities.ts";
import { entityText, MAP_HEADER } from "./map-text.ts";
import { Midtextures } from "./midtextures.ts";
import { Movers } from "./movers.ts";
import { luxelOf, SectorLight } from "./sector-light.ts";
import { idlePartsOf } from "./sector-types.ts";
import { Subsectors } from "./subsectors.ts";
import { isKnownThing } from "./thing-types.ts";
import { STEP_HEIGHT, Things } from "./things.ts";
import { WallPainter } from "./walls.ts";

/** A little under Doom's 32 by 56, so that a gap of just that size can be entered without perfect aim. */
const PLAYER = { _player_width: 30, _player_height: 55, _eye_height: 41, _step_height: STEP_HEIGHT };
/** For sides that an author adds. */
const USUAL_LIGHT = 160;
const MOST_TYPES_LISTED = 40;

export interface Converted {
  /** Of the level, fit for a file. Its images are in folders of this name. */
  readonly name: string;
  readonly mapText: string;
  readonly textures: Folder;
  readonly sprites: Folder;
  readonly pictures: Pictures;
}

export function convertLevel(level: DoomLevel, pictures: Pictures, report: Reporter): Converted {
  const graphics = new Graphics(pictures, level.name);
  const plan = new Subsectors(level);
  const movers = new Movers(level, (name) => graphics.wall(name).height);
  const light = new SectorLight(level.sectors, movers);
  const painter = new WallPainter(graphics, light);
  const solids = new SectorBrushes(plan, level.sectors, movers, painter, light);
  const midtextures = new Midtextures(plan, movers, painter);
  const bars = level.lines.flatMap((line) => midtextures.barsOn(line));
  const illusions = solids.illusions.concat(level.lines.flatMap((line) => midtextures.illusionsOn(line)));

  const things = new Things(level, plan, movers, graphics);
  const wiring = new LogicEntities(level, plan, movers, solids.moving);
  for (const line of level.lines) wiring.addLine(line, midtextures, things.destinations);
  things.addBossCounters((boss) => wiring.targetOf(boss));
  reportIdleTypes(level, report);

  const name = graphics.folder;
  const keys = {
    mapversion: 220,
    message: name.toUpperCase(),
    [GAME_KEY]: "doom",
    ...PLAYER,
    [SIDE_LIGHT_KEY]: luxelOf(USUAL_LIGHT),
  };
  const entities = [
    entityText("worldspawn", keys, solids.world.concat(bars)),
    illusions.length > 0 ? entityText("func_detail_illusionary", {}, illusions) : "",
    ...things.entities,
    ...wiring.entities,
  ];
  return {
    name,
    mapText: MAP_HEADER + entities.join(""),
    textures: graphics.textures,
    sprites: graphics.sprites,
    pictures,
  };
}

/** A WAD has no lines of text, so each type is given with the number that an editor shows for its first use. */
function reportIdleTypes({ file, name, lines, sectors, things }: DoomLevel, report: Reporter): void {
  const list = (what: string, uses: readonly (readonly [type: string | number, number: number])[]) => {
    const firsts = [...new Map(uses.toReversed())].sort((a, b) => a[1] - b[1]);
    const listed = firsts.slice(0, MOST_TYPES_LISTED).map(([type, number]) => `${type} (${what} ${number})`);
    return listed.join(", ") + (firsts.length > listed.length ? `, and ${firsts.length - listed.length} more` : "");
  };
  const idleLines = lines.filter(
    ({ type }) => type !== 0 && !LINE_TYPES.has(type) && !MONSTER_LINES.ownTeleports.includes(type),
  );
  const lineList = list(
    "line",
    idleLines.map(({ type, number }) => [type, number]),
  );
  const sectorList = list(
    "sector",
    sectors.flatMap((sector) => idlePartsOf(sector).map((part) => [part, sector.number] as const)),
  );
  const thingList = list(
    "thing",
    things.flatMap(({ type }, number) => (isKnownThing(type) ? [] : [[type, number] as const])),
  );
  if (lineList) report.note({ file }, `in ${name}, lines of these types do nothing here: ${lineList}`);
  if (sectorList) report.note({ file }, `in ${name}, these effects of sectors do nothing here: ${sectorList}`);
  if (thingList) report.warn({ file }, `in ${name}, things of these unknown types are left out: ${thingList}`);
}
