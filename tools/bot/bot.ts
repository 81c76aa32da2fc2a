// A player who follows an itinerary with nothing but commands, and stops to shoot the enemies that it sees.
import { vec3 } from "gl-matrix";
import { InputError } from "../../src/formats/diagnostics.ts";
import { angleOf, cosine, pitchOf, sine, wrapAngle } from "../../src/game/angles.ts";
import type { Entity } from "../../src/game/entity.ts";
import type { Game } from "../../src/game/game.ts";
import { levelDistance } from "../../src/game/motion/body.ts";
import { Depth } from "../../src/game/player/movement.ts";
import { arcCaster, BOLT_SPEED } from "../../src/games/abbey/arc-caster.ts";
import { ORIGIN_HEIGHT } from "../../src/level/origin.ts";
import { type Vector, vector } from "../../src/world/vector.ts";
import type { Order } from "./itinerary.ts";
import { Recorder } from "./recording.ts";

/** Seconds that one order may take. */
const PATIENCE = 60;
/** Units from a point, across and in height, that count as being there. */
const NEAR = 14;
const NEAR_HEIGHT = 26;
/** A drop deeper than these is an edge to leap from, and an edge to wait at. */
const STEP_DOWN = 18;
const DROP = 40;
const FIGHT_RANGE = 800;
/** Seconds of shooting without a kill after which it moves on for as long. */
const FIGHT_SECONDS = 4;

/** Plays until the itinerary ends or the game is won, and returns the recording. Throws InputError if it cannot. */
export function followItinerary(game: Game, orders: readonly Order[]): string {
  const bot = new Bot(game);
  for (const order of orders) bot.obey(order);
  return bot.recorder.text;
}

class Bot {
  readonly recorder = new Recorder();
  private readonly body: Entity;
  private readonly lastOrigin = vector();
  /** When no enemy was last in sight. */
  private fightTime = 0;

  constructor(private readonly game: Game) {
    this.body = game.player.entity;
  }

  obey({ verb, numbers, place }: Order): void {
    const { game } = this;
    const { command, status, player } = game;
    const start = game.time;
    let isDone = false;
    while (!status.won) {
      if (status.dead || game.time > start + PATIENCE + (verb === "wait" ? numbers[0] : 0)) {
        const feet = [...this.body.origin].map((value, axis) => Math.round(value - (axis === 2 ? ORIGIN_HEIGHT : 0)));
        throw new InputError(place, `the bot ${status.dead ? "died" : "got no farther"} at ${feet.join(" ")}`);
      }
      command.forward = command.right = 0;
      command.jump = command.fire = false;
      // Its aim allows for the flight of a bolt, so it keeps to the first weapon.
      command.actions = player.weapon === arcCaster.name ? [] : ["weapon1"];
      if (verb === "shoot") {
        isDone = player.firedTime > start;
        this.shootAt(numbers);
      } else if (verb === "wait") {
        isDone = game.time >= start + numbers[0];
        this.fight();
      } else {
        isDone = this.hasReached(numbers) || this.wasTeleported(numbers);
        if (!this.fight()) this.travel(numbers, verb === "jump");
      }
      if (isDone) return;
      this.recorder.add(command);
      vec3.copy(this.lastOrigin, this.body.origin);
      game.step();
    }
  }

  /** A point inside a teleporter is reached by being sent away from it. */
  private wasTeleported(goal: Vector): boolean {
    return vec3.distance(this.lastOrigin, this.body.origin) > 64 && vec3.distance(this.lastOrigin, goal) < 96;
  }

  private hasReached(goal: Vector): boolean {
    const { origin, velocity, ground } = this.body;
    const height = origin[2] - goal[2];
    if (levelDistance(origin, goal) > NEAR) return false;
    if (this.isSwimming()) return Math.abs(height - ORIGIN_HEIGHT / 2) < NEAR_HEIGHT + ORIGIN_HEIGHT / 2;
    if (!ground) return false;
    // It goes on until it has passed the point or been stopped, so that it presses a button there.
    const rise = ground.origin[2] - ground.previousOrigin[2];
    if (rise !== 0) return rise * (height - ORIGIN_HEIGHT) >= 0;
    const approach = velocity[0] * (goal[0] - origin[0]) + velocity[1] * (goal[1] - origin[1]);
    return approach <= 0 && Math.abs(height - ORIGIN_HEIGHT) < NEAR_HEIGHT;
  }

