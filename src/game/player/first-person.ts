// What the player sees from: the eye with its bob and lean, the view model, and the tint over it all.
// Nothing here affects the simulation.
import { vec3 } from "gl-matrix";
import { Contents } from "../../level/level.ts";
import { RADIANS } from "../../world/camera.ts";
import { contentsAt } from "../../world/point.ts";
import { vector } from "../../world/vector.ts";
import { STEP } from "../command.ts";
import type { Item } from "../contract/definition.ts";
import type { Entity } from "../entity.ts";
import type { Game } from "../game.ts";
import { placeBetweenSteps } from "../motion/portals.ts";
import { RUN_SPEED } from "./movement.ts";
import { ViewModel } from "./view-model.ts";

/** Red, green, blue and opacity. */
type Tint = readonly [number, number, number, number];

const LIQUID_TINTS: Partial<Record<Contents, Tint>> = {
  [Contents.Water]: [0.1, 0.28, 0.36, 0.35],
  [Contents.Slime]: [0.08, 0.25, 0.04, 0.55],
  [Contents.Lava]: [1, 0.3, 0, 0.7],
};
const PAIN_TINT: Tint = [0.8, 0.03, 0, 0.45];
const JOY_TINT: Tint = [1, 0.85, 0.4, 0.2];

/** The share of the eye's lag behind a stair or a landing that is left after a step. */
const SETTLING = 0.82;
const MAX_LAG = 24;

export class FirstPerson {
  /** Where the view goes once the game is won. */
  ending: Entity | null = null;
  // Each holds its value of a step ago, then its present one.
  private readonly lag = new Float64Array(2);
  private readonly pace = new Float64Array(2);
  private readonly strides = new Float64Array(2);
  private readonly lean = new Float64Array(2);
  private readonly collapse = new Float64Array(2);
  private readonly viewModel: ViewModel;
  private readonly sway = vector();
  /** Where the camera would be at the end of the step. */
  private readonly eye = vector();
  private readonly tintingItems: readonly Item[];

  constructor(private readonly game: Game) {
    this.viewModel = new ViewModel(game.scene);
    this.tintingItems = [...game.catalogue.items.values()].filter(({ tint }) => tint);
  }

  step(): void {
    const { player, command, status, reducedMotion } = this.game;
    const { velocity, ground } = player.entity;
    const dip = reducedMotion ? 0 : Math.max(player.movement.landingSpeed - 200, 0) / 60;
    const lag = (this.lag[1] - player.stairRise - dip) * SETTLING;
    const pace = ground ? Math.min(vec3.length(velocity) / RUN_SPEED, 1) : 0;
    const yaw = RADIANS * command.yaw;
    const sideways = velocity[0] * Math.sin(yaw) - velocity[1] * Math.cos(yaw);
    shift(this.lag, Math.min(Math.max(lag, -MAX_LAG), MAX_LAG / 4));
    shift(this.pace, this.pace[1] + (pace - this.pace[1]) * 0.15);
    shift(this.strides, player.footsteps.strides);
    shift(this.lean, player.flying ? 0 : Math.min(Math.max(sideways / 200, -1), 1));
    shift(this.collapse, status.dead ? Math.min(this.collapse[1] + 2 * STEP, 1) : 0);
  }

  /** `fraction` is the share of a step that has passed since the last one. */
  present(fraction: number): void {
    const { camera, command, player, rules, status, reducedMotion } = this.game;
    const { origin, angles } = camera;
    const motion = reducedMotion ? 0 : 1;
    const collapse = between(this.collapse, fraction) ** 2;
    const pace = motion * between(this.pace, fraction);
    const phase = Math.PI * between(this.strides, fraction);
    const weapon = player.arms.inHand;
    const reload = weapon
      ? Math.min(Math.max((this.game.scene.time - player.firedTime) / weapon.reloadSeconds, 0), 1)
      : 1;
    const recoil = (1 - reload) ** 2;

    vec3.lerp(origin, player.entity.previousOrigin, player.entity.origin, fraction);
    const originHeight = origin[2];
    const height = rules.eyeHeight + between(this.lag, fraction) - pace * Math.cos(2 * phase);
    const { box } = player.entity;
    origin[2] += Math.min(Math.max(height + (box[2] + 8 - height) * collapse, box[2] + 2), box[5] - 2);
    angles[0] = command.pitch * (1 - collapse) - motion * 0.7 * recoil;
    angles[1] = command.yaw;
    angles[2] = motion * (1.2 * between(this.lean, fraction) + 60 * collapse);
    vec3.copy(this.eye, player.origin)[2] += origin[2] - originHeight;
    placeBetweenSteps(this.game.scene.linkedPortals, this.eye, origin, angles);
    if (status.won && this.ending) {
      vec3.copy(origin, this.ending.origin);
      vec3.copy(angles, this.ending.angles);
    }
    vec3.set(this.sway, -2.5 * recoil, 0.5 * pace * Math.sin(phase), 0.3 * pace * Math.cos(2 * phase));
    this.sway[2] += 0.08 * motion * Math.sin((Math.PI / 2) * this.game.scene.time);
    this.viewModel.present(this.game.playing && !player.flying ? weapon : undefined, camera, this.sway, reload);
    if (player.entity.instance) player.entity.instance.seenIn = "mirrors";
    this.mixTint();
  }

  private mixTint(): void {
    const { status, level, camera, player, reducedMotion } = this.game;
    const { vitals } = player;
    const flashes = reducedMotion ? 0.4 : 1;
    status.eyeContents = contentsAt(level, camera.origin);
    status.tint.fill(0);
    const liquid = LIQUID_TINTS[status.eyeContents];
    if (liquid) layOver(status.tint, liquid, 1);
    for (let i = 0; i < this.tintingItems.length; i++) {
      const { name, tint } = this.tintingItems[i];
      if (tint && player.count(name) > 0) layOver(status.tint, tint, 1);
    }
    const pain = Math.max(flashes * vitals.pain, 0.7 * this.collapse[1]);
    if (vitals.joy > 0) layOver(status.tint, JOY_TINT, flashes * vitals.joy);
    if (pain > 0) layOver(status.tint, PAIN_TINT, pain);
  }
}

function shift(pair: Float64Array, value: number): void {
  pair[0] = pair[1];
  pair[1] = value;
}

function between(pair: Float64Array, fraction: number): number {
  return pair[0] + (pair[1] - pair[0]) * fraction;
}

function layOver(dst: Float64Array, tint: Tint, strength: number): void {
  const opacity = tint[3] * strength;
  if (opacity <= 0) return;
  dst[3] += opacity * (1 - dst[3]);
  for (let i = 0; i < 3; i++) dst[i] += ((tint[i] - dst[i]) * opacity) / dst[3];
}
