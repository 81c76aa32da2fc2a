// What all enemies do: patrol, notice the player, chase, attack, flinch and die. A kind supplies numbers and an attack.
import { vec3 } from "gl-matrix";
import type { Box } from "../../world/sweep.ts";
import { vector } from "../../world/vector.ts";
import { cosine, sine, turnTowards } from "../angles.ts";
import { STEP } from "../command.ts";
import { Poses } from "../effects/poses.ts";
import { waitAt } from "../entities/markers.ts";
import { type Entity, Solid } from "../entity.ts";
import { defineEntity, type EntityType } from "../entity-type.ts";
import { FACING_KEYS, NAME_KEYS, TARGET_KEYS, textKey } from "../keys.ts";
import { levelDistance, unstick, walkOrFall } from "../motion/body.ts";
import { angleToPlayer, distanceToPlayer, hearsShot, seesPlayer, spotsPlayer, THINKING_STEPS } from "./senses.ts";
import { Steering } from "./steering.ts";

export interface EnemyKind {
  /** Names its class (`monster_NAME`), its mesh and its sounds (`NAME_alert` and so on). */
  readonly name: string;
  readonly description: string;
  readonly size: Box;
  readonly flies: boolean;
  readonly health: number;
  readonly patrolSpeed: number;
  readonly chaseSpeed: number;
  readonly attackRange: number;
  /** While it sees the player this near, it circles them. */
  readonly keptDistance?: number;
  /** Before the blow, and from the end of one attack to the next. */
  readonly windUpSeconds: number;
  readonly restSeconds: number;
  readonly sprites?: readonly string[];
  attack(entity: Entity): void;
}

export function defineEnemy(kind: EnemyKind): EntityType {
  return defineEntity({
    classname: `monster_${kind.name}`,
    description: kind.description,
    size: kind.size,
    color: [255, 60, 60],
    keys: {
      ...NAME_KEYS,
      ...TARGET_KEYS,
      ...FACING_KEYS,
      target: textKey("", "A path_corner to patrol from; also triggered when it dies", "target"),
    },
    flags: { deaf: { bit: 1, description: "Is not woken by shots that it hears" } },
    assets: { meshes: [kind.name], sprites: kind.sprites },
    spawn(entity, _, { deaf }) {
      if (entity.game.deathmatch) entity.remove();
      else new Enemy(entity, kind, deaf).begin();
    },
  });
}

type State = "patrol" | "chase" | "windUp" | "strike" | "flinch" | "dying" | "dead";

/** Seconds without sight of the player after which it goes back to its patrol. */
const PATIENCE = 12;
/** Degrees a second. */
const TURN_SPEED = 420;
/** Units from a path_corner that count as being there. */
const AT_CORNER = 24;
/** While circling, it heads so many units away at this angle to the player. */
const CIRCLING_REACH = 64;
const CIRCLING_ANGLE = 100;
/** Units above the player's origin at which it flies. */
const HOVER = 48;
const STRIKE_SECONDS = 0.35;
const DYING_SECONDS = 0.3;
const FLINCH_SECONDS = 0.25;
/** Seconds from one flinch to the next, or steady fire would keep it from ever attacking. */
const FLINCH_INTERVAL = 1;
/** Units that one round of its walking poses covers. */
const GAIT = 88;
/** Units in a step below which it is shown standing. */
const STILL = 0.1;
const WALK = ["walk1", "walk2", "walk3", "walk4"];
const FLY = ["fly1", "fly2"];
const UP = vector(0, 0, 1);

class Enemy {
  private state: State = "patrol";
  private health = 0;
  private corner: Entity | undefined;
  private untilThought = 0;
  /** When it may next leave a corner, attack and flinch, and when it last knew where the player was. */
  private leaveTime = 0;
  private attackTime = 0;
  private flinchTime = 0;
  private seenTime = 0;
  private gait = 0;
  private circling = 1;
  private readonly steering: Steering;
  private readonly poses: Poses;
  private readonly goal = vector();
  private readonly stepSound: string;

  constructor(
    private readonly entity: Entity,
    private readonly kind: EnemyKind,
    private readonly deaf: boolean,
  ) {
    this.health = kind.health;
    this.steering = new Steering(entity, kind.flies);
    this.poses = new Poses(entity);
    this.untilThought = Math.floor(entity.random.between(0, THINKING_STEPS));
    this.stepSound = `${kind.name}_step`;
  }

  begin(): void {
    const { entity } = this;
    entity.game.status.enemyTotal++;
    entity.showMesh(this.kind.name);
    entity.solid = Solid.Box;
    entity.movable = entity.touches = true;
    entity.onStep = () => this.step();
    entity.onUse = () => this.wake();
    entity.onHurt = (damage) => this.hurt(damage);
    entity.onReady = () => {
      unstick(entity);
      this.corner = entity.game.targets.named(entity.keys.target).find(({ keys }) => keys.classname === "path_corner");
      this.steering.heading = entity.angles[1];
    };
  }

