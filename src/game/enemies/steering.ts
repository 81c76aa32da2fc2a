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
/** The deepest step down that a walker takes. */
const DROP = 48;

const start = vector();
const ahead = vector();
const below = vector();

export class Steering {
  /** The way it is going, in degrees. */
  heading = 0;
  private speed = 0;
  private climb = 0;
  /** 1 to pass obstacles on the left, -1 on the right. */
  private side = 1;

  constructor(
    private readonly body: Entity,
    private readonly flies: boolean,
  ) {}

  stop(): void {
    this.speed = this.climb = 0;
  }

  headFor(goal: Vector, speed: number): void {
    const { origin } = this.body;
    const wanted = angleOf(goal[0] - origin[0], goal[1] - origin[1]);
    const reach = Math.min(levelDistance(origin, goal), FEELER);
    this.climb = Math.min(Math.max(2 * (goal[2] - origin[2]), -speed), speed);
    this.speed = 0;
    for (const turn of TURNS) {
      const heading = wanted + this.side * turn;
      // Turning straight back is the last resort, or it would dither before a wide obstacle.
      const reverses = turn !== 0 && turn !== 180 && cosine(heading - this.heading) < -0.8;
      if (reverses || !this.isOpen(heading, turn === 0 ? reach : FEELER)) continue;
      this.heading = heading;
      this.speed = (speed * reach) / FEELER;
      if (turn < 0) this.side = -this.side;
      return;
    }
    this.heading += 90;
  }

  step(): void {
    const { body, heading, speed } = this;
    const { velocity } = body;
    if (this.flies) {
      vec3.lerp(velocity, velocity, vec3.set(ahead, speed * cosine(heading), speed * sine(heading), this.climb), 0.12);
      slide(body, velocity, STEP);
    } else if (speed > 0 || body.ground !== body.game.world) {
      if (body.ground) vec3.set(velocity, speed * cosine(heading), speed * sine(heading), 0);
      walkOrFall(body);
    }
  }

  private isOpen(heading: number, reach: number): boolean {
    const { body } = this;
    const { collision, level, rules } = body.game;
    vec3.copy(start, body.origin);
    if (!this.flies) {
      // Twice a step's height, since the feeler may span two stairs.
      vec3.copy(ahead, start)[2] += 2 * rules.stepHeight;
      vec3.copy(start, collision.move(body, start, ahead).end);
    }
    vec3.set(ahead, start[0] + reach * cosine(heading), start[1] + reach * sine(heading), start[2]);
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
    return rise <= rules.stepHeight + 1 || this.hasStepBetween(heading, reach);
  }

  /** Tells stairs and ramps from a wall that is as high as two stairs. */
  private hasStepBetween(heading: number, reach: number): boolean {
    const { body } = this;
    const { collision, rules } = body.game;
    vec3.copy(start, body.origin)[2] += rules.stepHeight + 1;
    vec3.set(ahead, start[0] + (reach / 2) * cosine(heading), start[1] + (reach / 2) * sine(heading), start[2]);
    return collision.move(body, start, ahead).fraction === 1;
  }
}
