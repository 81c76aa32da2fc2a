// Looks for a way to a Doom level's exit with the game's own collision and entities. It sets the player down at each
// line, key and boss that can be reached, lets the game do the rest, and explores whatever then moves. It may return
// to any place where it has been, and takes no time to travel, so it does not notice one-way traps or timed runs.
import { vec3 } from "gl-matrix";
import { angleOf, cosine, sine } from "../../src/game/angles.ts";
import { STEPS_PER_SECOND } from "../../src/game/command.ts";
import type { Entity } from "../../src/game/entity.ts";
import type { Game } from "../../src/game/game.ts";
import { heightOf, type Slab, slabNamed } from "../../src/games/doom/slab.ts";
import type { Level } from "../../src/level/level.ts";
import { type Vector, vector } from "../../src/world/vector.ts";
import { newGame } from "../node/usual-game.ts";
import { Footholds, originAt } from "./footholds.ts";

const TRIES = 6;
const STEPS_PER_TRY = 14;
const LONGEST_WAIT = 90 * STEPS_PER_SECOND;
/** Units that a floor or ceiling moves between two looks at what it opens. */
const LOOK_EVERY = 20;
const RANGES: Readonly<Record<string, number>> = { walk: 28, press: 64, shoot: 1536 };
/** Above the eye, at which to look for a line to shoot. */
const SIGHT_HEIGHTS = [0, 45, 90];

interface Stance {
  readonly origin: Vector;
  readonly yaw: number;
}

function yawTowards(from: Vector, to: Vector): number {
  return angleOf(to[0] - from[0], to[1] - from[1]);
}

function isBoss({ keys }: Entity): boolean {
  return /^boss\d+$/.test(keys.target ?? "");
}

/** It stays on its floor and can be shot, but is in nobody's way. */
function pacify(boss: Entity): void {
  boss.solid = "shots";
  if (boss.physics !== "none") boss.physics = "fall";
}

/** Undefined if the exit was reached, and otherwise what was left undone. */
export function solve(level: Level): string | undefined {
  return new Solver(level).run();
}

class Solver {
  private readonly game: Game;
  private readonly footholds: Footholds;
  /** Each with its height at the last look. */
  private readonly slabs = new Map<Slab, number>();
  private readonly used = new Set<Entity>();

  constructor(level: Level) {
    this.game = newGame(level);
    this.footholds = new Footholds(this.game);
    this.game.player.vitals.isMortal = false;
    for (const entity of this.game.roster.all) {
      const { classname, targetname, target, health } = entity.keys;
      const slab = slabNamed(this.game, targetname);
      if (slab) this.slabs.set(slab, heightOf(slab));
      // What can be shot out of the way, or is never in it, would only slow the game down.
      const isScenery =
        classname === "misc_thing"
          ? !target && (health || entity.solid !== "box")
          : /^(item_(?!keycard)|doom_)/.test(classname) && !isBoss(entity);
      if (isScenery) entity.remove();
      else if (isBoss(entity)) pacify(entity);
    }
    this.game.roster.renew();
  }

  run(): string | undefined {
    const { game, footholds, used } = this;
    footholds.spread([game.player.entity.origin.slice()]);
    const all = (classname: string) => game.roster.all.filter(({ keys }) => keys.classname === classname);
    // Lines that repeat are tried again only once nothing new is left.
    for (let idleRounds = 0; idleRounds < 4 && !game.status.won; ) {
      const before = footholds.count + used.size;
      for (const key of all("item_keycard")) this.take(key);
      for (const boss of game.roster.all.filter(isBoss)) if (boss.solid !== "none") this.kill(boss);
      const done = new Set<string>();
      for (const line of all("trigger_line")) {
        const action = line.keys.target ?? line.keys.destination;
        if (game.status.won || (used.has(line) && (idleRounds === 0 || done.has(action)))) continue;
        if (this.work(line)) done.add(action);
      }
      idleRounds = footholds.count + used.size > before ? 0 : idleRounds + 1;
    }
    const left = all("trigger_line").filter((line) => !used.has(line)).length;
    return game.status.won
      ? undefined
      : `no way to the exit was found; ${left} lines and ${all("item_keycard").length} keys were not reached`;
  }

  private near({ origin: [x, y] }: Entity, reach: number): Vector[] {
    return this.footholds.within(x - reach, y - reach, x + reach, y + reach).map(originAt);
  }

  private take(key: Entity): void {
    const places = this.near(key, 52).sort((a, b) => vec3.distance(a, key.origin) - vec3.distance(b, key.origin));
    for (const origin of places.slice(0, TRIES)) {
      if (this.act(origin, yawTowards(origin, key.origin), false, () => key.removed)) this.used.add(key);
      if (key.removed) return;
    }
  }

