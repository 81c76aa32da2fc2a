// A player who runs, jumps, swims and shoots at random, checked after every step.
import { vec3 } from "gl-matrix";
import { Game } from "../../src/game/game.ts";
import { levelDistance } from "../../src/game/motion/body.ts";
import { Random } from "../../src/game/random.ts";
import type { Level } from "../../src/level/level.ts";
import { cellCenters } from "../../src/world/point.ts";
import { isInSight } from "../../src/world/sweep.ts";
import { vector } from "../../src/world/vector.ts";

export interface Walk {
  /** What went wrong first, and where; null if nothing did. */
  readonly fault: string | null;
  /** Units covered. */
  readonly distance: number;
}

/** Steps after which the walker is set down somewhere else, so that it sees more than the first room. */
const SPELL = 1000;
/** Steps after which the enemies are taken away: they cannot move the walker, and they take most of the time. */
const ENEMY_STEPS = 3000;

/** `inspect` is called after each step, for a check of the caller's own. */
export function randomWalk(level: Level, steps = 100_000, seed = 1, inspect?: (game: Game) => void): Walk {
  const game = new Game(level);
  const { command, player, collision } = game;
  const { entity } = player;
  const random = new Random(seed);
  const places = [...game.roster.all.map((other) => other.center(vector())), ...cellCenters(level)];
  const from = vector();
  const to = vector();
  let distance = 0;

  for (let step = 1; step <= steps; step++) {
    if (step === ENEMY_STEPS)
      for (const other of game.roster.touching) if (other.onHurt && !other.isPlayer) other.remove();
    if (step % SPELL === 0) {
      // Half the time beside an entity, where the doors and lifts are.
      const choices = random.chance(0.5) ? places.length - level.cells.count : places.length;
      const [x, y, z] = places[Math.floor(random.between(0, choices))];
      player.moveTo({ origin: [x, y, z + 48], pitch: 0, yaw: command.yaw });
    }
    if (random.chance(0.04)) {
      command.forward = random.chance(0.8) ? 1 : random.between(-1, 1);
      command.right = Math.round(random.between(-1, 1));
      command.up = Math.round(random.between(-1, 1));
      command.pitch = random.between(-60, 60);
      // Walls are mostly on the grid, so moving exactly along them is the case to try.
      command.yaw = random.chance(0.4) ? 45 * Math.floor(random.between(0, 8)) : random.between(-180, 180);
      command.fire = random.chance(0.2);
    }
    command.jump = random.chance(0.02);
    // Neither death nor the exit may end the walk, and a pickup could cut the protection short.
    player.vitals.powers.protection = Number.POSITIVE_INFINITY;
    game.step();
    game.status.won = false;
    distance += levelDistance(entity.origin, entity.previousOrigin);

    vec3.add(from, vec3.subtract(from, entity.center(to), entity.origin), entity.previousOrigin);
    let fault = isInSight(collision.sweep, from, to) ? null : "passed through a wall";
    if (!collision.fits(entity, entity.origin)) fault = "is inside a wall or outside the map";
    if (fault) return { fault: `at step ${step} the player ${fault} at ${entity.origin.join(" ")}`, distance };
    inspect?.(game);
  }
  return { fault: null, distance };
}
