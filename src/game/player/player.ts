// The character that the player plays. contract/world.ts describes its public members.
import { vec3 } from "gl-matrix";
import { NONE } from "../../level/tables.ts";
import { type Vector, vector } from "../../world/vector.ts";
import { directionOf } from "../angles.ts";
import { Command } from "../command.ts";
import type { GamePlayer } from "../contract/world.ts";
import { type Entity, PLAYER_ID } from "../entity.ts";
import { defineEntity } from "../entity-type.ts";
import type { Game } from "../game.ts";
import { unstick } from "../motion/body.ts";
import { Arms } from "./arms.ts";
import { Footsteps, STRIDE } from "./footsteps.ts";
import { Inventory } from "./inventory.ts";
import { Movement } from "./movement.ts";
import { BREATH_SECONDS, Vitals } from "./vitals.ts";

/** Where a player is: plain data, which can be stored and given to a game of another level. */
export interface Place {
  /** Of the eye, as a camera's. */
  readonly origin: ArrayLike<number>;
  readonly pitch: number;
  readonly yaw: number;
  readonly flying?: boolean;
}

const STILL = new Command();
/** Units a second below which the body is shown standing. */
const STILL_SPEED = 20;
/** Units below the level at which a player who has fallen through a leak dies. */
const ABYSS = 2048;
/** An explorer has no weapon, so a door or a button that wants a shot opens to a look from this near. */
const GAZE_RANGE = 512;
const GAZE_STEPS = 15;
const GAZE_DAMAGE = 1e6;

const playerType = defineEntity({
  classname: "player",
  internal: true,
  hurt: (self, amount, _, cause) => self.game.player.vitals.suffer(amount, cause),
});

export class PlayerCharacter implements GamePlayer {
  readonly entity: Entity;
  readonly origin: Vector;
  readonly movement: Movement;
  readonly vitals: Vitals;
  readonly footsteps: Footsteps;
  readonly inventory: Inventory;
  readonly arms: Arms;
  flying = false;
  hidden = false;
  breath = BREATH_SECONDS;
  /** Units by which the last step climbed or descended a stair. */
  stairRise = 0;
  /** Where the player last stood, to go back to from inside a wall. */
  readonly lastStood = vector();
  /** In the last step. */
  heldActions: readonly string[] = [];

  constructor(private readonly game: Game) {
    const entity = game.spawner.add(PLAYER_ID, playerType, { classname: "player" });
    this.entity = entity;
    this.origin = entity.origin;
    this.movement = new Movement(entity);
    this.vitals = new Vitals(game);
    this.footsteps = new Footsteps(entity);
    this.inventory = new Inventory(game.catalogue);
    this.arms = new Arms(game);
    entity.box.set(game.rules.playerBox);
    this.setBodily(true);
    entity.showMesh(game.definition.player?.mesh ?? "");
  }

  get pitch(): number {
    return this.game.command.pitch;
  }

  get yaw(): number {
    return this.game.command.yaw;
  }

  get forward(): number {
    return this.game.playing ? this.game.command.forward : 0;
  }

  get health(): number {
    return this.game.status.health;
  }

  set health(health: number) {
    if (health <= 0) this.vitals.die();
    else if (!this.dead) this.game.status.health = health;
  }

  get dead(): boolean {
    return this.game.status.dead;
  }

  get weapon(): string {
    return this.arms.inHand?.name ?? "";
  }

  set weapon(name: string) {
    if (this.count(name) > 0) this.arms.chosen = name;
  }

  get firedTime(): number {
    return this.arms.firedTime;
  }

  eye(dst = vector()): Vector {
    vec3.copy(dst, this.origin)[2] += this.game.rules.eyeHeight;
    return dst;
  }

  aimedAt(range: number): Entity | null {
    const { collision, worldspawn } = this.game;
    const eye = this.eye();
    const direction = directionOf(vector(), this.pitch, this.yaw);
    collision.shoot(this.entity, eye, vec3.scaleAndAdd(direction, eye, direction, range));
    return collision.hit === worldspawn ? null : collision.hit;
  }

