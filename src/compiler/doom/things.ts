// Things become point entities. A thing has no height of its own: it stands on its sector's floor or hangs from the ceiling.
import { type DoomLevel, type Sector, type Thing, ThingFlag } from "../../formats/doom/level.ts";
import { ORIGIN_HEIGHT } from "../../level/origin.ts";
import type { Graphics } from "./graphics.ts";
import { BOSSES, type Part } from "./line-specials.ts";
import { entityText } from "./map-text.ts";
import { type Movers, moves } from "./movers.ts";
import type { Subsectors } from "./subsectors.ts";
import {
  DEATHMATCH_START,
  ITEM_CLASSES,
  MONSTER_CLASSES,
  PLAYER_START,
  SOLID,
  TELEPORT_DESTINATION,
  THING_TYPES,
} from "./thing-types.ts";

export const STEP_HEIGHT = 24;
const PLAYER_CORNERS = [-15.5, 15.5].flatMap((x) => [-15.5, 15.5].map((y) => ({ x, y })));
/** Doom's flag for being there on each skill, and ours for being absent. */
const SKILLS = [
  { present: ThingFlag.Easy, absent: 256 },
  { present: ThingFlag.Normal, absent: 512 },
  { present: ThingFlag.Hard, absent: 1024 },
];
const QUIET_COUNTER = 1;
const DEAF = 1;

export function destinationName(tag: number): string {
  return `destination${tag}`;
}

export class Things {
  /** The tags that a teleporter can lead to. */
  readonly destinations = new Set<number>();
  readonly entities: string[] = [];

  constructor(
    private readonly level: DoomLevel,
    private readonly plan: Subsectors,
    private readonly movers: Movers,
    private readonly graphics: Graphics,
  ) {
    // Of several starts for the first player, the last counts.
    const start = level.things.findLast(({ type }) => type === PLAYER_START);
    for (const thing of level.things) {
      const sector = plan.sectorAt(thing);
      if (!sector) continue;
      if (thing === start) this.addStart("info_player_start", thing, sector);
      else if (thing.type === DEATHMATCH_START) this.addStart("info_player_deathmatch", thing, sector);
      else if (thing.type === TELEPORT_DESTINATION) this.addDestination(thing, sector);
      else if (!(thing.flags & ThingFlag.MultiplayerOnly)) this.addThing(thing, sector);
    }
  }

  /** Counts the deaths of each kind of boss, on each skill. */
  addBossCounters(targetOf: (boss: (typeof BOSSES)[number]) => string | undefined): void {
    for (const boss of this.bosses()) {
      const all = this.level.things.filter(
        (thing) => thing.type === boss.thing && !(thing.flags & ThingFlag.MultiplayerOnly) && this.plan.sectorAt(thing),
      );
      for (const skill of SKILLS) {
        const present = all.filter(({ flags }) => flags & skill.present);
        if (present.length === 0) continue;
        const { x, y } = present[0];
        const origin = [x, y, (this.plan.sectorAt(present[0])?.floor ?? 0) + ORIGIN_HEIGHT];
        const spawnflags = absences(skill.present) | QUIET_COUNTER;
        const keys = {
          origin,
          targetname: `boss${boss.thing}`,
          target: targetOf(boss),
          count: "isEnough" in boss ? 1 : present.length,
          spawnflags,
        };
        this.entities.push(entityText("trigger_counter", keys));
      }
    }
  }

  private bosses() {
    return BOSSES.filter(({ level }) => level.test(this.level.name));
  }

  private addStart(classname: string, thing: Thing, sector: Sector): void {
    const origin = [thing.x, thing.y, this.footing(thing, sector) + ORIGIN_HEIGHT];
    this.entities.push(entityText(classname, { origin, angle: thing.angle }));
  }

  private addDestination(thing: Thing, sector: Sector): void {
    this.destinations.add(sector.tag);
    const keys = {
      origin: [thing.x, thing.y, this.footing(thing, sector) + 1],
      angle: thing.angle,
      floor: this.mover(sector, "floor"),
    };
    this.entities.push(entityText("info_teleport_destination", { ...keys, targetname: destinationName(sector.tag) }));
  }

  private addThing(thing: Thing, sector: Sector): void {
    const { x, y, angle, type, flags } = thing;
    const [monster, item] = [MONSTER_CLASSES.get(type), ITEM_CLASSES.get(type)];
    const origin = [x, y, sector.floor + ORIGIN_HEIGHT];
    if (monster) {
      const spawnflags = absences(flags) | (flags & ThingFlag.Deaf ? DEAF : 0) || undefined;
      this.entities.push(entityText(monster, { origin, angle, target: this.counterOf(type), spawnflags }));
    } else if (item) {
      const keys = { origin, floor: this.mover(sector, "floor"), spawnflags: absences(flags) || undefined };
      this.entities.push(entityText(item, keys));
    } else this.addSprite(thing, sector);
  }

  private counterOf(type: number): string | undefined {
    return this.bosses().some(({ thing }) => thing === type) ? `boss${type}` : undefined;
  }

  private addSprite({ x, y, type: number, flags }: Thing, sector: Sector): void {
    const type = THING_TYPES.get(number);
    if (!type) return;
    const sprite = this.graphics.sprite(type.sprite, type.frames, ORIGIN_HEIGHT, type.glows);
    const target = this.counterOf(number);
    if (!sprite && type.classname === "misc_thing" && !target) return;
    const corpse = type.corpse && this.graphics.sprite(type.sprite, type.corpse, ORIGIN_HEIGHT, false);
    const feet = type.hangs
      ? Math.max(sector.ceiling - (sprite?.height ?? 0), sector.floor - ORIGIN_HEIGHT)
      : sector.floor;
    const floor = type.hangs ? undefined : this.mover(sector, "floor");
    // A solid thing would trap the player as its floor brought it through them.
    const spawnflags = absences(flags) | (floor && type.classname === "misc_thing" ? type.flags & ~SOLID : type.flags);
    this.entities.push(
      entityText(type.classname, {
        origin: [x, y, feet + ORIGIN_HEIGHT],
        sprite: sprite?.name,
        corpse: corpse ? corpse.name : undefined,
        height: type.classname === "misc_thing" ? sprite?.height : undefined,
        ...type.keys,
        floor,
        ceiling: type.keys.health ? this.mover(sector, "ceiling") : undefined,
        target,
        spawnflags: spawnflags || undefined,
      }),
    );
  }

  /** The highest floor under a player's box. */
  private footing({ x, y }: Thing, { floor }: Sector): number {
    const floors = PLAYER_CORNERS.map(
      (corner) => this.plan.sectorAt({ x: x + corner.x, y: y + corner.y })?.floor ?? floor,
    );
    return Math.max(floor, ...floors.filter((height) => height <= floor + STEP_HEIGHT));
  }

  /** The name of the sector's floor or ceiling, if that moves. */
  private mover(sector: Sector, part: Part): string | undefined {
    const slab = this.movers.slab(sector, part);
    return moves(slab) ? slab.name : undefined;
  }
}

function absences(flags: number): number {
  return SKILLS.reduce((bits, { present, absent }) => (flags & present ? bits : bits | absent), 0);
}
