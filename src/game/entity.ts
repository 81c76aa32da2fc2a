import { vec3 } from "gl-matrix";
import { NONE } from "../level/tables.ts";
import { type Instance, Shape } from "../world/scene.ts";
import { type Vector, vector } from "../world/vector.ts";
import type { Game } from "./game.ts";
import { type KeyTexts, readNumbers, readVector } from "./keys.ts";
import { Random } from "./random.ts";

/** What stops other things: nothing, the entity's box, its brushes, or its box for shots alone. */
export const Solid = { None: 0, Box: 1, Model: 2, Target: 3 } as const;
export type Solid = (typeof Solid)[keyof typeof Solid];

/** A thing in the game. All entities have this one form; a type's `spawn` fills in the hooks that it needs. */
export class Entity {
  readonly origin = vector();
  /** Pitch, yaw and roll. A brush entity's start at zero, since its `angle` key says which way it moves. */
  readonly angles = vector();
  /** As they were a step ago. What is drawn lies between the two. */
  readonly previousOrigin = vector();
  readonly previousAngles = vector();
  readonly velocity = vector();
  /** Relative to the origin. */
  readonly box = new Float64Array(6);
  solid: Solid = Solid.None;
  /** Movers push and carry it. */
  movable = false;
  /** It sets off the `onTouch` of others. */
  touches = false;
  /** What it stands on: the worldspawn, another entity, or nothing. */
  ground: Entity | null = null;
  readonly groundNormal = vector(0, 0, 1);
  groundMaterial = NONE;
  instance: Instance | null = null;
  /** It carries a moving light while this is above zero. */
  lightRadius = 0;
  readonly lightColor = vector(1, 1, 1);
  removed = false;
  /** Its own run of chance, seeded by its place, so that no entity's luck depends on another's. */
  readonly random: Random;

  /** Once, when all the level's entities exist. */
  onReady: (() => void) | null = null;
  onStep: (() => void) | null = null;
  /** Something has triggered it by its `targetname`. */
  onUse: (() => void) | null = null;
  /** Again and again while the other touches its box, or its brushes if those are solid. */
  onTouch: ((other: Entity) => void) | null = null;
  onHurt: ((damage: number) => void) | null = null;
  /** The other is in the way of this mover. */
  onBlocked: ((other: Entity) => void) | null = null;

  private alarm: (() => void) | null = null;
  private alarmTime = 0;

  constructor(
    readonly game: Game,
    readonly keys: KeyTexts,
    /** Its row in the level's `models`, or NONE. */
    readonly model = NONE,
  ) {
    vec3.copy(this.origin, readVector(keys.origin) ?? this.origin);
    if (model === NONE) this.angles.set(readVector(keys.angles) ?? [0, readNumbers(keys.angle)[0] ?? 0, 0]);
    else this.box.set(game.level.models.bounds.subarray(6 * model, 6 * model + 6));
    this.placeAt(this.origin);
    this.random = new Random(Math.round(this.origin[0] + 4099 * this.origin[1] + 131 * this.origin[2]));
  }

  get isPlayer(): boolean {
    return this === this.game.player.entity;
  }

  /** Moves it at once, with no glide from where it was. */
  placeAt(origin: Vector): void {
    vec3.copy(this.origin, origin);
    vec3.copy(this.previousOrigin, origin);
    vec3.copy(this.previousAngles, this.angles);
    this.ground = null;
  }

  center(dst: Vector): Vector {
    for (let axis = 0; axis < 3; axis++) dst[axis] = this.origin[axis] + (this.box[axis] + this.box[axis + 3]) / 2;
    return dst;
  }

  extent(axis: number): number {
    return this.box[axis + 3] - this.box[axis];
  }

  /** Whether the two boxes overlap or are at most `gap` apart. */
  isNear(other: Entity, gap: number): boolean {
    for (let axis = 0; axis < 3; axis++) {
      const apart = other.origin[axis] - this.origin[axis];
      if (apart + other.box[axis] > this.box[axis + 3] + gap) return false;
      if (apart + other.box[axis + 3] < this.box[axis] - gap) return false;
    }
    return true;
  }

  showModel(): void {
    this.show(Shape.Model, this.model);
  }

  /** Null if the level has no such mesh; the entity then works unseen. */
  showMesh(name: string): Instance | null {
    return this.show(Shape.Mesh, indexOfName(this.game.level.meshes, name));
  }

  showSprite(name: string): Instance | null {
    return this.show(Shape.Sprite, indexOfName(this.game.level.sprites, name));
  }

  hide(): void {
    if (this.instance) this.game.scene.remove(this.instance);
    this.instance = null;
  }

  /** An entity has one alarm: this replaces any that is set, and null cancels it. */
  after(seconds: number, action: (() => void) | null): void {
    this.alarm = action;
    this.alarmTime = this.game.time + seconds;
  }

  /** Does nothing to an entity with no `onHurt`. */
  hurt(damage: number): void {
    if (damage > 0) this.onHurt?.(damage);
  }

  /** Calls `action` each time that shots have done so much damage. */
  onDamageOf(health: number, action: () => void): void {
    let taken = 0;
    this.onHurt = (damage) => {
      taken += damage;
      if (taken < health) return;
      taken = 0;
      action();
    };
  }

  step(): void {
    if (this.removed) return;
    const { alarm } = this;
    if (alarm && this.game.time >= this.alarmTime) {
      this.alarm = null;
      alarm();
    }
    if (!this.removed) this.onStep?.();
  }

  /** After its `delay`: shows its `message`, removes its `killtarget` and triggers its `target`. */
  fireTargets(showMessage = true): void {
    this.game.targets.fire(this, showMessage);
  }

  /** The first entity that its `target` names. */
  findTarget(): Entity | undefined {
    return this.game.targets.named(this.keys.target).find((entity) => !entity.removed);
  }

  /** For good: it is never seen, met or stepped again. */
  remove(): void {
    this.hide();
    this.removed = true;
    this.solid = Solid.None;
    this.lightRadius = 0;
    this.onStep = this.onUse = this.onTouch = this.onHurt = this.alarm = null;
  }

  private show(shape: Shape, asset: number): Instance | null {
    this.hide();
    if (asset !== NONE && !this.removed) this.instance = this.game.scene.add(shape, asset);
    return this.instance;
  }
}

/** NONE if there is none. */
export function indexOfName(assets: readonly { readonly name: string }[], name: string): number {
  const wanted = name.toLowerCase();
  return assets.findIndex((asset) => asset.name === wanted);
}
