// Works out which floors and ceilings a level's lines can move, and how far. A goal may depend on neighbours that
// move too, so each has a reach, which grows until it holds every goal that the reaches of its stops allow.

import { InputError } from "../../formats/diagnostics.ts";
import type { DoomLevel, Line, Sector } from "../../formats/doom/level.ts";
import { minBy } from "../../geometry/min-by.ts";
import { BOSSES, LINE_TYPES, type Motion, type Part, type Stops } from "./line-specials.ts";

/** A chain of movers longer than this, each waiting for the one before, is cut short at run time by its reach. */
const ROUNDS = 6;
const MAX_STOPS = 1_000_000;

/** The floor or the ceiling of one sector. */
export interface Slab {
  readonly name: string;
  readonly sector: Sector;
  readonly part: Part;
  readonly height: number;
  lowest: number;
  highest: number;
  /** The flat that it shows once it has moved. */
  becomes?: string;
}

export interface Move {
  readonly slab: Slab;
  readonly motion: Motion;
  readonly stops: readonly Slab[];
  readonly offset: number;
  readonly returnsTo?: Slab;
  /** A switch that works only once must not be wasted on a sector that is busy. */
  readonly isPatient?: boolean;
}

/** A line, or a boss's death that stands for one. */
export type Cause = Pick<Line, "type" | "tag" | "front" | "back">;

export function moves({ lowest, highest }: Slab): boolean {
  return lowest < highest;
}

export class Movers {
  /** What each name sets going. Lines that do the same share a name. */
  readonly actions = new Map<string, Move[]>();
  private readonly slabs: Record<Part, Slab[]>;
  /** By sector number: its lines that have two sides. */
  private readonly joints: Line[][];
  private readonly tagged = new Map<number, Sector[]>();
  private stopCount = 0;

  constructor(
    private readonly level: DoomLevel,
    private readonly textureHeight: (name: string) => number,
  ) {
    const slabsOf = (part: Part) =>
      level.sectors.map((sector) => {
        const height = sector[part];
        return { name: `${part}${sector.number}`, sector, part, height, lowest: height, highest: height };
      });
    this.slabs = { floor: slabsOf("floor"), ceiling: slabsOf("ceiling") };
    this.joints = level.sectors.map(() => []);
    for (const line of level.lines) {
      if (line.front && line.back)
        for (const { sector } of [line.front, line.back]) this.joints[sector.number].push(line);
    }
    for (const sector of level.sectors) {
      if (sector.tag !== 0 && !this.tagged.get(sector.tag)?.push(sector)) this.tagged.set(sector.tag, [sector]);
    }
    const bosses = BOSSES.filter(
      (boss) => boss.level.test(level.name) && level.things.some(({ type }) => type === boss.thing),
    );
    for (const cause of [...level.lines, ...bosses]) this.addAction(cause);
    const all = [...this.actions.values()].flat();
    for (let round = 0; round < ROUNDS; round++) for (const move of all) this.widenReach(move);
  }

  slab(sector: Sector, part: Part): Slab {
    return this.slabs[part][sector.number];
  }

  neighbours(sector: Sector): Sector[] {
    const all = this.joints[sector.number].flatMap(({ front, back }) =>
      front && back ? [front.sector, back.sector] : [],
    );
    return [...new Set(all)].filter((other) => other !== sector);
  }

  /** A key of `actions`, if the cause moves anything. */
  actionOf(cause: Cause, exists: (slab: Slab) => boolean): string | undefined {
    const name = nameOf(cause);
    return this.actions.get(name)?.some(({ slab }) => moves(slab) && exists(slab)) ? name : undefined;
  }

  private addAction(cause: Cause): void {
    const type = LINE_TYPES.get(cause.type);
    if (!type || typeof type.effect === "string" || this.actions.has(nameOf(cause))) return;
    const motion = type.effect;
    const sectors = type.isManual ? (cause.back ? [cause.back.sector] : []) : (this.tagged.get(cause.tag) ?? []);
    const isPatient = type.how !== "walk" && !type.repeats;
    // The first order to a slab counts. Every step of a stair may have the tag, and only the lowest starts a stair.
    const made = new Map<Slab, Move>();
    for (const sector of sectors) {
      if (made.has(this.slab(sector, motion.part))) continue;
      for (const move of this.movesFrom(sector, motion, cause)) {
        if (!made.has(move.slab)) made.set(move.slab, { ...move, isPatient });
      }
    }
    this.actions.set(nameOf(cause), [...made.values()]);
  }

