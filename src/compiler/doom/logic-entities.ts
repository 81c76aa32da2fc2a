// The entities that make a level work: its moving floors and ceilings, the orders that they take, the lines that give
// those orders, and the sectors that hurt or count as secrets.
import { type DoomLevel, type Line, LineFlag, type Point, type Sector } from "../../formats/doom/level.ts";
import { ORIGIN_HEIGHT } from "../../level/origin.ts";
import { LINE_TYPES, MONSTER_LINES } from "./line-specials.ts";
import { entityText, type Prism, plainPrism } from "./map-text.ts";
import type { Midtextures } from "./midtextures.ts";
import { type Cause, type Move, type Movers, moves, type Slab } from "./movers.ts";
import { between, lengthOf, middleOf, type Outline, rectangle } from "./outline.ts";
import { countsAsSecret, damageOf, endsLevel } from "./sector-types.ts";
import type { Subsectors } from "./subsectors.ts";
import { destinationName } from "./things.ts";

/** The levels that secret exits lead to, and those that follow them. */
const SECRET_LEVELS: Readonly<Record<string, string>> = { MAP15: "MAP31", MAP31: "MAP32" };
const RETURNS: Readonly<Record<string, string>> = {
  E1M9: "E1M4",
  E2M9: "E2M6",
  E3M9: "E3M7",
  E4M9: "E4M3",
  MAP31: "MAP16",
  MAP32: "MAP16",
};

/** Of `trigger_line`, `doom_monster_line`, `trigger_move`, `trigger_sector` and `trigger_changelevel`. */
const Flag = { Once: 1, Shared: 1, Patient: 1, Switches: 2, Secret: 1, NoTouch: 2 } as const;

export class LogicEntities {
  readonly entities: string[] = [];
  private readonly outlines = new Map<Sector, Outline[]>();
  private readonly exits = new Set<string>();

  constructor(
    private readonly level: DoomLevel,
    private readonly plan: Subsectors,
    private readonly movers: Movers,
    moving: ReadonlyMap<Slab, Prism[]>,
  ) {
    for (const { sector, outline } of plan.subsectors) {
      if (sector && !this.outlines.get(sector)?.push(outline)) this.outlines.set(sector, [outline]);
    }
    for (const [{ name, part, height, lowest, highest }, brushes] of moving) {
      this.entities.push(entityText(`func_${part}`, { targetname: name, height, lowest, highest }, brushes));
    }
    for (const [name, all] of movers.actions) {
      for (const move of all) if (moving.has(move.slab)) this.addMove(name, move, moving);
    }
    for (const [sector, outlines] of this.outlines) this.addSector(sector, outlines);
  }

  /** What a line or a boss must trigger, if anything. */
  targetOf(cause: Cause): string | undefined {
    const effect = LINE_TYPES.get(cause.type)?.effect;
    if (effect === "exit" || effect === "secret exit") return this.exit(effect === "secret exit");
    return this.movers.actionOf(cause, (slab) => this.outlines.has(slab.sector));
  }

  addLine(line: Line, midtextures: Midtextures, destinations: ReadonlySet<number>): void {
    this.addMonsterLine(line, destinations);
    const type = LINE_TYPES.get(line.type);
    const destination =
      type?.effect === "teleport" && destinations.has(line.tag) ? destinationName(line.tag) : undefined;
    const target = this.targetOf(line);
    if (!type || !line.front || !(target ?? destination)) return;
    const face = type.how === "walk" ? [] : midtextures.switchOn(line);
    const name = face.length > 0 ? `switch${line.number}` : undefined;
    if (name) this.entities.push(entityText("func_illusionary", { targetname: name }, face));
    this.entities.push(
      entityText("trigger_line", {
        ...placeOf(line),
        how: type.how,
        key: type.key,
        target,
        destination,
        switch: name,
        spawnflags: type.repeats ? undefined : Flag.Once,
      }),
    );
  }

