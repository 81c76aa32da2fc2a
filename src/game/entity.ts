// A thing in the game. All entities have this one form, and all that one knows is in its fields and its `state`, so
// saving it is a walk over plain data (save/fields.ts). What it does is in its type. contract/entity.ts describes the
// public members; the methods that do more than set a field hand on to the mechanism that does the work.
import { vec3 } from "gl-matrix";
import { NONE } from "../level/tables.ts";
import { type Animation, playedAt } from "../world/animation.ts";
import { indexOfName } from "../world/assets.ts";
import type { Passage } from "../world/passage.ts";
import { type Instance, Shape } from "../world/scene.ts";
import { POINT } from "../world/sweep.ts";
import { type Vector, vector } from "../world/vector.ts";
import { locate } from "./ai/locate.ts";
import { pursue } from "./ai/pursuit.ts";
import { canSee, hearsShot, spotsPlayer } from "./ai/senses.ts";
import { type Steering, steerTowards, stepSteered } from "./ai/steering.ts";
import { angleOf } from "./angles.ts";
import type {
  Box,
  ClipOptions,
  DamageCause,
  GameEntity,
  GameEntityType,
  Physics,
  Point,
  Solid,
  SoundOptions,
} from "./contract/entity.ts";
import type { Trace } from "./contract/world.ts";
import { type EntityType, hasFlag } from "./entity-type.ts";
import type { Game } from "./game.ts";
import { type KeyTexts, readKeys, readNumbers, readVector } from "./keys.ts";
import { checkClip, checkJoint, checkPart, meshBounds } from "./looks.ts";
import { fall, findGround, unstick } from "./motion/body.ts";
import { TOUCH_GAP } from "./motion/collision.ts";
import { type Move, stepMover } from "./motion/mover.ts";
import { carry } from "./motion/portals.ts";
import { teleport } from "./motion/teleport.ts";
import { Random } from "./random.ts";
import { type LoopingSound, MAX_RADIUS, USUAL_RADIUS } from "./sounds.ts";

export interface Timer {
  readonly name: string;
  readonly time: number;
  /** In place of the type's timer of that name. A save cannot hold such a one. */
  readonly action?: () => void;
}

export const PLAYER_ID = -1;
const USUAL_FADE = 0.12;
/** Where another entity seems to be. */
const seeming = vector();

