// The wiring of a level: entities trigger and remove each other by name.
//
// Relays may be wired in a loop, which must neither overflow the stack nor hang the step. An entity that fires too
// often within one step burns out, like a fuse. So a loop that runs away ends, and the rest of the level works on.
import type { Entity } from "./entity.ts";
import type { Game } from "./game.ts";
import { readNumbers } from "./keys.ts";

/** The longest chain of entities that trigger each other within one step. */
const MAX_DEPTH = 256;
/** For one entity: its firings in one step, and those that wait for their delay. */
const MAX_FIRINGS = 256;
const MAX_WAITING = 1024;
const NOBODY: readonly Entity[] = [];

/** An entity that has fired. */
interface Source {
  readonly entity: Entity;
  readonly delay: number;
  /** How often it fired in the step that ended at `firedTime`. Beyond the limit it stays as it is. */
  firings: number;
  firedTime: number;
  waiting: number;
}

interface Firing {
  readonly source: Source;
  readonly showMessage: boolean;
  readonly time: number;
}

export class Targets {
  private readonly byName = new Map<string, Entity[]>();
  private readonly sources = new WeakMap<Entity, Source>();
  /** The soonest first. */
  private readonly delayed: Firing[] = [];
  private depth = 0;

  constructor(private readonly game: Game) {}

  add(entity: Entity): void {
    const name = entity.keys.targetname;
    if (name && !this.byName.get(name)?.push(entity)) this.byName.set(name, [entity]);
  }

  /** Those that have been removed too. */
  named(name: string | undefined): readonly Entity[] {
    return this.byName.get(name ?? "") ?? NOBODY;
  }

  fire(entity: Entity, showMessage: boolean): void {
    const source = this.sourceFor(entity);
    const now = this.game.time;
    if (source.firings > MAX_FIRINGS) return;
    if (source.firedTime !== now) source.firings = 0;
    source.firedTime = now;
    source.firings++;
    if (source.delay <= 0) this.fireNow(entity, showMessage);
    else if (source.waiting < MAX_WAITING) this.postpone({ source, showMessage, time: now + source.delay });
  }

  step(): void {
    const { delayed, game } = this;
    while (delayed.length > 0 && delayed[0].time <= game.time) {
      const { source, showMessage } = delayed.shift() as Firing;
      source.waiting--;
      if (source.firings <= MAX_FIRINGS) this.fireNow(source.entity, showMessage);
    }
  }

  private sourceFor(entity: Entity): Source {
    let source = this.sources.get(entity);
    if (!source) {
      source = { entity, delay: readNumbers(entity.keys.delay)[0] ?? 0, firings: 0, firedTime: 0, waiting: 0 };
      this.sources.set(entity, source);
    }
    return source;
  }

  private postpone(firing: Firing): void {
    firing.source.waiting++;
    this.delayed.splice(this.delayed.findLastIndex(({ time }) => time <= firing.time) + 1, 0, firing);
  }

  private fireNow({ keys }: Entity, showMessage: boolean): void {
    if (this.depth >= MAX_DEPTH) return;
    if (showMessage && keys.message) this.game.say(keys.message, "message");
    for (const entity of this.named(keys.killtarget)) entity.remove();
    this.depth++;
    for (const entity of this.named(keys.target)) entity.onUse?.();
    this.depth--;
  }
}
