// A Doom sector's floor or ceiling. It has no ends of its own: it goes wherever a trigger_move sends it, one trip at a time.
import { defineEntity, type GameEntity, key, type World } from "../../api/game.ts";

export interface Trip {
  readonly goal: number;
  readonly speed: number;
  /** Where it goes after `wait` seconds, if anywhere. */
  readonly back: number | null;
  readonly wait: number;
  /** It goes to and fro until it is stopped. */
  readonly cycles: boolean;
  readonly damage: number;
}

export type Slab = GameEntity<
  { readonly lowest: number; readonly highest: number },
  object,
  /** `base` is its height when its origin is at 0. */
  { base: number; trip: Trip | null; isReturning: boolean }
>;

export function slabNamed(game: World, name: string | undefined): Slab | undefined {
  const [entity] = game.named(name);
  return entity?.is(funcFloor) || entity?.is(funcCeiling) ? (entity as Slab) : undefined;
}

export function heightOf({ state, origin }: Slab): number {
  return state.base + origin[2];
}

export function startTrip(slab: Slab, trip: Trip): void {
  slab.state.trip = trip;
  travel(slab, false);
}

export function endTrip(slab: Slab): void {
  slab.state.trip = null;
  slab.stop();
  slab.cancel();
}

function travel(slab: Slab, isReturning: boolean): void {
  const { state, values, origin } = slab;
  if (!state.trip) return;
  state.isReturning = isReturning;
  const goal = isReturning ? (state.trip.back ?? state.trip.goal) : state.trip.goal;
  const height = Math.min(Math.max(goal, values.lowest), values.highest);
  slab.cancel();
  slab.moveTo([origin[0], origin[1], height - state.base], state.trip.speed, "arrive");
}

function slabType(part: string, sounds: string) {
  return defineEntity({
    classname: `func_${part}`,
    description: `A ${part} that a trigger_move sends up or down.`,
    brush: true,
    keys: {
      height: key.number(0, `The height of the ${part}, as it is drawn`),
      lowest: key.number(-65536, "The lowest that it may go"),
      highest: key.number(65536, "The highest"),
    },
    state: ({ values, origin }): Slab["state"] => ({ base: values.height - origin[2], trip: null, isReturning: false }),
    spawn(self) {
      self.solid = "brushes";
      self.moveSounds = sounds;
    },
    // A door that shuts on someone opens again, and a crusher strikes and lets go. Anything else presses on.
    blocked(self, other) {
      const { trip, isReturning } = self.state;
      if (trip?.damage) other.hurt(trip.damage, self, "crush");
      if (trip?.cycles || isReturning) travel(self, !isReturning);
    },
    timers: {
      arrive(self) {
        const { trip, isReturning } = self.state;
        if (trip && (trip.cycles || (!isReturning && trip.back !== null))) self.after(trip.wait, "turn");
        else endTrip(self);
      },
      turn: (self) => travel(self, !self.state.isReturning),
    },
  });
}

export const funcFloor = slabType("floor", "lift");
export const funcCeiling = slabType("ceiling", "door");