  private movesFrom(sector: Sector, motion: Motion, cause: Cause): Move[] {
    if (motion.spreads) return motion.spreads === "stairs" ? this.stairs(sector, motion) : this.donut(sector, motion);
    const slab = this.slab(sector, motion.part);
    const stops = (motion.stops ?? []).flatMap((kind) => this.stopsOf(sector, kind));
    this.spend(stops.length + this.joints[sector.number].length);
    if (motion.takesFlat === "trigger") slab.becomes ??= cause.front?.sector.floorFlat;
    if (motion.takesFlat === "lowest") slab.becomes ??= minBy(stops, ({ height }) => height).sector.floorFlat;
    const offset = motion.offset === "texture" ? this.shortestLowerTexture(sector) : (motion.offset ?? 0);
    return [{ slab, motion, stops, offset, returnsTo: motion.returnsTo && this.stopsOf(sector, motion.returnsTo)[0] }];
  }

  private stopsOf(sector: Sector, kind: Stops): Slab[] {
    const sectors = kind.startsWith("own") ? [sector] : this.neighbours(sector);
    return sectors.map((each) => this.slab(each, kind.includes("floor") ? "floor" : "ceiling"));
  }

  /** Each step is behind a line that faces the step before, and has the same flat. */
  private stairs(first: Sector, motion: Motion): Move[] {
    const steps = new Set([first]);
    for (const step of steps) {
      this.spend(this.joints[step.number].length);
      const next = this.joints[step.number].find(
        ({ front, back }) =>
          front?.sector === step && back?.sector.floorFlat === first.floorFlat && !steps.has(back.sector),
      );
      if (next?.back) steps.add(next.back.sector);
    }
    return [...steps].map((step, index) =>
      this.moveTo(step, first.floor + (index + 1) * Number(motion.offset), motion),
    );
  }

  /** A pillar sinks and the pool round it rises, both to the floor beyond the pool. */
  private donut(pillar: Sector, motion: Motion): Move[] {
    const [pool] = this.neighbours(pillar);
    const beyond = pool && this.neighbours(pool).find((sector) => sector !== pillar);
    if (!beyond) return [];
    this.spend(this.joints[pool.number].length);
    this.slab(pool, "floor").becomes ??= beyond.floorFlat;
    return [pillar, pool].map((sector) => this.moveTo(sector, beyond.floor, { ...motion, way: undefined }));
  }

  private moveTo(sector: Sector, goal: number, motion: Motion): Move {
    const slab = this.slab(sector, "floor");
    const stop = { ...slab, height: goal, lowest: goal, highest: goal };
    return { slab, motion: { ...motion, pick: "lowest" }, stops: [stop], offset: 0 };
  }

  private shortestLowerTexture(sector: Sector): number {
    const names = this.joints[sector.number].flatMap(({ front, back }) => [front?.lower ?? "-", back?.lower ?? "-"]);
    const heights = [...new Set(names)].filter((name) => name !== "-").map(this.textureHeight);
    return heights.length > 0 ? heights.reduce((a, b) => Math.min(a, b)) : 0;
  }

  private widenReach({ slab, motion, stops, offset, returnsTo }: Move): void {
    const best = (end: "lowest" | "highest", pick: "min" | "max") =>
      stops.reduce((height, stop) => Math[pick](height, stop[end]), stops[0][end]);
    const goals = returnsTo ? [returnsTo.lowest] : [];
    if (motion.pick === "own") goals.push(slab.height + offset, this.slab(slab.sector, "ceiling").highest);
    else if (stops.length === 0) return;
    else if (motion.pick === "next") goals.push(Math.max(slab.height, best("highest", "max")));
    else if (motion.pick === "cycle") goals.push(best("lowest", "min") + offset, best("highest", "max"));
    else {
      const pick = motion.pick === "lowest" ? "min" : "max";
      goals.push(best("lowest", pick) + offset, best("highest", pick) + offset);
    }
    slab.lowest = Math.min(slab.lowest, ...goals);
    slab.highest = Math.max(slab.highest, ...goals);
  }

  private spend(stops: number): void {
    this.stopCount += stops + 1;
    if (this.stopCount <= MAX_STOPS) return;
    throw new InputError({ file: this.level.file }, `the lines of ${this.level.name} move too many sectors`);
  }
}

function nameOf({ type, tag, back }: Cause): string {
  return LINE_TYPES.get(type)?.isManual ? `type${type}_sector${back?.sector.number}` : `type${type}_tag${tag}`;
}
