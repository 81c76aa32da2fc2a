// Health, armour and powers, and the harm that the level itself does: falls, lava, slime and drowning.
import { Contents } from "../../level/level.ts";
import { STEP } from "../command.ts";
import type { Game } from "../game.ts";
import { Depth, type Movement } from "./movement.ts";

export type Power = "strength" | "protection" | "suit" | "invisibility";

/** A landing faster than this hurts: a fall of 264 units. */
const SAFE_LANDING_SPEED = 650;
const BREATH_SECONDS = 12;
const CRY_INTERVAL = 0.5;

export class Vitals {
  /** The share of damage that the armour takes. */
  absorption = 0;
  /** From 0 to 1, and fading. */
  pain = 0;
  joy = 0;
  /** The time at which each power runs out. */
  readonly powers: Record<Power, number> = { strength: 0, protection: 0, suit: 0, invisibility: 0 };
  private breath = BREATH_SECONDS;
  private harmTime = 0;
  private cryTime = 0;

  constructor(private readonly game: Game) {}

  has(power: Power): boolean {
    return this.game.time < this.powers[power];
  }

  hurt(damage: number, cry = "hurt"): void {
    const { status, time, sounds } = this.game;
    if (!this.game.playing || this.has("protection")) return;
    const absorbed = Math.min(Math.ceil(damage * this.absorption), status.armor);
    status.armor -= absorbed;
    status.health -= Math.ceil(damage) - absorbed;
    this.pain = Math.min(this.pain + 0.3 + damage / 50, 1);
    if (status.health <= 0) this.die();
    else if (time >= this.cryTime) {
      this.cryTime = time + CRY_INTERVAL;
      sounds.play(cry);
    }
  }

  die(): void {
    const { status, sounds } = this.game;
    if (!this.game.playing) return;
    status.health = 0;
    status.dead = true;
    sounds.play("death");
  }

  fade(): void {
    this.pain = Math.max(this.pain - 1.8 * STEP, 0);
    this.joy = Math.max(this.joy - 2.5 * STEP, 0);
  }

  sufferSurroundings({ depth, liquid, landingSpeed }: Movement): void {
    const excess = landingSpeed - SAFE_LANDING_SPEED;
    if (excess > 0 && depth === Depth.Dry) this.hurt(5 + excess / 40);
    const suited = this.has("suit");
    this.breath = depth === Depth.Eyes && !suited ? this.breath - STEP : BREATH_SECONDS;
    if (depth === Depth.Dry || this.game.time < this.harmTime) return;
    if (liquid === Contents.Lava) this.harm(10 * depth, suited ? 1 : 0.2, "burn");
    else if (liquid === Contents.Slime && !suited) this.harm(4 * depth, 1, "burn");
    else if (this.breath < 0) this.harm(Math.min(4 - 2 * this.breath, 15), 1, "hurt");
  }

  private harm(damage: number, interval: number, cry: string): void {
    this.harmTime = this.game.time + interval;
    this.hurt(damage, cry);
  }
}