  private step(): void {
    const { entity, state, steering } = this;
    if (state === "dying" || state === "dead") {
      if (entity.ground) vec3.zero(entity.velocity);
      if (entity.ground !== entity.game.world) walkOrFall(entity);
    } else {
      if (this.untilThought-- === 0) this.think();
      steering.step();
      const facesPlayer = state !== "patrol" && (state !== "chase" || this.isCircling());
      const yaw = facesPlayer ? angleToPlayer(entity) : steering.heading;
      if (yaw !== entity.angles[1]) entity.angles[1] = turnTowards(entity.angles[1], yaw, TURN_SPEED * STEP);
    }
    this.animate();
  }

  private think(): void {
    this.untilThought = THINKING_STEPS - 1;
    const { entity, state } = this;
    if (state === "chase") this.chase();
    else if (state === "patrol" && (spotsPlayer(entity) || (!this.deaf && hearsShot(entity)))) this.wake();
    else if (state === "patrol") this.patrol();
  }

  private patrol(): void {
    const { entity, corner, steering } = this;
    if (!corner || entity.game.time < this.leaveTime) steering.stop();
    else if (levelDistance(entity.origin, corner.origin) > AT_CORNER)
      steering.headFor(corner.origin, this.kind.patrolSpeed);
    else {
      this.leaveTime = entity.game.time + waitAt(corner);
      this.corner = corner.findTarget();
    }
  }

  private chase(): void {
    const { entity, kind, goal, steering } = this;
    const { time, player, scent, playing } = entity.game;
    const sees = seesPlayer(entity);
    if (sees) this.seenTime = time;
    if (!playing || time > this.seenTime + PATIENCE) {
      this.state = "patrol";
      return;
    }
    if (sees && time >= this.attackTime && distanceToPlayer(entity) < kind.attackRange) {
      this.enter("windUp", kind.windUpSeconds, this.strike);
      return;
    }

    vec3.copy(goal, player.entity.origin);
    if (this.isCircling()) {
      const around = angleToPlayer(entity) + CIRCLING_ANGLE * this.circling;
      goal[0] = entity.origin[0] + CIRCLING_REACH * cosine(around);
      goal[1] = entity.origin[1] + CIRCLING_REACH * sine(around);
      goal[2] += HOVER;
    } else if (!sees) {
      const route = scent.from(entity.origin);
      if (route) scent.nextGoal(goal, route);
    } else if (kind.flies) goal[2] += HOVER;
    steering.headFor(goal, kind.chaseSpeed);
  }

  private readonly strike = () => {
    const { entity, kind } = this;
    this.cry("attack");
    this.enter("strike", STRIKE_SECONDS, this.resume);
    this.attackTime = entity.game.time + STRIKE_SECONDS + kind.restSeconds * entity.random.between(0.7, 1.3);
    this.circling = entity.random.chance(0.5) ? 1 : -1;
    if (seesPlayer(entity)) kind.attack(entity);
  };

  private readonly resume = () => {
    this.state = this.state === "dying" ? "dead" : "chase";
  };

  private enter(state: State, seconds: number, then: () => void): void {
    this.state = state;
    this.steering.stop();
    this.entity.after(seconds, then);
  }

  private wake(): void {
    const { time } = this.entity.game;
    this.seenTime = time;
    if (this.state !== "patrol") return;
    this.state = "chase";
    this.attackTime = time + this.kind.restSeconds / 2;
    this.cry("alert");
  }

  private hurt(damage: number): void {
    const { entity } = this;
    const { time, status, sparks } = entity.game;
    this.health -= damage;
    if (this.health > 0) {
      this.wake();
      if (time < this.flinchTime) return;
      this.flinchTime = time + FLINCH_INTERVAL;
      this.cry("pain");
      this.enter("flinch", FLINCH_SECONDS, this.resume);
      return;
    }
    status.kills++;
    this.cry("death");
    sparks.burst(entity.origin, UP, 24);
    this.enter("dying", DYING_SECONDS, this.resume);
    entity.solid = Solid.None;
    entity.touches = false;
    entity.onHurt = entity.onUse = null;
    entity.fireTargets();
  }

  private isCircling(): boolean {
    const inSight = this.entity.game.time <= this.seenTime + THINKING_STEPS * STEP;
    return inSight && distanceToPlayer(this.entity) < (this.kind.keptDistance ?? 0);
  }

  private cry(sound: string): void {
    this.entity.game.sounds.play(`${this.kind.name}_${sound}`, this.entity);
  }

  private animate(): void {
    const { entity, state, poses } = this;
    if (state === "windUp") poses.hold("attack1", this.kind.windUpSeconds);
    else if (state === "strike") poses.hold("attack2", 0.08);
    else if (state === "flinch") poses.hold("pain", 0.08);
    else if (state === "dying") poses.hold("die1", DYING_SECONDS);
    else if (state === "dead") poses.hold("die2", DYING_SECONDS);
    else if (this.kind.flies) poses.loop(FLY, 2 * entity.game.time);
    else this.animateWalk();
  }

  private animateWalk(): void {
    const { entity, poses } = this;
    const moved = levelDistance(entity.origin, entity.previousOrigin);
    const footfalls = Math.floor(2 * this.gait);
    if (moved < STILL) poses.hold("rest");
    else {
      this.gait += moved / GAIT;
      poses.loop(WALK, this.gait);
    }
    if (Math.floor(2 * this.gait) > footfalls) entity.game.sounds.play(this.stepSound, entity, 0.6, 700);
  }
}
