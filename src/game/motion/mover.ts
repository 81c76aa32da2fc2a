// Doors, lifts and buttons: brush entities that travel in straight lines, carrying and pushing bodies.
// A step that would leave a body inside the mover is taken back whole, so nothing is ever squeezed into a wall.
import { vec3 } from "gl-matrix";
import { type Vector, vector } from "../../world/vector.ts";
import { directionOf } from "../angles.ts";
import { STEP } from "../command.ts";
import { type Entity, Solid } from "../entity.ts";
import { type KeyTexts, numberKey, readNumbers, readVector } from "../keys.ts";
import type { Loop } from "../sounds.ts";
import { slide } from "./body.ts";

export const DIRECTION_KEYS = { angle: numberKey(0, "The way it moves; -1 is up and -2 is down") };

export function readDirection(keys: KeyTexts): Vector {
  const [pitch, yaw] = readVector(keys.angles) ?? [0, readNumbers(keys.angle)[0] ?? 0];
  if (pitch === 0 && (yaw === -1 || yaw === -2)) return vector(0, 0, yaw === -1 ? 1 : -1);
  return directionOf(vector(), pitch, yaw);
}

/** Where the entity is once it has moved by its own size less `lip`, the way its keys say. */
export function slidAside(entity: Entity, lip: number): Vector {
  const direction = readDirection(entity.keys);
  const distance = extentAlong(entity, direction) - lip;
  return vec3.scaleAndAdd(vector(), entity.origin, direction, distance);
}

export function extentAlong(entity: Entity, direction: Vector): number {
  return direction.reduce((sum, part, axis) => sum + Math.abs(part) * entity.extent(axis), 0);
}

/** Seconds between the blows that a blocked mover deals. */
const CRUSH_INTERVAL = 0.1;

const next = vector();
const shift = vector();
const push = vector();

export class Mover {
  moving = false;
  private readonly goal = vector();
  private speed = 0;
  private onArrival: (() => void) | null = null;
  private crushTime = 0;
  /** What has moved in this step, and from where. */
  private readonly moved: Entity[] = [];
  private readonly movedFrom: Vector[] = [];
  private readonly noise: { readonly start: string; readonly stop: string; readonly loop: Loop } | null = null;

  /** Makes the entity solid and seen, and takes over its `onStep`. `noise` is a family of sounds, such as "door". */
  constructor(
    private readonly entity: Entity,
    noise: string | null,
  ) {
    entity.solid = Solid.Model;
    entity.showModel();
    entity.onStep = () => this.step();
    if (!noise) return;
    const loop = entity.game.sounds.addLoop(`${noise}_move`, entity);
    loop.playing = false;
    this.noise = { start: `${noise}_start`, stop: `${noise}_stop`, loop };
  }

  moveTo(goal: Vector, speed: number, onArrival: (() => void) | null = null): void {
    vec3.copy(this.goal, goal);
    this.speed = speed;
    this.onArrival = onArrival;
    this.moving = true;
    this.entity.after(0, null);
  }

  private step(): void {
    const { entity, goal, noise } = this;
    if (noise && noise.loop.playing !== this.moving) {
      noise.loop.playing = this.moving;
      entity.game.sounds.play(this.moving ? noise.start : noise.stop, entity);
    }
    if (!this.moving) return;
    const share = (this.speed * STEP) / vec3.distance(entity.origin, goal);
    const blocker = this.shiftTo(share >= 1 ? goal : vec3.lerp(next, entity.origin, goal, share));
    if (!blocker && share >= 1) {
      this.moving = false;
      this.onArrival?.();
    } else if (blocker && entity.game.time >= this.crushTime) {
      this.crushTime = entity.game.time + CRUSH_INTERVAL;
      entity.onBlocked?.(blocker);
    }
  }

  /** Returns the body that made it impossible, if any. */
  private shiftTo(place: Vector): Entity | null {
    const { entity } = this;
    const { collision, roster } = entity.game;
    let count = this.remember(entity, 0);
    vec3.subtract(shift, place, entity.origin);
    vec3.copy(entity.origin, place);
    for (let index = 0; index < roster.movable.length; index++) {
      const body = roster.movable[index];
      if (!body.movable || (body.ground !== entity && !collision.overlapsModel(body, entity))) continue;
      count = this.remember(body, count);
      entity.solid = Solid.None;
      slide(body, vec3.copy(push, shift), 1);
      entity.solid = Solid.Model;
      if (body.solid !== Solid.Box || !collision.overlapsModel(body, entity)) continue;
      for (let i = 0; i < count; i++) vec3.copy(this.moved[i].origin, this.movedFrom[i]);
      return body;
    }
    return null;
  }

  private remember(entity: Entity, index: number): number {
    this.moved[index] = entity;
    this.movedFrom[index] ??= vector();
    vec3.copy(this.movedFrom[index], entity.origin);
    return index + 1;
  }
}
