// Places that other things look for. They do nothing themselves.
import type { GameEntity } from "../contract/entity.ts";
import { defineEntity } from "../entity-type.ts";
import { FACING_KEYS, NAME_KEYS, numberKey, positiveKey, readNumbers, textKey, vectorKey } from "../keys.ts";

const PLAYER_BOX = { min: [-16, -16, -24], max: [16, 16, 32] };

export const FIRST_FLIGHT_POINT = { bit: 1, description: "A camera shot of the flight begins here" };
export const FLIGHT_KEYS = {
  ...NAME_KEYS,
  target: textKey("", "The next point", "target"),
  mangle: vectorKey("Pitch and yaw of the view here; without it the view looks ahead"),
  speed: positiveKey(110, "Units a second to the next point"),
};

/** Seconds to stay at a path_corner. */
export function waitAt(corner: GameEntity): number {
  return readNumbers(corner.keys.wait)[0] ?? 0;
}

const start = (classname: string, description: string) => {
  return defineEntity({ classname, description, box: PLAYER_BOX, color: [0, 255, 0], keys: FACING_KEYS });
};

export const markers = [
  start("info_player_start", "Where the player begins."),
  start("info_player_deathmatch", "Where the player begins in deathmatch, or if there is no other start."),
  start("info_player_coop", "Where the player begins if there is no info_player_start."),
  start("info_player_start2", "In Quake, where the player returns after an episode. Here it is never used."),
  defineEntity({ classname: "info_null", description: "A point to aim a spotlight at.", keys: NAME_KEYS }),
  defineEntity({
    classname: "info_teleport_destination",
    description: "Where a trigger_teleport leads. The traveller's feet arrive just above it.",
    box: { min: [-16, -16, 0], max: [16, 16, 56] },
    keys: { ...NAME_KEYS, ...FACING_KEYS },
  }),
  defineEntity({
    classname: "path_corner",
    description: "A stop on the way of a train, an enemy or a moving light.",
    color: [160, 100, 0],
    keys: {
      ...NAME_KEYS,
      target: textKey("", "The next stop", "target"),
      wait: numberKey(0, "Seconds to stay; at -1 a train stays until it is triggered"),
    },
  }),
  defineEntity({
    classname: "info_intermission",
    description: "The view behind the end screen.",
    keys: { mangle: vectorKey("Pitch, yaw and roll of the view") },
    spawn(self) {
      self.angles.set(self.values.mangle ?? self.angles);
      self.game.firstPerson.ending ??= self;
    },
  }),
  defineEntity({
    classname: "info_flight",
    description: "A point of the flight behind the title screen.",
    color: [255, 160, 255],
    keys: FLIGHT_KEYS,
    flags: { first: FIRST_FLIGHT_POINT },
  }),
  defineEntity({
    classname: "info_tour",
    description: "An eye's place in the benchmark tour.",
    color: [255, 160, 255],
  }),
];
