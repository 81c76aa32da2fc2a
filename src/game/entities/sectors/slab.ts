// A Doom sector's floor or ceiling. It has no ends of its own: it goes wherever a trigger_move sends it, one trip at a time.
import { vector } from "../../../world/vector.ts";
import type { Entity } from "../../entity.ts";
import { defineEntity } from "../../entity-type.ts";
import { NAME_KEYS, numberKey } from "../../keys.ts";
import { Mover } from "../../motion/mover.ts";

export interface Trip {
  readonly goal: number;
  readonly speed: number;
  /** Where it goes after `wait` seconds, if anywhere. */
  readonly back?: number;
  readonly wait: number;
  /** It goes to and fro until it is stopped. */
  readonly cycles: boolean;
  readonly damage: number;
}

const slabs = new WeakMap<Entity, Slab>();

export class Slab {
  trip: Trip | null = null;
  private isReturning = false;
  private readonly mover: Mover;
  private readonly place = vector();
  /** Its height when its origin is at 0. */
  private readonly base: number;

  constructor(
    readonly entity: Entity,
    noise: string,
    private readonly reach: { readonly height: number; readonly lowest: number; readonly highest: number },
  ) {
    this.mover = new Mover(entity, noise);
    this.base = reach.height - entity.origin[2];
    slabs.set(entity, this);
    entity.onBlocked = (other) => this.meet(other);
  }

  static named({ game }: Entity, name: string | undefined): Slab | undefined {
    const [entity] = game.targets.named(name);
    return entity && slabs.get(entity);
  }

  get height(): number {
    return this.base + this.entity.origin[2];
  }

  start(trip: Trip): void {
    this.trip = trip;
    this.travel(false);
  }

  stop(): void {
    this.trip = null;
    this.mover.moving = false;
    this.entity.after(0, null);
  }

  private travel(isReturning: boolean): void {
    const { trip, entity, reach, place } = this;
    if (!trip) return;
    this.isReturning = isReturning;
    const goal = isReturning ? (trip.back ?? trip.goal) : trip.goal;
    place.set(entity.origin);
    place[2] = Math.min(Math.max(goal, reach.lowest), reach.highest) - this.base;
    this.mover.moveTo(place, trip.speed, () => {
      if (trip.cycles || (!isReturning && trip.back !== undefined))
        entity.after(trip.wait, () => this.travel(!isReturning));
      else this.stop();
    });
  }

  /** A door that shuts on someone opens again, and a crusher strikes and lets go. Anything else presses on. */
  private meet(other: Entity): void {
    const { trip, isReturning } = this;
    if (trip?.damage) other.hurt(trip.damage);
    if (trip?.cycles || isReturning) this.travel(!isReturning);
  }
}

function slabType(part: string, noise: string) {
  return defineEntity({
    classname: `func_${part}`,
    description: `A ${part} that a trigger_move sends up or down.`,
    brush: true,
    keys: {
      ...NAME_KEYS,
      height: numberKey(0, `The height of the ${part}, as it is drawn`),
      lowest: numberKey(-65536, "The least height that it may have"),
      highest: numberKey(65536, "The greatest"),
    },
    spawn: (entity, reach) => void new Slab(entity, noise, reach),
  });
}

export const funcFloor = slabType("floor", "lift");
export const funcCeiling = slabType("ceiling", "door");