  private kill(boss: Entity): void {
    const { collision, player, rules } = this.game;
    const eyes = this.near(boss, RANGES.shoot).map(([x, y, z]) => vector(x, y, z + rules.eyeHeight));
    const hits = (eye: Vector, at: number) =>
      at % 7 === 0 && collision.shoot(player.entity, eye, boss.center(vector())) && collision.hit === boss;
    if (!eyes.some(hits)) return;
    boss.hurt(Number.POSITIVE_INFINITY);
    this.used.add(boss);
    this.watch();
  }

  private work(line: Entity): boolean {
    const { how, key } = line.keys;
    if (key && this.game.player.count(`key_${key}`) === 0) return false;
    const stances = how === "shoot" ? this.stancesInSight(line) : this.stancesBefore(line);
    let fired = false;
    line.fireTargets = () => {
      fired = true;
      this.game.targets.fire(line, false);
    };
    const spacing = Math.ceil(stances.length / TRIES);
    for (const { origin, yaw } of stances.filter((_, at) => at < 2 || at % spacing === 0)) {
      if (!this.act(origin, yaw, how === "shoot", () => fired)) continue;
      this.used.add(line);
      this.footholds.spread([this.game.player.entity.origin.slice()]);
      this.watch();
      return true;
    }
    return false;
  }

  /** From which to run at the line, the nearest first. */
  private stancesBefore(line: Entity): Stance[] {
    const { how, destination, length } = line.keys;
    const [half, angle] = [Number(length) / 2, line.angles[1]];
    const [frontX, frontY] = [cosine(angle), sine(angle)];
    return this.near(line, half + RANGES[how])
      .map((origin) => {
        const [x, y] = [origin[0] - line.origin[0], origin[1] - line.origin[1]];
        return { origin, before: x * frontX + y * frontY, along: y * frontX - x * frontY };
      })
      .filter(({ before, along }) => Math.abs(before) < RANGES[how] && Math.abs(along) < half + 12)
      .filter(({ before }) => before > 0 || (how === "walk" && !destination))
      .sort((a, b) => Math.abs(a.before) - Math.abs(b.before))
      .map(({ origin, before, along }) => {
        const inwards = how === "walk" ? 0 : Math.max(Math.abs(along) - half + 2, 0) * Math.sign(along);
        return { origin, yaw: angle + angleOf(before > 0 ? -before : 1, -inwards) };
      });
  }

  /** From which the middle of the line's front can be seen, at any slant. */
  private stancesInSight(line: Entity): Stance[] {
    const { collision, rules } = this.game;
    const [x, y] = [line.origin[0] + 2 * cosine(line.angles[1]), line.origin[1] + 2 * sine(line.angles[1])];
    return this.near(line, RANGES.shoot)
      .map((origin) => ({ origin, yaw: yawTowards(origin, line.origin) }))
      .filter(({ origin, yaw }) => {
        const eye = vector(origin[0], origin[1], origin[2] + rules.eyeHeight);
        return (
          cosine(yaw - line.angles[1]) < 0 &&
          SIGHT_HEIGHTS.some((rise) => collision.canSee(eye, vector(x, y, eye[2] + rise)))
        );
      });
  }

  /** Runs or shoots from a place for a moment. */
  private act(origin: Vector, yaw: number, fire: boolean, isDone: () => boolean): boolean {
    const { game } = this;
    if (!game.collision.fits(game.player.entity, origin)) return false;
    game.player.moveTo({ origin: [origin[0], origin[1], origin[2] + game.rules.eyeHeight], pitch: 0, yaw });
    game.player.give("bullets", 2);
    Object.assign(game.command, { forward: fire ? 0 : 1, fire });
    for (let step = 0; step < STEPS_PER_TRY * (fire ? 2 : 1) && !isDone(); step++) game.step();
    Object.assign(game.command, { forward: 0, fire: false });
    return isDone();
  }

  /** Lets all that is moving come to rest, or go round once, while the player is out of the way. */
  private watch(): void {
    const { game, slabs } = this;
    const { entity } = game.player;
    for (let step = 0, isBusy = true; isBusy && step < LONGEST_WAIT; step++) {
      game.command.fly = true;
      game.step();
      isBusy = false;
      for (const [slab, seen] of slabs) {
        isBusy ||= slab.state.trip !== null && (!slab.state.trip.cycles || step < LONGEST_WAIT / 8);
        const isStill = !slab.state.trip || slab.origin[2] === slab.previousOrigin[2];
        if (Math.abs(heightOf(slab) - seen) < (isStill ? 0.01 : LOOK_EVERY)) continue;
        slabs.set(slab, heightOf(slab));
        const [west, south, , east, north] = slab.box;
        entity.solid = "box";
        this.footholds.spread(this.footholds.within(west - 40, south - 40, east + 40, north + 40).map(originAt));
        entity.solid = "none";
      }
    }
    entity.solid = "box";
  }
}
