// Portals know nothing of pillars, ledges and other bodies. Steering feels its way round those: it tries headings ever
// farther from the wanted one, keeping to one side while it is hindered, so that it follows an obstacle to its end.
import { vec3 } from "gl-matrix";
import { Contents } from "../../level/level.ts";
import { contentsAt, isLiquid } from "../../world/point.ts";
import { type Vector, vector } from "../../world/vector.ts";
import { angleOf, cosine, sine } from "../angles.ts";
import { STEP } from "../command.ts";
import type { Entity } from "../entity.ts";
import { levelDistance, slide, WALKABLE, walkOrFall } from "../motion/body.ts";

/** Units ahead that are felt; more than a body moves before it steers again. */
const FEELER = 28;
const TURNS = [0, 30, 60, 90, 135, -30, -60, -90, -135, 180];
/** The cosine of a turn that counts as going back. */
const REVERSAL = -0.8;
/** For a flyer: the share of its height from the goal that it makes up in a second, and of its wish in a step. */
const CLIMB_RATE = 2;
const AGILITY = 0.12;
/** The deepest step down that a walker takes. */
const DROP = 48;

/** The heading that is being tried. */
const way = vector();
const start = vector();
const ahead = vector();
const below = vector();

export class Steering {
  /** The way it is going, in degrees. */
  heading = 0;
  /** The velocity that it wants. Only a flyer minds the upward part. */
  private readonly wish = vector();
  /** 1 to pass obstacles on the left, -1 on the right. */
  private side = 1;

  constructor(
    private readonly body: Entity,
    private readonly flies: boolean,
  ) {}

  stop(): void {
    vec3.zero(this.wish);
  }

  headFor(goal: Vector, speed: number): void {
    const { origin } = this.body;
    const wanted = angleOf(goal[0] - origin[0], goal[1] - origin[1]);
    const reach = Math.min(levelDistance(origin, goal), FEELER);
    vec3.set(this.wish, 0, 0, Math.min(Math.max(CLIMB_RATE * (goal[2] - origin[2]), -speed), speed));
    for (let index = 0; index < TURNS.length; index++) {
      const turn = TURNS[index];
      const heading = wanted + this.side * turn;
      // Turning straight back is the last resort, or it would dither before a wide obstacle.
      const reverses = turn !== 0 && turn !== 180 && cosine(heading - this.heading) < REVERSAL;
      if (reverses) continue;
      vec3.set(way, cosine(heading), sine(heading), 0);
      if (!this.isOpen(turn === 0 ? reach : FEELER)) continue;
      this.heading = heading;
      vec3.scaleAndAdd(this.wish, this.wish, way, (speed * reach) / FEELER);
      if (turn < 0) this.side = -this.side;
      return;
    }
    this.heading += 90;
  }

  step(): void {
    const { body, wish } = this;
    const { velocity } = body;
    if (this.flies) {
      vec3.lerp(velocity, velocity, wish, AGILITY);
      slide(body, velocity, STEP);
    } else if (wish[0] !== 0 || wish[1] !== 0 || body.ground !== body.game.world) {
      if (body.ground) vec3.set(velocity, wish[0], wish[1], 0);
      walkOrFall(body);
    }
  }

  /** So far along `way`. */
  private isOpen(reach: number): boolean {
    const { body } = this;
    const { collision, level, rules } = body.game;
    vec3.copy(start, body.origin);
    if (!this.flies) {
      // Twice a step's height, since the feeler may span two stairs.
      vec3.copy(ahead, start)[2] += 2 * rules.stepHeight;
      vec3.copy(start, collision.move(body, start, ahead).end);
    }
    vec3.scaleAndAdd(ahead, start, way, reach);
    if (!this.flies && collision.move(body, start, ahead).fraction < 1) start[2] = ahead[2] = body.origin[2] + 1;
    if (collision.move(body, start, ahead).fraction < 1 && !collision.hit?.isPlayer) return false;
    if (this.flies) return !isLiquid(contentsAt(level, ahead));

    vec3.copy(ahead, collision.sweep.end);
    const floor = collision.move(body, ahead, vec3.set(below, ahead[0], ahead[1], body.origin[2] - DROP));
    if (floor.normal[2] < WALKABLE) return false;
    const rise = floor.end[2] - body.origin[2];
    vec3.copy(below, floor.end)[2] += body.box[2] + 1;
    const liquid = contentsAt(level, below);
    if (liquid === Contents.Lava || liquid === Contents.Slime) return false;
    return rise <= rules.stepHeight + 1 || this.hasStepBetween(reach);
  }

  /** Tells stairs and ramps from a wall that is as high as two stairs. */
  private hasStepBetween(reach: number): boolean {
    const { body } = this;
    const { collision, rules } = body.game;
    vec3.copy(start, body.origin)[2] += rules.stepHeight + 1;
    vec3.scaleAndAdd(ahead, start, way, reach / 2);
    return collision.move(body, start, ahead).fraction === 1;
  }
}