  count(item: string): number {
    return this.inventory.count(item);
  }

  /** A new weapon goes straight into the hand. */
  give(item: string, amount = 1): boolean {
    const isGiven = this.inventory.give(item, amount);
    if (isGiven && this.game.catalogue.item(item).kind === "weapon") this.weapon = item;
    return isGiven;
  }

  take(item: string, amount = 1): boolean {
    return this.inventory.take(item, amount);
  }

  flash(): void {
    this.vitals.joy = 1;
  }

  /** Puts the player at or near a place. False, and nothing changes, if it is deep in a wall and they are not flying. */
  moveTo({ origin, pitch, yaw, flying = false }: Place): boolean {
    const { entity } = this;
    const { command, rules } = this.game;
    const place = vector(origin[0], origin[1], origin[2] - rules.eyeHeight);
    if (![...place, pitch, yaw].every(Number.isFinite)) return false;
    const before = entity.origin.slice();
    entity.placeAt(place);
    if (!flying && !unstick(entity)) {
      entity.placeAt(before);
      return false;
    }
    if (!flying) vec3.copy(this.lastStood, entity.origin);
    vec3.zero(entity.velocity);
    command.pitch = pitch;
    command.yaw = yaw;
    this.flying = command.fly = flying;
    this.setBodily(!flying);
    return true;
  }

  step(): void {
    const { entity, movement, game } = this;
    const command = game.playing ? game.command : STILL;
    if (game.playing && this.flying !== command.fly) this.toggleFlying();
    this.setBodily(!this.flying);
    this.vitals.fade();
    this.inventory.countDown();
    this.stairRise = 0;
    if (this.flying) movement.fly(command);
    else {
      this.walk(command);
      this.act(command);
      this.arms.step(command);
      if (game.explore && game.playing && game.steps % GAZE_STEPS === 0) this.gaze();
    }
    if (game.playing) entity.angles[1] = command.yaw;
    const speed = vec3.length(entity.velocity);
    if (this.dead) entity.play("die2");
    else if (speed < STILL_SPEED) entity.play("rest");
    else entity.play("walk", { seconds: 1, speed: speed / (2 * STRIDE) });
  }

  private walk(command: Command): void {
    const { entity, movement, game } = this;
    const stood = entity.ground !== null && entity.groundNormal[2] === 1;
    movement.step(command);
    const rise = entity.origin[2] - entity.previousOrigin[2];
    if (stood && entity.ground && entity.groundNormal[2] === 1) this.stairRise = rise;
    if (entity.ground === game.worldspawn) vec3.copy(this.lastStood, entity.origin);
    this.footsteps.step(movement);
    this.vitals.sufferSurroundings(movement);
    if (entity.origin[2] >= game.worldspawn.box[2] - ABYSS) return;
    if (this.vitals.isMortal) this.vitals.die();
    else {
      entity.placeAt(this.lastStood);
      vec3.zero(entity.velocity);
    }
  }

  private act({ actions }: Command): void {
    const { game, heldActions } = this;
    if (actions.length === 0 && heldActions.length === 0) return;
    this.heldActions = [...actions];
    for (const action of game.catalogue.actions) {
      if (!actions.includes(action.name)) continue;
      if (!heldActions.includes(action.name)) action.press?.(game);
      action.hold?.(game);
    }
  }

  private gaze(): void {
    const seen = this.aimedAt(GAZE_RANGE);
    if (seen && seen.model !== NONE) seen.hurt(GAZE_DAMAGE, this.entity);
  }

  private toggleFlying(): void {
    const { entity } = this;
    this.flying = !this.flying;
    vec3.zero(entity.velocity);
    if (this.flying || unstick(entity)) return;
    entity.placeAt(this.lastStood);
    unstick(entity);
  }

  private setBodily(bodily: boolean): void {
    const { entity } = this;
    entity.solid = bodily ? "box" : "none";
    entity.movable = bodily;
    entity.touches = bodily && this.game.playing;
  }
}