  private addMonsterLine(line: Line, destinations: ReadonlySet<number>): void {
    const isShared = MONSTER_LINES.sharedTeleports.includes(line.type);
    const teleports = (isShared || MONSTER_LINES.ownTeleports.includes(line.type)) && destinations.has(line.tag);
    const target =
      line.type === MONSTER_LINES.door && !(line.flags & LineFlag.Secret) ? this.targetOf(line) : undefined;
    if (!line.front || !(teleports || target)) return;
    const destination = teleports ? destinationName(line.tag) : undefined;
    const spawnflags = isShared ? Flag.Shared : undefined;
    this.entities.push(entityText("doom_monster_line", { ...placeOf(line), target, destination, spawnflags }));
  }

  private addMove(
    name: string,
    { slab, motion, stops, offset, returnsTo, isPatient }: Move,
    moving: ReadonlyMap<Slab, unknown>,
  ): void {
    // A crusher goes back to where the map has it, not to where it is.
    const written = (stop: Slab) =>
      moving.has(stop) && !(motion.pick === "cycle" && stop === slab) ? stop.name : stop.height;
    const spawnflags =
      (isPatient ? Flag.Patient : 0) | (slab.becomes && (motion.takesFlat || motion.spreads) ? Flag.Switches : 0);
    this.entities.push(
      entityText("trigger_move", {
        origin: this.placeIn(slab.sector),
        targetname: name,
        target: slab.name,
        pick: motion.pick,
        stops: stops.length > 0 ? [...new Set(stops.map(written))] : undefined,
        offset: offset || undefined,
        way: motion.way,
        speed: motion.speed,
        wait: motion.wait?.toFixed(1),
        back: returnsTo && written(returnsTo),
        dmg: motion.damage,
        spawnflags: spawnflags || undefined,
      }),
    );
  }

  private addSector(sector: Sector, outlines: readonly Outline[]): void {
    const floor = this.movers.slab(sector, "floor");
    // A floor that takes another flat is a bridge that rises out of what hurts.
    const dmg = floor.becomes && moves(floor) ? undefined : damageOf(sector);
    if (!dmg && !countsAsSecret(sector)) return;
    const keys = {
      dmg,
      target: endsLevel(sector) ? this.exit(false) : undefined,
      spawnflags: countsAsSecret(sector) ? Flag.Secret : undefined,
    };
    const brushes = outlines.map((outline) => plainPrism(outline, floor.lowest, floor.highest + 2, "trigger"));
    this.entities.push(entityText("trigger_sector", keys, brushes));
  }

  private exit(isSecret: boolean): string {
    const name = isSecret ? "secret_exit" : "exit";
    if (this.exits.has(name)) return name;
    this.exits.add(name);
    const [west, south] = this.plan.box;
    const keys = { targetname: name, map: nextLevel(this.level.name, isSecret), spawnflags: Flag.NoTouch };
    this.entities.push(
      entityText("trigger_changelevel", keys, [
        plainPrism(rectangle(west, south, west + 8, south + 8), 0, 8, "trigger"),
      ]),
    );
    return name;
  }

  private placeIn(sector: Sector): number[] {
    const { x, y }: Point = middleOf((this.outlines.get(sector) ?? [])[0]);
    return [Math.round(x), Math.round(y), sector.floor + 8];
  }
}

/** The keys that put an entity at a line's middle, facing out of its front. */
function placeOf(line: Line) {
  const { x, y } = between(line.from, line.to, 0.5);
  const angle = (Math.atan2(line.from.x - line.to.x, line.to.y - line.from.y) * 180) / Math.PI;
  return {
    origin: [x, y, (line.front?.sector.floor ?? 0) + ORIGIN_HEIGHT],
    angle: Number(angle.toFixed(4)),
    length: Number(lengthOf(line).toFixed(3)),
  };
}

function nextLevel(name: string, isSecret: boolean): string | undefined {
  const [, stem, digits] = /^(E\dM|MAP)(\d+)$/.exec(name) ?? [];
  if (!stem || /^(E\dM8|MAP30)$/.test(name)) return undefined;
  const usual = RETURNS[name] ?? stem + String(Number(digits) + 1).padStart(digits.length, "0");
  return isSecret ? (stem === "MAP" ? (SECRET_LEVELS[name] ?? usual) : `${stem}9`) : usual;
}
