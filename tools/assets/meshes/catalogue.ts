import { PLAYER, WEAPON } from "./player.ts";
import { PROPS } from "./props.ts";
import { PRISMS, SCATTER_LAMP } from "./scatter-lamp.ts";
import type { Poses } from "./sculpt.ts";
import { SENTINEL } from "./sentinel.ts";
import { WISP } from "./wisp.ts";

/** Every mesh, by the name that entities give it. */
export const MESHES: Readonly<Record<string, Poses>> = {
  sentinel: SENTINEL,
  wisp: WISP,
  player: PLAYER,
  weapon: WEAPON,
  scatter_lamp: SCATTER_LAMP,
  prisms: PRISMS,
  ...Object.fromEntries(Object.entries(PROPS).map(([name, rest]) => [name, { rest }])),
};
