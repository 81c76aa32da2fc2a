// The wiring of a level: entities trigger and remove each other by name.
import type { Entity } from "./entity.ts";
import type { Game } from "./game.ts";
import { readNumbers } from "./keys.ts";

/** Relays may be wired in a loop, which must neither overflow the stack nor hang the step. */
const MAX_DEPTH = 64;
const MAX_FIRINGS_PER_STEP = 1024;
const NOBODY: readonly Entity[] = [];

interface Firing {
  readonly source: Entity;
  readonly showMessage: boolean;
  readonly time: number;
}

export class Targets {
  private readonly byName = new Map<string, Entity[]>();
  /** The soonest first. */
  private readonly delayed: Firing[] = [];
  private depth = 0;
  private firings = 0;

  constructor(private readonly game: Game) {}

  add(entity: Entity): void {
    const name = entity.keys.targetname;
    if (name && !this.byName.get(name)?.push(entity)) this.byName.set(name, [entity]);
  }

  named(name: string | undefined): readonly Entity[] {
    return this.byName.get(name ?? "") ?? NOBODY;
  }

  fire(source: Entity, showMessage: boolean): void {
    const delay = source.keys.delay ? readNumbers(source.keys.delay)[0] : 0;
    if (!(delay > 0)) this.fireNow(source, showMessage);
    else if (this.delayed.length < MAX_FIRINGS_PER_STEP) {
      const time = this.game.time + delay;
      const before = this.delayed.findLastIndex((firing) => firing.time <= time);
      this.delayed.splice(before + 1, 0, { source, showMessage, time });
    }
  }

  step(): void {
    this.firings = 0;
    const { delayed, game } = this;
    while (delayed.length > 0 && delayed[0].time <= game.time) {
      const { source, showMessage } = delayed.shift() as Firing;
      this.fireNow(source, showMessage);
    }
  }

  private fireNow({ keys }: Entity, showMessage: boolean): void {
    if (this.depth >= MAX_DEPTH || ++this.firings > MAX_FIRINGS_PER_STEP) return;
    if (showMessage && keys.message) this.game.say(keys.message, "message");
    for (const entity of this.named(keys.killtarget)) entity.remove();
    this.depth++;
    for (const entity of this.named(keys.target)) entity.onUse?.();
    this.depth--;
  }
}
