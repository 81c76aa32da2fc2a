import type { Entity } from "../../entity.ts";
import { defineEntity } from "../../entity-type.ts";
import { NAME_KEYS, numberKey, positiveKey, readNumbers, textKey } from "../../keys.ts";
import { Slab } from "./slab.ts";

/** Doom's sectors jump to a goal that lies the other way, and levels make use of that. */
const AT_ONCE = 100_000;
const RETRY_SECONDS = 0.25;

export const triggerMove = defineEntity({
  classname: "trigger_move",
  description: "When triggered, sends a func_floor or func_ceiling to a height, unless that is on its way already.",
  keys: {
    ...NAME_KEYS,
    target: textKey("", "The func_floor or func_ceiling", "target"),
    stops: textKey("", "Heights to pick from; the name of a floor or ceiling stands for its present height"),
    pick: textKey(
      "lowest",
      "lowest, highest, next (above), own (height), cycle (between lowest and highest) or stop (a cycle)",
    ),
    offset: numberKey(0, "Added to the height that is picked"),
    way: textKey("", "up or down; a goal the other way is reached at once"),
    speed: positiveKey(35, "Units a second"),
    wait: numberKey(0, "Seconds before it goes back; 0 for never, except in a cycle"),
    back: textKey("", "Where it goes back to, if not where it was"),
    dmg: numberKey(0, "Damage to what blocks it"),
  },
  flags: {
    patient: { bit: 1, description: "Waits for a target that is busy" },
    switches: { bit: 2, description: "Switches the target's textures" },
  },
  spawn(entity, { target, stops, pick, offset, way, speed, wait, back, dmg }, { patient, switches }) {
    const order = () => {
      const slab = Slab.named(entity, target);
      if (pick === "stop" && slab?.trip?.cycles) slab.stop();
      if (!slab || pick === "stop") return;
      if (slab.trip) {
        if (patient && !slab.trip.cycles) entity.after(RETRY_SECONDS, order);
        return;
      }
      const { height } = slab;
      const heights = heightsOf(entity, stops);
      const goal = goalOf(pick, heights, height, offset);
      const cycles = pick === "cycle";
      const home = cycles ? heights.at(-1) : wait > 0 ? (heightsOf(entity, back)[0] ?? height) : undefined;
      const jumps = home === undefined && (way === "up" ? goal < height : way === "down" && goal > height);
      slab.start({ goal, speed: jumps ? AT_ONCE : speed, back: home, wait, cycles, damage: dmg });
      if (switches && slab.entity.instance) slab.entity.instance.switched = true;
    };
    entity.onUse = order;
  },
});

/** From the lowest up. */
function heightsOf(entity: Entity, stops: string): number[] {
  const heights = stops.split(/\s+/).flatMap((stop) => Slab.named(entity, stop)?.height ?? readNumbers(stop));
  return heights.sort((a, b) => a - b);
}

function goalOf(pick: string, heights: readonly number[], own: number, offset: number): number {
  if (pick === "own") return own + offset;
  const picked = pick === "next" ? heights.find((height) => height > own) : heights.at(pick === "highest" ? -1 : 0);
  return picked === undefined || (picked === own && pick !== "cycle") ? own : picked + offset;
}
