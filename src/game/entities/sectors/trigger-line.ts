// One of Doom's lines: it has a length and a front, but no height. There is no key for using things, so the player
// presses a line by walking into it, or into whatever is in the way while it is within arm's reach.
import { vec3 } from "gl-matrix";
import { type Vector, vector } from "../../../world/vector.ts";
import { cosine, directionOf, sine } from "../../angles.ts";
import { STEP } from "../../command.ts";
import type { Entity } from "../../entity.ts";
import { defineEntity } from "../../entity-type.ts";
import { FACING_KEYS, positiveKey, TARGET_KEYS, textKey } from "../../keys.ts";
import type { KeyColor } from "../../status.ts";
import { teleport } from "../trigger-teleport.ts";
import { Slab } from "./slab.ts";

/** Units from the player's centre: for a line that is met, for one beyond an obstacle, and for a shot. */
const TOUCH = 28;
const REACH = 64;
const RANGE = 2048;
/** Units a second below which the player counts as held up. */
const HELD_UP = 20;
/** The cosine of the steepest aim. */
const STEEPEST = 0.01;
/** Seconds before it can be pressed again, and for which its switch shows that. */
const REST = 1;
/** Above the player's origin. A line is within reach if the way to it is clear at any of these heights. */
const HEIGHTS = [17, 0, -22, 30, 46, 62, 86, 110];

const from = vector();
const to = vector();

class Line {
  private readonly frontX: number;
  private readonly frontY: number;

  constructor(
    private readonly entity: Entity,
    private readonly length: number,
  ) {
    this.frontX = cosine(entity.angles[1]);
    this.frontY = sine(entity.angles[1]);
  }

  /** 1 if the player has just crossed it from the front, -1 if from behind, and otherwise 0. */
  crossing(): number {
    const { origin, previousOrigin, box } = this.entity.game.player.entity;
    const before = this.before(previousOrigin);
    if (before > 0 === this.before(origin) > 0 || Math.abs(this.along(origin)) > this.length / 2 + box[3]) return 0;
    return before > 0 ? 1 : -1;
  }

  isPressed(): boolean {
    const { player, command } = this.entity.game;
    const { origin, previousOrigin } = player.entity;
    const distance = command.forward > 0 ? this.distanceAhead(REACH) : REACH;
    if (distance >= REACH) return false;
    const advance =
      (origin[0] - previousOrigin[0]) * cosine(command.yaw) + (origin[1] - previousOrigin[1]) * sine(command.yaw);
    // A player who slides along a wall is held up too, as far as the line is concerned.
    const isHeld = Math.min(advance, this.before(previousOrigin) - this.before(origin)) < HELD_UP * STEP;
    return (isHeld || distance < TOUCH) && this.isOpenTo(distance);
  }

  isShot(): boolean {
    const { player, time } = this.entity.game;
    const distance = player.weapon.firedTime === time ? this.distanceAhead(RANGE) : RANGE;
    return distance < RANGE && (this.isOpenTo(distance) || this.isAimedAt(distance));
  }

  /** From a ledge, say, no level way leads to the line, but the shot's own does. */
  private isAimedAt(distance: number): boolean {
    const { player, command, collision } = this.entity.game;
    directionOf(to, command.pitch, command.yaw);
    vec3.scaleAndAdd(to, player.eye(from), to, (distance - 1) / Math.max(cosine(command.pitch), STEEPEST));
    return collision.canSee(from, to);
  }

  /** From the player to its front, the way that they face; `limit` if that is further or misses. */
  private distanceAhead(limit: number): number {
    const { player, command } = this.entity.game;
    const { origin } = player.entity;
    const before = this.before(origin);
    if (before <= 0 || before >= limit || Math.abs(this.along(origin)) > this.length / 2 + limit) return limit;
    const x = cosine(command.yaw);
    const y = sine(command.yaw);
    const distance = before / -(x * this.frontX + y * this.frontY);
    const meets = Math.abs(this.along(origin) + distance * (y * this.frontX - x * this.frontY)) <= this.length / 2;
    return distance > 0 && meets ? Math.min(distance, limit) : limit;
  }

  private isOpenTo(distance: number): boolean {
    const { player, command, collision } = this.entity.game;
    for (const height of HEIGHTS) {
      vec3.copy(from, player.entity.origin)[2] += height;
      vec3.set(
        to,
        from[0] + (distance - 1) * cosine(command.yaw),
        from[1] + (distance - 1) * sine(command.yaw),
        from[2],
      );
      if (collision.canSee(from, to)) return true;
    }
    return false;
  }

  private before(point: Vector): number {
    return (point[0] - this.entity.origin[0]) * this.frontX + (point[1] - this.entity.origin[1]) * this.frontY;
  }

  private along(point: Vector): number {
    return (point[1] - this.entity.origin[1]) * this.frontX - (point[0] - this.entity.origin[0]) * this.frontY;
  }
}

export const triggerLine = defineEntity({
  classname: "trigger_line",
  description:
    "A line on the plan, square to the way it faces, that triggers its targets when crossed, pressed or shot.",
  keys: {
    ...FACING_KEYS,
    ...TARGET_KEYS,
    length: positiveKey(64, "Its length, half to each side"),
    how: textKey("walk", "walk (over it), press (its front) or shoot (its front)"),
    key: textKey("", "The colour of the key that it needs"),
    destination: textKey("", "An info_teleport_destination, for a player who comes from the front", "target"),
    switch: textKey("", "A brush entity whose textures it switches", "target"),
  },
  flags: { once: { bit: 1, description: "Works only once" } },
  spawn(entity, { length, how, key, destination, switch: switchName }, { once }) {
    const { game } = entity;
    const line = new Line(entity, length);
    let readyTime = 0;
    const showSwitched = (switched: boolean) => {
      for (const { instance } of game.targets.named(switchName)) if (instance) instance.switched = switched;
    };
    const isSetOff = () => {
      if (how === "walk") return destination ? line.crossing() > 0 : line.crossing() !== 0;
      return game.time >= readyTime && (how === "shoot" ? line.isShot() : line.isPressed());
    };
    entity.onStep = () => {
      if (!game.player.entity.touches || !isSetOff()) return;
      readyTime = game.time + REST;
      if (key && game.status.keys[key as KeyColor] !== true) return game.say(`You need the ${key} key`, "locked");
      if (destination && !sendPlayer(entity, destination)) return;
      if (switchName) game.sounds.play("button", entity);
      showSwitched(true);
      if (once) entity.remove();
      else entity.after(REST, () => showSwitched(false));
      entity.fireTargets();
    };
  },
});

/** The player arrives at rest, since Doom's landing places are often small. */
function sendPlayer({ game }: Entity, name: string): boolean {
  const [destination] = game.targets.named(name);
  if (!destination) return false;
  const floor = Slab.named(destination, destination.keys.floor);
  if (floor) destination.origin[2] = floor.height;
  if (!teleport(game.player.entity, destination)) return false;
  vec3.zero(game.player.entity.velocity);
  return true;
}
