import { defineEntity, key, type World } from "../../api/game.ts";
import { endTrip, heightOf, slabNamed, startTrip } from "./slab.ts";

/** Doom's sectors jump to a goal that lies the other way, and levels make use of that. */
const AT_ONCE = 100_000;
const RETRY_SECONDS = 0.25;

export const triggerMove = defineEntity({
  classname: "trigger_move",
  description: "When triggered, sends a func_floor or func_ceiling to a height, unless that is on its way already.",
  keys: {
    target: key.target("", "The func_floor or func_ceiling"),
    stops: key.text("", "Heights to pick from; the name of a floor or ceiling stands for its present height"),
    pick: key.text(
      "lowest",
      "lowest, highest, next (above), own (height), cycle (between lowest and highest) or stop (a cycle)",
    ),
    offset: key.number(0, "Added to the height that is picked"),
    way: key.text("", "up or down; a goal the other way is reached at once"),
    speed: key.positive(35, "Units a second"),
    wait: key.number(0, "Seconds before it goes back; 0 for never, except in a cycle"),
    back: key.text("", "Where it goes back to, if not where it was"),
    dmg: key.number(0, "Damage to what blocks it"),
  },
  flags: {
    patient: { bit: 1, description: "Waits for a target that is busy" },
    switches: { bit: 2, description: "Switches the target's textures" },
  },
  use(self) {
    const { game, flags } = self;
    const { target, stops, pick, offset, way, speed, wait, back, dmg } = self.values;
    const slab = slabNamed(game, target);
    if (pick === "stop" && slab?.state.trip?.cycles) endTrip(slab);
    if (!slab || pick === "stop") return;
    if (slab.state.trip) {
      if (flags.patient && !slab.state.trip.cycles) self.after(RETRY_SECONDS, "retry");
      return;
    }
    const height = heightOf(slab);
    const heights = heightsOf(game, stops);
    const goal = goalOf(pick, heights, height, offset);
    const cycles = pick === "cycle";
    const home = (cycles ? heights.at(-1) : wait > 0 ? (heightsOf(game, back)[0] ?? height) : null) ?? null;
    const jumps = home === null && (way === "up" ? goal < height : way === "down" && goal > height);
    startTrip(slab, { goal, speed: jumps ? AT_ONCE : speed, back: home, wait, cycles, damage: dmg });
    if (flags.switches) slab.switched = true;
  },
  timers: { retry: (self) => self.use() },
});

const HEIGHT = key.number(Number.NaN, "");

/** From the lowest up. */
function heightsOf(game: World, stops: string): number[] {
  const heights = stops.split(/\s+/).map((stop) => {
    const slab = slabNamed(game, stop);
    return slab ? heightOf(slab) : HEIGHT.read(stop);
  });
  return heights.filter(Number.isFinite).sort((a, b) => a - b);
}

function goalOf(pick: string, heights: readonly number[], own: number, offset: number): number {
  if (pick === "own") return own + offset;
  const picked = pick === "next" ? heights.find((height) => height > own) : heights.at(pick === "highest" ? -1 : 0);
  return picked === undefined || (picked === own && pick !== "cycle") ? own : picked + offset;
}