export class Entity<Values extends object = object, Flags extends object = object, State extends object = object>
  implements GameEntity<Values, Flags, State>
{
  readonly isPlayer: boolean;
  readonly values: Values;
  readonly flags: Flags;
  readonly state: State;
  readonly origin = vector();
  /** A brush entity's start at zero, since its `angle` key says which way it moves. */
  readonly angles = vector();
  readonly previousOrigin = vector();
  readonly previousAngles = vector();
  readonly velocity = vector();
  readonly box = new Float64Array(6);
  solid: Solid = "none";
  physics: Physics = "none";
  movable = false;
  touches = false;
  ground: Entity | null = null;
  readonly groundNormal = vector(0, 0, 1);
  groundMaterial = NONE;
  removed = false;
  sleeping = false;
  /** Seeded by its place, so that no entity's luck depends on another's. */
  readonly random: Random;

  instance: Instance | null = null;
  animation: Animation | null = null;
  hiddenParts: string[] | null = null;
  attachment: { readonly to: Entity; readonly joint: string } | null = null;
  skin = 0;
  lift = 0;
  scale = 1;
  opacity = 1;
  glow = 0;
  castsShadow: boolean;
  switched = false;
  lightRadius = 0;
  readonly lightColor = vector(1, 1, 1);
  loopingSound: LoopingSound | null = null;

  /** The soonest first. */
  timers: Timer[] = [];
  move: Move | null = null;
  moveSounds = "";
  /** When it may next strike what blocks its move. */
  crushTime = 0;
  steering: Steering | null = null;
  facing: Entity | null = null;
  /** How often it fired its targets in the step that ended at `firedTime`, and how many firings wait for their delay. */
  firings = 0;
  firedTime = 0;
  firingsWaiting = 0;

  constructor(
    readonly game: Game,
    readonly id: number,
    readonly type: EntityType,
    readonly keys: KeyTexts,
    /** Its row in the level's `models`, or NONE. */
    readonly model = NONE,
  ) {
    this.isPlayer = id === PLAYER_ID;
    this.castsShadow = !readNumbers(keys._shadow)[0] && !readNumbers(keys._switchableshadow)[0];
    vec3.copy(this.origin, readVector(keys.origin) ?? this.origin);
    if (model === NONE) this.angles.set(readVector(keys.angles) ?? [0, readNumbers(keys.angle)[0] ?? 0, 0]);
    this.box.set(model === NONE ? type.size : game.level.models.bounds.subarray(6 * model, 6 * model + 6));
    this.placeAt(this.origin);
    this.random = new Random(Math.round(this.origin[0] + 4099 * this.origin[1] + 131 * this.origin[2]));
    this.values = readKeys(type.keys, keys) as Values;
    const flags = Object.entries(type.flags).map(([name, flag]) => [name, hasFlag(keys, flag)]);
    this.flags = Object.fromEntries(flags);
    this.state = type.initialState(this) as State;
  }

  step(): void {
    if (this.timers.length > 0 && this.timers[0].time <= this.game.time) this.ringTimers();
    if (this.removed) return;
    if (!this.sleeping) this.type.step?.(this);
    const { physics } = this;
    if (this.attachment) this.follow(this.attachment.to);
    if (physics === "none" || this.attachment) return;
    if (physics === "fall") fall(this);
    else if (physics === "push") stepMover(this);
    else stepSteered(this);
  }

  is<V extends object, F extends object, S extends object>(type: GameEntityType<V, F, S>): this is Entity<V, F, S> {
    return this.type.classname === type.classname;
  }

  /** For good: it is never seen, met or stepped again. */
  remove(): void {
    if (this.removed || this.isPlayer) return;
    this.hide();
    this.loop(null);
    this.removed = true;
    this.solid = this.physics = "none";
    this.lightRadius = 0;
    this.timers = [];
    this.game.targets.remove(this);
    this.game.decals.forget(this);
  }

  center(dst = vector()): Vector {
    for (let axis = 0; axis < 3; axis++) dst[axis] = this.origin[axis] + (this.box[axis] + this.box[axis + 3]) / 2;
    return dst;
  }

  extent(axis: number): number {
    return this.box[axis + 3] - this.box[axis];
  }

  isNear(other: GameEntity, gap = 0): boolean {
    if (this.isNearBox(other, other.origin, gap)) return true;
    const { linkedPortals } = this.game.scene;
    for (let i = 0; gap > TOUCH_GAP && i < linkedPortals.length; i++) {
      const { isOpen, partner, passage } = linkedPortals[i];
      if (!isOpen || !partner || linkedPortals[i].heightOf(this.origin) < 0) continue;
      const isThere = this.isNearBox(other, passage.pointBack(seeming, other.origin), gap);
      if (isThere && linkedPortals[i].isCrossedBy(this.origin, seeming)) return true;
    }
    return false;
  }

  private isNearBox(other: GameEntity, origin: Point, gap: number): boolean {
    for (let axis = 0; axis < 3; axis++) {
      const apart = origin[axis] - this.origin[axis];
      if (apart + other.box[axis] > this.box[axis + 3] + gap) return false;
      if (apart + other.box[axis + 3] < this.box[axis] - gap) return false;
    }
    return true;
  }

  locate(other: Entity, dst = vector()): Vector {
    return locate(dst, this, other);
  }

  distanceTo(other: Entity): number {
    return vec3.distance(this.origin, this.locate(other, seeming));
  }

  yawTo(other: Entity): number {
    const origin = this.locate(other, seeming);
    return angleOf(origin[0] - this.origin[0], origin[1] - this.origin[1]);
  }

  contains(point: Point): boolean {
    const { sweep } = this.game.collision;
    return this.model !== NONE && sweep.begin(point, point, POINT).againstModel(this.model, this.origin);
  }

  placeAt(origin: Point): void {
    this.origin.set(origin);
    vec3.copy(this.previousOrigin, this.origin);
    vec3.copy(this.previousAngles, this.angles);
    this.ground = null;
    this.game.roster.broadPhase.follow(this);
  }

  followTrace({ end, passage }: Trace): void {
    if (passage) carry(this, passage as Passage);
    this.origin.set(end);
  }

  teleportTo(destination: GameEntity): boolean {
    return teleport(this, destination);
  }

  unstick(): boolean {
    return unstick(this);
  }

  dropToFloor(depth: number): boolean {
    findGround(this, depth);
    return this.ground !== null;
  }

  moveTo(goal: Point, speed: number, arrival = ""): void {
    if (arrival) this.timerNamed(arrival);
    this.move = { goal: Float64Array.from(goal), speed, arrival };
    this.physics = "push";
  }

  get moving(): boolean {
    return this.move !== null;
  }

  steerTowards(goal: Point, speed: number): void {
    steerTowards(this, goal, speed);
  }

  pursue(other: Entity, speed: number): void {
    pursue(this, other, speed);
  }

  stop(): void {
    this.move = null;
    this.steering?.wish.fill(0);
  }

  canSee(other: Entity): boolean {
    return canSee(this, other);
  }

  spotsPlayer(): boolean {
    return spotsPlayer(this);
  }

  hearsShot(): boolean {
    return hearsShot(this);
  }

  showBrushes(): boolean {
    return this.show(Shape.Model, this.model);
  }

  showMesh(name: string): boolean {
    return this.show(Shape.Mesh, indexOfName(this.game.level.meshes, name));
  }

  showSprite(name: string): boolean {
    return this.show(Shape.Sprite, indexOfName(this.game.level.sprites, name));
  }

  hide(): void {
    if (this.instance) this.game.scene.remove(this.instance);
    this.instance = null;
  }

  meshBounds(): Box | null {
    return meshBounds(this);
  }

  play(clip: string, { loop = true, seconds = 0, speed = 1, fade = USUAL_FADE }: ClipOptions = {}): void {
    const { time } = this.game;
    const playing = this.animation?.present ?? null;
    if (playing?.clip !== clip) {
      if (!this.isPlayer) checkClip(this, clip);
      const present = { clip, loop, seconds, played: 0, since: time, speed };
      this.animation = { present, previous: fade > 0 ? playing : null, began: time, fade };
      return;
    }
    playing.loop = loop;
    playing.seconds = seconds;
    if (playing.speed === speed) return;
    playing.played = playedAt(playing, time);
    playing.since = time;
    playing.speed = speed;
  }

  showPart(name: string, shown: boolean): void {
    checkPart(this, name);
    const part = name.toLowerCase();
    const hidden = [...(this.hiddenParts ?? []).filter((other) => other !== part), ...(shown ? [] : [part])];
    this.hiddenParts = hidden.length > 0 ? hidden : null;
  }

  attachTo(other: Entity | null, joint = ""): void {
    if (other && joint) checkJoint(other, joint);
    this.attachment = other ? { to: other, joint } : null;
    if (other) this.placeAt(other.origin);
  }

  sound(name: string, { volume = 1, radius = USUAL_RADIUS }: SoundOptions = {}): void {
    this.game.sounds.play(name, this.isPlayer ? null : this, volume, radius);
  }

  loop(name: string | null, { volume = 1, radius = USUAL_RADIUS }: SoundOptions = {}): void {
    if (!name && !this.loopingSound) return;
    this.loopingSound = name && !this.removed ? { name, volume, radius: Math.min(radius, MAX_RADIUS) } : null;
    this.game.sounds.setLoop(this, this.loopingSound);
  }

  after(seconds: number, name: string, action?: () => void): void {
    if (!action) this.timerNamed(name);
    // A time that is no number never comes, and would hold up the timers behind it.
    if (!action && !(seconds >= Number.NEGATIVE_INFINITY))
      throw new TypeError(`${this.type.classname} sets its timer "${name}" to ${seconds} seconds`);
    if (this.removed) return;
    this.cancel(name);
    const time = this.game.time + seconds;
    this.timers.splice(this.timers.findLastIndex((timer) => timer.time <= time) + 1, 0, { name, time, action });
  }

  cancel(name?: string): void {
    if (this.timers.length > 0) this.timers = this.timers.filter((timer) => name !== undefined && timer.name !== name);
  }

  timerNamed(name: string): (self: Entity) => void {
    const { timers = {}, classname } = this.type;
    if (!Object.hasOwn(timers, name)) throw new TypeError(`${classname} has no timer "${name}"; add it to its timers`);
    return timers[name];
  }

  use(): void {
    if (!this.removed) this.type.use?.(this);
  }

  hurt(amount: number, attacker: Entity | null = null, cause: DamageCause = "attack"): void {
    const { type, game } = this;
    if (!(amount > 0) || this.removed || !type.hurt || (this.isPlayer && !game.player.vitals.canBeHurt)) return;
    const done = game.definition.damage?.({ victim: this, attacker, amount, cause }) ?? amount;
    if (done > 0) type.hurt(this, done, attacker, cause);
  }

  fireTargets(showMessage = true): void {
    this.game.targets.fire(this, showMessage);
  }

  findTarget(): Entity | undefined {
    return this.game.named(this.keys.target)[0];
  }

  /** One that a timer sets waits for the next step, even with no delay. */
  private ringTimers(): void {
    for (const timer of this.timers.filter(({ time }) => time <= this.game.time)) {
      if (!this.timers.includes(timer)) continue;
      this.cancel(timer.name);
      if (timer.action) timer.action();
      else this.timerNamed(timer.name)(this);
    }
  }

  /** Only the picture is on the joint, since a pose is worked out with arithmetic that browsers may round differently. */
  private follow(carrier: Entity): void {
    if (carrier.removed) this.attachment = null;
    vec3.copy(this.origin, carrier.origin);
  }

  private show(shape: Shape, asset: number): boolean {
    this.hide();
    if (asset !== NONE && !this.removed) this.instance = this.game.scene.add(shape, asset);
    return this.instance !== null;
  }
}
