// The sounds of the player's moving.
import { vec3 } from "gl-matrix";
import { STEP } from "../command.ts";
import type { Entity } from "../entity.ts";
import { Random } from "../random.ts";
import { Depth, type Movement } from "./movement.ts";

/** Units from one footfall to the next. */
export const STRIDE = 104;
const VARIANTS = 4;
/** Units a second. */
const AUDIBLE_LANDING_SPEED = 280;
const SPLASH_SPEED = 150;

export class Footsteps {
  /** How many have been taken, with the fraction of the present one. */
  strides = 0;
  depth: Depth = Depth.Dry;
  variant = 0;
  readonly random = new Random(1);
  private readonly families = new Map<string, string[]>();

  constructor(private readonly body: Entity) {}

  step({ depth, jumped, landingSpeed }: Movement): void {
    const { body } = this;
    const { sounds } = body.game;
    if (jumped) sounds.play("jump", null, 0.6);
    if (landingSpeed > AUDIBLE_LANDING_SPEED) sounds.play("land", null, landingSpeed / 700);
    if (depth !== Depth.Dry && this.depth === Depth.Dry && body.velocity[2] < -SPLASH_SPEED) sounds.play("splash");
    if ((depth === Depth.Eyes) !== (this.depth === Depth.Eyes)) {
      body.loop(depth === Depth.Eyes ? "underwater" : null, { volume: 0.6 });
    }
    this.depth = depth;

    const swimming = depth >= Depth.Waist;
    if (!body.ground && !swimming) return;
    const before = Math.floor(this.strides);
    const speed = vec3.length(body.velocity);
    this.strides += (speed * STEP) / (swimming ? 2 * STRIDE : STRIDE);
    if (Math.floor(this.strides) !== before) sounds.play(swimming ? "swim" : this.footfall(), null, 0.2 + speed / 1000);
  }

  /** Never the same sound twice running. */
  private footfall(): string {
    const { groundMaterial, game } = this.body;
    const family = this.depth === Depth.Feet ? "water" : (game.level.materials[groundMaterial]?.footstep ?? "stone");
    const names = this.families.get(family) ?? Array.from({ length: VARIANTS }, (_, i) => `step_${family}${i + 1}`);
    this.families.set(family, names);
    this.variant = (this.variant + Math.floor(this.random.between(1, VARIANTS))) % VARIANTS;
    return names[this.variant];
  }
}
