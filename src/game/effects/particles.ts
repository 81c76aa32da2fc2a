// Particles are for the eye alone: they collide with nothing, and each one's arc is worked out when it is drawn.
import { vec3 } from "gl-matrix";
import { NONE } from "../../level/tables.ts";
import { indexOfName } from "../../world/assets.ts";
import { type Instance, type Scene, Shape } from "../../world/scene.ts";
import { type Vector, vector } from "../../world/vector.ts";
import type { Point } from "../contract/entity.ts";
import { Random } from "../random.ts";

/** Beyond this many, a new one takes the place of the oldest. */
const MAX_PARTICLES = 96;
const GRAVITY = 500;
const SPEED = 110;

interface Particle {
  readonly instance: Instance;
  readonly start: Vector;
  readonly velocity: Vector;
  birth: number;
  life: number;
}

export class Particles {
  private readonly particles: Particle[];
  private next = 0;
  private readonly random = new Random(2);

  constructor(private readonly scene: Scene) {
    const sprite = indexOfName(scene.level.sprites, "spark");
    this.particles = Array.from({ length: sprite === NONE ? 0 : MAX_PARTICLES }, () => {
      const instance = scene.add(Shape.Sprite, sprite);
      instance.glow = 1;
      return { instance, start: vector(), velocity: vector(), birth: 0, life: 0 };
    });
  }

  /** They scatter round the unit vector `away`. */
  burst(origin: Point, away: Point, count: number): void {
    const { random, particles } = this;
    for (let i = 0; i < Math.min(count, particles.length); i++) {
      const particle = particles[this.next];
      this.next = (this.next + 1) % particles.length;
      vec3.scaleAndAdd(particle.start, origin, away, 2);
      for (let axis = 0; axis < 3; axis++) particle.velocity[axis] = SPEED * (away[axis] + random.between(-1, 1));
      particle.velocity[2] += SPEED / 2;
      particle.birth = this.scene.time;
      particle.life = random.between(0.25, 0.6);
    }
  }

  present(): void {
    const { links, time } = this.scene;
    for (let index = 0; index < this.particles.length; index++) {
      const particle = this.particles[index];
      const { instance, life } = particle;
      if (life === 0) continue;
      const age = Math.max(time - particle.birth, 0);
      if (age >= life) {
        particle.life = 0;
        links.unlink(instance);
        continue;
      }
      vec3.scaleAndAdd(instance.origin, particle.start, particle.velocity, age)[2] -= (GRAVITY * age * age) / 2;
      instance.scale = 1 - (age / life) ** 2;
      links.link(instance);
    }
  }
}
