// Glowing shots. Each is an entity with a sprite and a light, and waits to be used again once it has burst.
import { vec3 } from "gl-matrix";
import { Contents } from "../../level/level.ts";
import { type Vector, vector } from "../../world/vector.ts";
import { STEP } from "../command.ts";
import type { Entity } from "../entity.ts";
import type { Game } from "../game.ts";

export interface ShotKind {
  readonly sprite: string;
  readonly color: Vector;
  readonly lightRadius: number;
  readonly damage: number;
  /** The share of gravity that pulls it. */
  readonly weight: number;
}

export const EMBER: ShotKind = {
  sprite: "ember",
  color: vector(1.6, 0.75, 0.25),
  lightRadius: 180,
  damage: 9,
  weight: 0,
};

/** Traps that are wired in a loop would otherwise fire until the game stood still. */
const MAX_SHOTS = 256;
const LIFE_SECONDS = 5;
const FLASH_SECONDS = 0.25;
/** Units from a wall at which a shot bursts, so that its light falls on the wall and not along it. */
const STAND_OFF = 10;

const goal = vector();

export class Shots {
  private readonly shots: Shot[] = [];
  /** The next to be cut short when all are in use. */
  private victim = 0;

  constructor(private readonly game: Game) {}

  /** The shot passes through whoever fired it. */
  launch(kind: ShotKind, shooter: Entity, origin: Vector, velocity: Vector): void {
    const { shots } = this;
    let shot = shots.find(isSpent);
    if (!shot && shots.length < MAX_SHOTS) {
      shot = new Shot(this.game.addEntity({ classname: "shot" }), kind, shooter);
      shots.push(shot);
    }
    shot ??= shots[this.victim++ % MAX_SHOTS];
    shot.launch(kind, shooter, origin, velocity);
  }
}

const isSpent = (shot: Shot) => shot.entity.onStep === null;

class Shot {
  private secondsLeft = 0;

  constructor(
    readonly entity: Entity,
    private kind: ShotKind,
    private shooter: Entity,
  ) {}

  launch(kind: ShotKind, shooter: Entity, origin: Vector, velocity: Vector): void {
    const { entity } = this;
    this.kind = kind;
    this.shooter = shooter;
    this.secondsLeft = LIFE_SECONDS;
    entity.placeAt(origin);
    vec3.copy(entity.velocity, velocity);
    vec3.copy(entity.lightColor, kind.color);
    entity.lightRadius = kind.lightRadius;
    entity.onStep = this.fly;
    const instance = entity.showSprite(kind.sprite);
    if (instance) instance.glow = 1;
  }

  private readonly fly = () => {
    const { entity, kind } = this;
    const { origin, velocity, game } = entity;
    velocity[2] -= kind.weight * game.rules.gravity * STEP;
    const sweep = game.collision.shoot(this.shooter, origin, vec3.scaleAndAdd(goal, origin, velocity, STEP));
    const { hit } = game.collision;
    vec3.copy(origin, sweep.end);
    this.secondsLeft -= STEP;
    if (!hit && this.secondsLeft > 0) return;

    entity.hide();
    entity.onStep = this.fade;
    this.secondsLeft = 0;
    if (!hit || sweep.contents === Contents.Sky) return;
    this.secondsLeft = FLASH_SECONDS;
    vec3.scaleAndAdd(origin, origin, sweep.normal, STAND_OFF);
    if (kind.weight === 0) {
      game.sparks.burst(sweep.end, sweep.normal, 7);
      game.sounds.play("impact", entity, 0.7);
    }
    // Enemies' shots hurt the player alone, so they neither press buttons nor kill each other.
    if (this.shooter.isPlayer || hit.isPlayer) hit.hurt(kind.damage);
  };

  private readonly fade = () => {
    this.secondsLeft = Math.max(this.secondsLeft - STEP, 0);
    this.entity.lightRadius = (this.kind.lightRadius * this.secondsLeft) / FLASH_SECONDS;
    if (this.secondsLeft === 0) this.entity.onStep = null;
  };
}
