import { defineEntity } from "../entity-type.ts";
import { WORLD_KEYS } from "../rules.ts";

export const worldspawn = defineEntity({
  classname: "worldspawn",
  description: "The level itself.",
  brush: true,
  keys: WORLD_KEYS,
  assets: { sprites: ["spark"] },
});
