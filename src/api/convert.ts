// `convertLevel`: a level as glTF.
import * as v from "valibot";
import { MAX_MEGAPIXELS } from "../convert/options.ts";
import { Game } from "../game/game.ts";
import { FILTERS } from "../render/settings.ts";
import { checkArgument, countUpTo, FLAG, oneOf, optionsOf } from "./arguments.ts";
import { chooseGame, GAME_CHOICE, type UsualGame } from "./game-choice.ts";
import { engineLevel } from "./level-handles.ts";
import type { ConvertOptions, ConvertResult, Level } from "./types.ts";

const OPTIONS = optionsOf({
  bake: v.optional(FLAG),
  megapixels: v.optional(countUpTo(MAX_MEGAPIXELS)),
  filter: v.optional(oneOf(FILTERS)),
  entities: v.optional(FLAG),
  ...GAME_CHOICE,
});

export async function convertPublicLevel(
  handle: Level,
  options: ConvertOptions,
  usualGame: UsualGame,
): Promise<ConvertResult> {
  const level = engineLevel(handle);
  checkArgument("options", OPTIONS, options);
  const game = options.entities === false ? undefined : new Game(level, chooseGame(options, level.entities, usualGame));
  const { levelToGlb } = await import("../convert/convert.ts");
  return levelToGlb(level, game, options);
}
