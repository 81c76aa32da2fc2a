import { Contents } from "../../level/level.ts";
import { cellCenters, contentsAt } from "../../world/point.ts";
import type { Game } from "../game.ts";

const STARTS = ["info_player_start", "info_player_coop", "info_player_deathmatch"];

/** Puts the player at the first start where there is room, or failing those, in the middle of a cell. */
export function placeAtStart({ level, player, roster, rules, deathmatch }: Game): void {
  const starts = (deathmatch ? STARTS.toReversed() : STARTS)
    .flatMap((classname) => roster.all.filter(({ keys }) => keys.classname === classname))
    .map(({ origin: [x, y, z], angles }) => ({ origin: [x, y, z + rules.eyeHeight], pitch: 0, yaw: angles[1] }));
  if (starts.some((place) => player.moveTo(place))) return;
  const dry = cellCenters(level).filter((origin) => contentsAt(level, origin) === Contents.Empty);
  if (dry.some((origin) => player.moveTo({ origin, pitch: 0, yaw: 0 }))) return;
  // With no room anywhere, the author can at least look round.
  player.moveTo({ ...(starts[0] ?? { origin: [0, 0, 0], pitch: 0, yaw: 0 }), flying: true });
}
