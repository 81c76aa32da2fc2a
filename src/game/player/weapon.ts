import { vec3 } from "gl-matrix";
import { vector } from "../../world/vector.ts";
import { cosine, directionOf, sine } from "../angles.ts";
import type { Command } from "../command.ts";
import type { ShotKind } from "../effects/shots.ts";
import type { Player } from "./player.ts";

const BOLT: ShotKind = { sprite: "bolt", color: vector(0.55, 1.1, 1.5), lightRadius: 220, damage: 20, weight: 0 };
const STRONG_BOLT: ShotKind = { ...BOLT, color: vector(1.1, 0.7, 1.8), lightRadius: 300, damage: 4 * BOLT.damage };
export const BOLT_SPEED = 1500;
export const RELOAD_SECONDS = 0.28;
/** From the eye: forward, right and down. */
const MUZZLE = [24, 6, 6];
const AIM_RANGE = 4096;

export class Weapon {
  /** The time of the last shot. */
  firedTime = Number.NEGATIVE_INFINITY;
  private readonly eye = vector();
  private readonly forward = vector();
  private readonly aim = vector();
  private readonly muzzle = vector();

  constructor(private readonly player: Player) {}

  step({ fire, pitch, yaw }: Command): void {
    const { eye, forward, aim, muzzle, player } = this;
    const { entity } = player;
    const { collision, shots, sounds, time } = entity.game;
    if (!fire || time < this.firedTime + RELOAD_SECONDS) return;
    this.firedTime = time;
    player.eye(eye);
    directionOf(forward, pitch, yaw);
    vec3.copy(aim, collision.shoot(entity, eye, vec3.scaleAndAdd(aim, eye, forward, AIM_RANGE)).end);

    // A shot flies from the muzzle to what is under the crosshair, or from the eye if the muzzle has no clear line.
    vec3.scaleAndAdd(muzzle, eye, forward, MUZZLE[0]);
    muzzle[0] += sine(yaw) * MUZZLE[1];
    muzzle[1] -= cosine(yaw) * MUZZLE[1];
    muzzle[2] -= MUZZLE[2];
    const isClear =
      vec3.distance(eye, aim) > 2 * MUZZLE[0] &&
      collision.shoot(entity, eye, muzzle).fraction === 1 &&
      collision.canSee(muzzle, aim);
    if (isClear) vec3.normalize(forward, vec3.subtract(forward, aim, muzzle));
    const kind = player.vitals.has("strength") ? STRONG_BOLT : BOLT;
    shots.launch(kind, entity, isClear ? muzzle : eye, vec3.scale(forward, forward, BOLT_SPEED));
    sounds.play("fire", null, 0.8);
  }
}
