import { vec3 } from "gl-matrix";
import { type Vector, vector } from "../../world/vector.ts";
import { Command } from "../command.ts";
import { Poses } from "../effects/poses.ts";
import { type Entity, Solid } from "../entity.ts";
import type { Game } from "../game.ts";
import { unstick } from "../motion/body.ts";
import { Footsteps } from "./footsteps.ts";
import { Movement } from "./movement.ts";
import { Vitals } from "./vitals.ts";
import { Weapon } from "./weapon.ts";

/** Where a player is: plain data, which can be stored and given to a game of another level. */
export interface Place {
  /** Of the eye, as a camera's. */
  readonly origin: ArrayLike<number>;
  readonly pitch: number;
  readonly yaw: number;
  readonly flying?: boolean;
}

const STILL = new Command();
const WALK = ["walk1", "walk2", "walk3", "walk4"];
/** Units a second below which the body is shown standing. */
const STILL_SPEED = 20;
/** Units below the level at which a player who has fallen through a leak dies. */
const ABYSS = 2048;

export class Player {
  readonly entity: Entity;
  readonly movement: Movement;
  readonly vitals: Vitals;
  readonly footsteps: Footsteps;
  readonly weapon = new Weapon(this);
  flying = false;
  /** Units by which the last step climbed or descended a stair. */
  stairRise = 0;
  /** Where the player last stood, to go back to from inside a wall. */
  private readonly lastStood = vector();
  private readonly poses: Poses;

  constructor(private readonly game: Game) {
    const entity = game.addEntity({ classname: "player" });
    this.entity = entity;
    this.movement = new Movement(entity);
    this.vitals = new Vitals(game);
    this.footsteps = new Footsteps(entity);
    entity.box.set(game.rules.playerBox);
    entity.onHurt = (damage) => this.vitals.hurt(damage);
    this.setBodily(true);
    const instance = entity.showMesh("player");
    if (instance) instance.seenIn = "mirrors";
    this.poses = new Poses(entity);
  }

  eye(dst: Vector): Vector {
    vec3.copy(dst, this.entity.origin)[2] += this.game.rules.eyeHeight;
    return dst;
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
    this.stairRise = 0;
    if (this.flying) movement.fly(command);
    else {
      this.walk(command);
      this.weapon.step(command);
    }
    if (game.playing) entity.angles[1] = command.yaw;
    if (game.status.dead) this.poses.hold("die2");
    else if (vec3.length(entity.velocity) < STILL_SPEED) this.poses.hold("rest");
    else this.poses.loop(WALK, this.footsteps.strides / 2);
  }

  private walk(command: Command): void {
    const { entity, movement, game } = this;
    const height = entity.origin[2];
    const stood = entity.ground !== null && entity.groundNormal[2] === 1;
    movement.step(command);
    if (stood && entity.ground && entity.groundNormal[2] === 1) this.stairRise = entity.origin[2] - height;
    if (entity.ground === game.world) vec3.copy(this.lastStood, entity.origin);
    this.footsteps.step(movement);
    this.vitals.sufferSurroundings(movement);
    if (entity.origin[2] < game.world.box[2] - ABYSS) this.vitals.die();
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
    entity.solid = bodily ? Solid.Box : Solid.None;
    entity.movable = bodily;
    entity.touches = bodily && this.game.playing;
  }
}
