import { Contents } from "../level/level.ts";

/** Silver and gold keys are used up by their doors. The others are those of Doom's levels, and are kept. */
export type KeyColor = "silver" | "gold" | "red" | "blue" | "yellow";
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
  readonly keys: Record<KeyColor, boolean> = { silver: false, gold: false, red: false, blue: false, yellow: false };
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
