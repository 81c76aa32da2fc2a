// Running, jumping, swimming and flying, with Quake's published numbers. Speeds are in units a second.
import { vec3 } from "gl-matrix";
import { Contents } from "../../level/level.ts";
import { contentsAt, isLiquid } from "../../world/point.ts";
import { vector } from "../../world/vector.ts";
import { cosine, directionOf, sine } from "../angles.ts";
import { type Command, STEP } from "../command.ts";
import type { Entity } from "../entity.ts";
import { findGround, slideOverSteps, WALKABLE, walkOrFall } from "../motion/body.ts";
import { beginMove, endMove, followPortals } from "../motion/portals.ts";

export const RUN_SPEED = 320;
const JUMP_SPEED = 270;
/** The share of the wished speed that is gained in a second. */
const ACCELERATION = 10;
/** The share of the speed that is lost in a second. */
const FRICTION = 4;
/** Below this, friction bites as hard as at this speed, so the player comes to a stop. */
const STOP_SPEED = 100;
/** In the air, speed is gained only up to this along the wished direction. Hence steering, and strafe-jumping. */
const AIR_SPEED = 30;
const SWIM_SPEED = 0.7 * RUN_SPEED;
const SINK_SPEED = 42;
const FLY_SPEED = 2 * RUN_SPEED;
/** The highest bank above a swimmer's feet that can be climbed, and how far ahead it is looked for. */
const BANK_HEIGHT = 64;
const BANK_REACH = 12;
/** Units by which the spring clears the bank. */
const BANK_CLEARANCE = 6;
const CLIMB_SPEED = 60;

/** How deep the player is in a liquid. */
export const Depth = { Dry: 0, Feet: 1, Waist: 2, Eyes: 3 } as const;
export type Depth = (typeof Depth)[keyof typeof Depth];

export class Movement {
  depth: Depth = Depth.Dry;
  liquid: Contents = Contents.Empty;
  /** Of the last step. */
  jumped = false;
  landingSpeed = 0;
  jumpHeld = false;
  climbing = false;
  /** A unit direction, or zero, and the share of full speed. */
  private readonly wish = vector();
  private effort = 0;
  private readonly probe = vector();
  private readonly goal = vector();

  constructor(private readonly body: Entity) {}

  step(command: Command): void {
    const { body } = this;
    const fallSpeed = body.ground ? 0 : -body.velocity[2];
    this.jumped = false;
    this.climbing &&= body.velocity[2] > -CLIMB_SPEED && !body.ground;
    if (this.depth === Depth.Waist && !this.climbing) this.lookForBank(command);
    if (this.depth >= Depth.Waist && !this.climbing) this.swim(command);
    else this.run(command);
    if (!command.jump) this.jumpHeld = false;
    this.landingSpeed = body.ground ? fallSpeed : 0;
    this.measureDepth();
  }

  fly(command: Command): void {
    const { origin, velocity } = this.body;
    this.readWish(command, true);
    vec3.lerp(velocity, velocity, vec3.scale(this.goal, this.wish, this.effort * FLY_SPEED), ACCELERATION * STEP);
    vec3.copy(this.probe, origin);
    vec3.scaleAndAdd(origin, origin, velocity, STEP);
    followPortals(this.body, this.probe, this.body.game.rules.eyeHeight);
    this.body.ground = null;
    this.depth = Depth.Dry;
  }

  private run(command: Command): void {
    const { body } = this;
    this.readWish(command, false);
    if (command.jump && !this.jumpHeld && body.ground) {
      this.jumped = this.jumpHeld = true;
      body.velocity[2] = JUMP_SPEED;
      body.ground = null;
    }
    const speed = this.effort * RUN_SPEED;
    if (body.ground) this.slowDown(STOP_SPEED);
    this.accelerate(speed, body.ground ? speed : Math.min(speed, this.climbing ? CLIMB_SPEED : AIR_SPEED));
    walkOrFall(body);
  }

  private swim(command: Command): void {
    const { body } = this;
    this.readWish(command, true);
    if (this.effort === 0) {
      this.wish[2] = -1;
      this.effort = SINK_SPEED / SWIM_SPEED;
    }
    this.slowDown(0);
    this.accelerate(this.effort * SWIM_SPEED, this.effort * SWIM_SPEED);
    beginMove(body);
    slideOverSteps(body);
    endMove(body);
    if (body.velocity[2] > 0) body.ground = null;
    else findGround(body);
  }

  /** A swimmer at the surface who pushes against a low bank springs just high enough to land on it. */
  private lookForBank(command: Command): void {
    const { body, probe, goal, wish } = this;
    const { collision, rules } = body.game;
    this.readWish(command, false);
    if (this.effort === 0) return;
    const ahead = collision.move(body, body.origin, vec3.scaleAndAdd(goal, body.origin, wish, BANK_REACH));
    if (ahead.fraction === 1 || ahead.normal[2] >= WALKABLE) return;
    vec3.copy(goal, body.origin)[2] += BANK_HEIGHT;
    vec3.copy(probe, collision.move(body, body.origin, goal).end);
    vec3.copy(probe, collision.move(body, probe, vec3.scaleAndAdd(goal, probe, wish, BANK_REACH)).end);
    const bank = collision.move(body, probe, vec3.set(goal, probe[0], probe[1], body.origin[2]));
    const rise = bank.end[2] - body.origin[2];
    if (bank.normal[2] < WALKABLE || rise <= rules.stepHeight) return;
    body.velocity[2] = Math.sqrt(2 * rules.gravity * (rise + BANK_CLEARANCE));
    body.ground = null;
    this.climbing = true;
  }

  private readWish({ forward, right, up, pitch, yaw, jump }: Command, freely: boolean): void {
    const { wish } = this;
    vec3.scale(wish, directionOf(wish, freely ? pitch : 0, yaw), forward);
    wish[0] += sine(yaw) * right;
    wish[1] -= cosine(yaw) * right;
    if (freely) wish[2] += jump ? 1 : up;
    this.effort = Math.min(vec3.length(wish), 1);
    vec3.normalize(wish, wish);
  }

  private slowDown(stopSpeed: number): void {
    const { velocity } = this.body;
    const speed = vec3.length(velocity);
    const left = speed - Math.max(speed, stopSpeed) * FRICTION * STEP;
    vec3.scale(velocity, velocity, left > 0 ? left / speed : 0);
  }

  /** Only the part of the velocity along the wish is held to the limit. */
  private accelerate(speed: number, limit: number): void {
    const { velocity } = this.body;
    const gain = Math.min(limit - vec3.dot(velocity, this.wish), ACCELERATION * speed * STEP);
    if (gain > 0) vec3.scaleAndAdd(velocity, velocity, this.wish, gain);
  }

  private measureDepth(): void {
    const { box, game } = this.body;
    this.liquid = this.contentsAtHeight(box[2] + 1);
    if (!isLiquid(this.liquid)) this.depth = Depth.Dry;
    else if (!isLiquid(this.contentsAtHeight((box[2] + box[5]) / 2))) this.depth = Depth.Feet;
    else this.depth = isLiquid(this.contentsAtHeight(game.rules.eyeHeight)) ? Depth.Eyes : Depth.Waist;
  }

  private contentsAtHeight(height: number): Contents {
    vec3.copy(this.probe, this.body.origin)[2] += height;
    return contentsAt(this.body.game.level, this.probe);
  }
}
