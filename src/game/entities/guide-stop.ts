// The game does nothing with a stop. The page leads the tour, in src/app/guide.
import { STOP_CLASS, STOP_KEYS } from "../../level/guide.ts";
import { defineEntity } from "../entity-type.ts";
import { FACING_KEYS, type Key, textKey } from "../keys.ts";

const keys = Object.entries(STOP_KEYS).map(([name, key]) => [name, { ...textKey(key.fallback, ""), ...key }]);

export const guideStop = defineEntity({
  classname: STOP_CLASS,
  description: "A stop of the guided tour: the eye's place, and what is said and shown there.",
  color: [255, 180, 70],
  keys: { ...FACING_KEYS, ...(Object.fromEntries(keys) as Record<keyof typeof STOP_KEYS, Key<string>>) },
  assets: ({ actor, animation }) => ({ clips: { [actor]: [animation] } }),
});
