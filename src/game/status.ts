import { Contents } from "../level/level.ts";

export type KeyColor = "silver" | "gold";
/** Easy, normal or hard. */
export type Skill = 0 | 1 | 2;

/** What a HUD shows. */
export class Status {
  /** The level's name. Like `message`, it is the author's plain text. */
  title = "";
  /** Empty when there is none. It may hold line breaks. */
  message = "";
  health = 100;
  armor = 0;
  readonly keys: Record<KeyColor, boolean> = { silver: false, gold: false };
  dead = false;
  won = false;
  /** The `map` key of the exit that was taken. */
  nextMap = "";
  /** The skill for the next game, which a trigger_setskill changes. */
  nextSkill: Skill = 1;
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
