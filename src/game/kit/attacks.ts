// The usual ways in which a weapon or an enemy attacks.

import { angleOf, directionOf, pitchOf } from "../angles.ts";
import type { Aim, Attack } from "../contract/definition.ts";
import type { GameEntity, Point } from "../contract/entity.ts";
import type { Trace } from "../contract/world.ts";
import { launch, type Projectile, scorch, strike } from "./projectile.ts";

export interface Scatter {
  /** How many go at once; 1 by default. */
  readonly count?: number;
  /** Degrees by which each may miss, to any side. */
  readonly spread?: number;
}

const HITSCAN_RANGE = 4096;
/** The size of its mark, beside a projectile's. */
const HITSCAN_SCORCH = 0.4;

function scattered({ random }: GameEntity, direction: Point, { count = 1, spread = 0 }: Scatter): Point[] {
  const [pitch, yaw] = [pitchOf(direction), angleOf(direction[0], direction[1])];
  const miss = () => random.between(-spread, spread);
  return Array.from({ length: count }, () =>
    spread ? directionOf(new Float64Array(3), pitch + miss(), yaw + miss()) : direction,
  );
}

function hitAlong(attacker: GameEntity, origin: Point, direction: Point, range: number, damage: number): Trace | null {
  const { game } = attacker;
  const goal = [0, 1, 2].map((axis) => origin[axis] + range * direction[axis]);
  const trace = game.trace(origin, goal, { ignore: attacker });
  const { entity, end, normal, hitSky } = trace;
  if (!entity || hitSky) return null;
  game.particles(end, normal, 3);
  strike(entity, damage, attacker);
  return trace;
}

/** `reach` is the widest gap between an enemy and its victim, or how far ahead of the muzzle a weapon strikes. */
export function melee({ damage, reach }: { readonly damage: number; readonly reach: number }): Attack {
  return {
    perform(attacker, { origin, direction, victim }: Aim) {
      if (!victim) hitAlong(attacker, origin, direction, reach, damage);
      else if (attacker.isNear(victim, reach)) victim.hurt(damage, attacker);
    },
  };
}

/** Strikes at once along a line. `damage` is that of each of the `count`. */
export function hitscan(options: Scatter & { readonly damage: number; readonly range?: number }): Attack {
  const { damage, range = HITSCAN_RANGE } = options;
  return {
    perform(attacker, { origin, direction }) {
      for (const way of scattered(attacker, direction, options)) {
        const hit = hitAlong(attacker, origin, way, range, damage);
        if (hit) scorch(attacker.game, hit, HITSCAN_SCORCH);
      }
    },
  };
}

/** `speed` is in units a second, and so is `lift`, which is added upwards for a projectile that falls. */
export function shoots(
  projectile: Projectile,
  options: Scatter & { readonly speed: number; readonly lift?: number },
): Attack {
  const { speed, lift = 0 } = options;
  return {
    uses: [projectile],
    perform(attacker, { origin, direction }) {
      for (const [x, y, z] of scattered(attacker, direction, options)) {
        launch(projectile, attacker, origin, [x * speed, y * speed, z * speed + lift]);
      }
    },
  };
}

/** Throws the attacker at its victim. An enemy's `contactDamage` is what then hurts. */
export function leap({ speed, lift }: { readonly speed: number; readonly lift: number }): Attack {
  return {
    perform(attacker, { direction: [x, y, z] }) {
      attacker.velocity.set([x * speed, y * speed, lift + (attacker.physics === "walk" ? 0 : z * speed)]);
      attacker.ground = null;
    },
  };
}
