// The player's health, and the harm that the level itself does: falls, lava, slime and drowning.
import { Contents } from "../../level/level.ts";
import { STEP } from "../command.ts";
import type { DamageCause } from "../contract/entity.ts";
import type { Game } from "../game.ts";
import { Depth, type Movement } from "./movement.ts";

/** A landing faster than this hurts: a fall of 264 units. */
const SAFE_LANDING_SPEED = 650;
export const BREATH_SECONDS = 12;
const CRY_INTERVAL = 0.5;

export class Vitals {
  /** The strengths of the two flashes over the view, from 0 to 1 and fading. */
  pain = 0;
  joy = 0;
  harmTime = 0;
  cryTime = 0;
  /** False where the game has no health, and while exploring. */
  isMortal: boolean;

  constructor(private readonly game: Game) {
    const { health = 100 } = game.definition.player ?? {};
    this.isMortal = health !== false && !game.explore;
    if (health) game.status.health = health;
  }

  get canBeHurt(): boolean {
    return this.isMortal && this.game.playing;
  }

  suffer(amount: number, cause: DamageCause): void {
    const { game } = this;
    const { status, time } = game;
    status.health -= Math.ceil(amount);
    this.pain = Math.min(this.pain + 0.3 + amount / 50, 1);
    game.emit("hurt", { amount: Math.ceil(amount), health: Math.max(status.health, 0), cause });
    if (status.health <= 0) this.die();
    else if (time >= this.cryTime) {
      this.cryTime = time + CRY_INTERVAL;
      game.sound(cause === "lava" || cause === "slime" ? "burn" : "hurt");
    }
  }

  die(): void {
    const { game } = this;
    if (!this.canBeHurt) return;
    game.status.health = 0;
    game.status.dead = true;
    game.sound("death");
    game.emit("death");
  }

  fade(): void {
    this.pain = Math.max(this.pain - 1.8 * STEP, 0);
    this.joy = Math.max(this.joy - 2.5 * STEP, 0);
  }

  sufferSurroundings({ depth, liquid, landingSpeed }: Movement): void {
    const { player, time } = this.game;
    const excess = landingSpeed - SAFE_LANDING_SPEED;
    if (excess > 0 && depth === Depth.Dry) player.entity.hurt(5 + excess / 40, null, "fall");
    player.breath = depth === Depth.Eyes ? player.breath - STEP : BREATH_SECONDS;
    if (depth === Depth.Dry || time < this.harmTime) return;
    if (liquid === Contents.Lava) this.harm(10 * depth, 0.2, "lava");
    else if (liquid === Contents.Slime) this.harm(4 * depth, 1, "slime");
    else if (player.breath < 0) this.harm(Math.min(4 - 2 * player.breath, 15), 1, "drowning");
  }

  private harm(amount: number, interval: number, cause: DamageCause): void {
    this.harmTime = this.game.time + interval;
    this.game.player.entity.hurt(amount, null, cause);
  }
}
