// A player who runs, jumps, swims and shoots at random, checked after every step.
import { vec3 } from "gl-matrix";
import type { Command } from "../../src/game/command.ts";
import type { Game, Place } from "../../src/game/game.ts";
import { levelDistance } from "../../src/game/motion/body.ts";
import { Random } from "../../src/game/random.ts";
import type { Level } from "../../src/level/level.ts";
import { cellCenters } from "../../src/world/point.ts";
import { PortalSweep } from "../../src/world/portal-sweep.ts";
import { POINT, STOPS_SIGHT, Sweep } from "../../src/world/sweep.ts";
import { vector } from "../../src/world/vector.ts";
import { newGame } from "../node/usual-game.ts";
import { RestoredTwin } from "./restoring.ts";

export interface Walk {
  /** What went wrong first, and where; null if nothing did. */
  readonly fault: string | null;
  /** Units covered. */
  readonly distance: number;
}

/** Steps after which the walker is set down somewhere else, so that it sees more than the first room. */
const SPELL = 1000;
const SHORT_SPELL = 250;
/** Steps after which the enemies are taken away: they cannot move the walker, and they take most of the time. */
const ENEMY_STEPS = 3000;

/** `inspect` is called after each step, for a check of the caller's own. */
export function randomWalk(level: Level, steps = 100_000, seed = 1, inspect?: (game: Game) => void): Walk {
  const game = newGame(level);
  const { command, player, collision } = game;
  const { entity } = player;
  const random = new Random(seed);
  const pickPlace = placePicker(game, random);
  const sweep = new Sweep(level);
  const lines = new PortalSweep(sweep, game.scene.linkedPortals, {
    world: true,
    meet: () => sweep.fraction < 1 || null,
  });
  const from = vector();
  const to = vector();
  let distance = 0;

  for (let step = 1; step <= steps; step++) {
    if (step === ENEMY_STEPS)
      for (const other of game.roster.touching) if (other.type.hurt && !other.isPlayer) other.remove();
    if (step % SPELL === 0) player.moveTo(pickPlace());
    wander(command, random);
    // Neither death nor the exit may end the walk.
    player.vitals.isMortal = false;
    game.step();
    game.status.won = false;
    distance += levelDistance(entity.origin, entity.previousOrigin);

    vec3.add(from, vec3.subtract(from, entity.center(to), entity.origin), entity.previousOrigin);
    // Backwards, since after a linked portal the earlier place is behind the opening.
    let fault = lines.run(to, from, POINT, STOPS_SIGHT).fraction === 1 ? null : "passed through a wall";
    if (!collision.fits(entity, entity.origin)) fault = "is inside a wall or outside the map";
    if (fault) return { fault: `at step ${step} the player ${fault} at ${entity.origin.join(" ")}`, distance };
    inspect?.(game);
  }
  return { fault: null, distance };
}

/** Plays at random, with the enemies, beside a twin that is restored each second. Says where they part, if they do. */
export function randomWalkWithSaves(level: Level, steps: number, seed = 1): string | null {
  const game = newGame(level);
  const twin = new RestoredTwin(game, (save) => newGame(level, { save }));
  randomPlay(game, steps, seed, twin);
  return twin.difference;
}

/** Neither death nor the exit ends it. A twin is given the same moves. */
export function randomPlay(game: Game, steps: number, seed: number, twin?: RestoredTwin): void {
  const random = new Random(seed);
  const pickPlace = placePicker(game, random);
  for (let step = 1; step <= steps; step++) {
    const place = step % SHORT_SPELL === 0 && pickPlace();
    wander(game.command, random);
    const prepare = ({ player, status }: Game) => {
      if (place) player.moveTo(place);
      Object.assign(status, { health: 100, dead: false, won: false });
    };
    if (twin) twin.step(prepare);
    else {
      prepare(game);
      game.step();
    }
  }
}

function wander(command: Command, random: Random): void {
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
}

/** Half the time beside an entity, where the doors, lifts and enemies are. */
function placePicker({ roster, level, command, scene }: Game, random: Random): () => Place {
  const atPortals = scene.linkedPortals.map(({ center, normal }) => vec3.scaleAndAdd(vector(), center, normal, 48));
  const places = [...roster.all.map((other) => other.center()), ...atPortals, ...cellCenters(level)];
  return () => {
    const choices = random.chance(0.5) ? places.length - level.cells.count : places.length;
    const [x, y, z] = places[Math.floor(random.between(0, choices))];
    return { origin: [x, y, z + 48], pitch: 0, yaw: command.yaw };
  };
}
