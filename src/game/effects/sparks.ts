// Sparks are for the eye alone: they collide with nothing, and each one's arc is worked out when it is drawn.
import { vec3 } from "gl-matrix";
import { NONE } from "../../level/tables.ts";
import { type Instance, type Scene, Shape } from "../../world/scene.ts";
import { type Vector, vector } from "../../world/vector.ts";
import { indexOfName } from "../entity.ts";
import { Random } from "../random.ts";

/** Beyond this many, a new spark takes the place of the oldest. */
const MAX_SPARKS = 96;
const GRAVITY = 500;
const SPEED = 110;

interface Spark {
  readonly instance: Instance;
  readonly start: Vector;
  readonly velocity: Vector;
  birth: number;
  life: number;
}

export class Sparks {
  private readonly sparks: Spark[];
  private next = 0;
  private readonly random = new Random(2);

  constructor(private readonly scene: Scene) {
    const sprite = indexOfName(scene.level.sprites, "spark");
    this.sparks = Array.from({ length: sprite === NONE ? 0 : MAX_SPARKS }, () => {
      const instance = scene.add(Shape.Sprite, sprite);
      instance.glow = 1;
      return { instance, start: vector(), velocity: vector(), birth: 0, life: 0 };
    });
  }

  /** They scatter round the unit vector `away`. */
  burst(origin: Vector, away: Vector, count: number): void {
    const { random, sparks } = this;
    for (let i = 0; i < Math.min(count, sparks.length); i++) {
      const spark = sparks[this.next];
      this.next = (this.next + 1) % sparks.length;
      vec3.scaleAndAdd(spark.start, origin, away, 2);
      for (let axis = 0; axis < 3; axis++) spark.velocity[axis] = SPEED * (away[axis] + random.between(-1, 1));
      spark.velocity[2] += SPEED / 2;
      spark.birth = this.scene.time;
      spark.life = random.between(0.25, 0.6);
    }
  }

  present(): void {
    const { links, time } = this.scene;
    for (let index = 0; index < this.sparks.length; index++) {
      const spark = this.sparks[index];
      const { instance, life } = spark;
      if (life === 0) continue;
      const age = Math.max(time - spark.birth, 0);
      if (age >= life) {
        spark.life = 0;
        links.unlink(instance);
        continue;
      }
      vec3.scaleAndAdd(instance.origin, spark.start, spark.velocity, age)[2] -= (GRAVITY * age * age) / 2;
      instance.scale = 1 - (age / life) ** 2;
      links.link(instance);
    }
  }
}
