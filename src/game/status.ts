import { Contents } from "../level/level.ts";
import type { Skill, Tally } from "./contract/world.ts";

export type { Skill };

/** What the page shows of a game, beside the player's inventory. */
export class Status implements Tally {
  /** The level's name. Like `message`, it is the author's plain text. */
  title = "";
  /** Empty when there is none. It may hold line breaks. */
  message = "";
  health = 100;
  dead = false;
  won = false;
  /** The `map` key of the exit that was taken. */
  nextMap = "";
  /** That exit asks for the next level at once, with no end screen. */
  skipsIntermission = false;
  /** The skill for the next game, which a trigger_setskill changes. */
  nextSkill: Skill = 1;
  /** What `playMusic` chose, or null for the level's own. */
  music: string | null = null;
  /** Seconds of play. */
  time = 0;
  secrets = 0;
  secretTotal = 0;
  kills = 0;
  enemyTotal = 0;
  eyeContents: Contents = Contents.Empty;
  /** Red, green, blue and opacity, each from 0 to 1, to lay over the view: liquids, pain and pickups. */
  readonly tint = new Float64Array(4);
}
