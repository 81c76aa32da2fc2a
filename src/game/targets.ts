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

export interface Firing {
  readonly entity: Entity;
  readonly showMessage: boolean;
  readonly time: number;
}

export class Targets {
  /** The soonest first. */
  delayed: Firing[] = [];
  /** A list is replaced and never changed, since an entity may come or go while the list is being triggered. */
  private readonly byName = new Map<string, readonly Entity[]>();
  private depth = 0;

  constructor(private readonly game: Game) {}

  add(entity: Entity): void {
    const name = entity.keys.targetname;
    if (name) this.byName.set(name, [...this.named(name), entity]);
  }

  remove(entity: Entity): void {
    const name = entity.keys.targetname;
    const others = this.named(name).filter((other) => other !== entity);
    if (name) this.byName.set(name, others);
  }

  named(name: string | undefined): readonly Entity[] {
    return this.byName.get(name ?? "") ?? NOBODY;
  }

  fire(entity: Entity, showMessage: boolean): void {
    const now = this.game.time;
    // Beyond the limit the count stays as it is, for good.
    if (entity.firings > MAX_FIRINGS) return;
    if (entity.firedTime !== now) entity.firings = 0;
    entity.firedTime = now;
    entity.firings++;
    const [delay = 0] = readNumbers(entity.keys.delay);
    if (delay <= 0) this.fireNow(entity, showMessage);
    else if (entity.firingsWaiting < MAX_WAITING) this.postpone({ entity, showMessage, time: now + delay });
  }

  step(): void {
    const { delayed, game } = this;
    while (delayed.length > 0 && delayed[0].time <= game.time) {
      const { entity, showMessage } = delayed.shift() as Firing;
      entity.firingsWaiting--;
      if (entity.firings <= MAX_FIRINGS) this.fireNow(entity, showMessage);
    }
  }

  private postpone(firing: Firing): void {
    firing.entity.firingsWaiting++;
    this.delayed.splice(this.delayed.findLastIndex(({ time }) => time <= firing.time) + 1, 0, firing);
  }

  private fireNow({ keys }: Entity, showMessage: boolean): void {
    if (this.depth >= MAX_DEPTH) return;
    if (showMessage && keys.message) this.game.say(keys.message, "message");
    for (const entity of this.named(keys.killtarget)) entity.remove();
    this.depth++;
    try {
      for (const entity of this.named(keys.target)) entity.use();
    } finally {
      this.depth--;
    }
  }
}