  private isSwimming(): boolean {
    return this.game.player.movement.depth >= Depth.Waist;
  }

  private travel(goal: Vector, leaps: boolean): void {
    const { command } = this.game;
    const { origin, velocity, ground } = this.body;
    const way = vec3.subtract(vector(), goal, origin);
    const distance = levelDistance(origin, goal);
    // Whole degrees, changed only when they matter, keep the recording short.
    const yaw = Math.round(angleOf(way[0], way[1]));
    if (distance > NEAR / 2 && Math.abs(wrapAngle(yaw - command.yaw)) > 2) command.yaw = yaw;
    const speed = velocity[0] * cosine(command.yaw) + velocity[1] * sine(command.yaw);
    const drift = velocity[0] * sine(command.yaw) - velocity[1] * cosine(command.yaw);
    command.right = Math.abs(drift) > 30 ? -Math.sign(drift) : 0;
    command.pitch = this.isSwimming() ? 5 * Math.round(pitchOf(way) / 5) : 0;
    if (this.isSwimming()) {
      command.forward = 1;
      command.jump = way[2] > 8;
      return;
    }

    const staysUp = ground !== null && way[2] + ORIGIN_HEIGHT > -DROP;
    if (leaps && ground && (this.isEdge(8, STEP_DOWN) || (way[2] + ORIGIN_HEIGHT > 18 && distance < 96)))
      command.jump = !this.game.player.movement.jumped;
    const waits = !leaps && staysUp && this.isEdge(Math.min(20 + speed / 6, distance), DROP);
    const isAboveOrBelow =
      distance < NEAR / 2 && (ground !== this.game.worldspawn || Math.abs(way[2] + ORIGIN_HEIGHT) > NEAR_HEIGHT);
    if (waits || isAboveOrBelow) command.forward = speed > 40 ? -1 : 0;
    else if (distance < speed / 7 && speed > 100) command.forward = ground ? 0 : -1;
    else command.forward = distance < 40 ? 0.5 : 1;
  }

  /** Whether there is nothing to stand on so far ahead. */
  private isEdge(distance: number, drop: number): boolean {
    const { body } = this;
    const { collision, command, rules } = this.game;
    const [x, y, z] = body.origin;
    const raised = collision.move(body, body.origin, vector(x, y, z + rules.stepHeight)).end.slice();
    const goal = vector(x + distance * cosine(command.yaw), y + distance * sine(command.yaw), raised[2]);
    const ahead = collision.move(body, raised, goal).end.slice();
    return collision.move(body, ahead, vector(ahead[0], ahead[1], z - drop - distance)).fraction === 1;
  }

  /** True if it is shooting at an enemy. */
  private fight(): boolean {
    const { body, game } = this;
    const eye = game.player.eye(vector());
    const range = (enemy: Entity) => vec3.distance(enemy.origin, eye);
    const [enemy] = game.roster.solid
      .filter((other) => other.keys.classname?.startsWith("monster_") && range(other) < FIGHT_RANGE)
      .filter((other) => game.collision.shoot(body, eye, other.center(vector())) && game.collision.hit === other)
      .sort((a, b) => range(a) - range(b));
    if (!enemy) this.fightTime = game.time;
    const isStalemate =
      (game.time - this.fightTime) % (2 * FIGHT_SECONDS) > FIGHT_SECONDS && enemy && range(enemy) > 200;
    if (!enemy || isStalemate || body.ground !== game.worldspawn) return false;
    const lead = range(enemy) / BOLT_SPEED;
    this.shootAt(vec3.scaleAndAdd(vector(), enemy.center(vector()), enemy.velocity, lead));
    return true;
  }

  private shootAt(point: Vector): void {
    const { command, player } = this.game;
    const way = vec3.subtract(vector(), point, player.eye(vector()));
    command.pitch = Math.round(2 * pitchOf(way)) / 2;
    command.yaw = Math.round(2 * angleOf(way[0], way[1])) / 2;
    command.fire = true;
  }
}
