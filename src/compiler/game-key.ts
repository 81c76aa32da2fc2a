// Says in a level which game it was made for. The choice is made once, here, since it decides which models are compiled
// in: a level of the first release has Quake's classes and none of their models, and goes on playing without them.
import type { LevelEntity } from "../level/level.ts";

export const GAME_KEY = "_game";

/** Classes that only that game has. Keys, health, armour and traps are Halfspace's too, and say nothing. */
const SIGNS = {
  doom: /^doom_/,
  quake: new RegExp(
    "^(monster_(army|dog|enforcer|(hell_)?knight|ogre(_marine)?|demon1|wizard|zombie|shambler|shalrath|tarbaby|fish|boss|oldone)" +
      "|weapon_(supershotgun|(super)?nailgun|(grenade|rocket)launcher|lightning)" +
      "|item_(shells|spikes|rockets|cells|weapon|sigil|backpack_(shells|rockets|cells))|misc_(explobox2?|teleporttrain)" +
      "|air_bubbles|event_lightning|func_(episode|boss)gate|trigger_onlyregistered)$",
  ),
};

/** An author's own key is kept. */
export function withGameKey(entities: readonly LevelEntity[]): readonly LevelEntity[] {
  const [world, ...others] = entities;
  if (!world || world.keys[GAME_KEY]) return entities;
  const [name] = Object.entries(SIGNS).find(([, sign]) => others.some(({ keys }) => sign.test(keys.classname))) ?? [];
  return name ? [{ ...world, keys: { ...world.keys, [GAME_KEY]: name } }, ...others] : entities;
}
