// Sweeps against the world and the solid entities together.
import { Contents } from "../../level/level.ts";
import { NONE } from "../../level/tables.ts";
import { cellAt } from "../../world/point.ts";
import { type Box, isInSight, POINT, STOPS_BODIES, STOPS_SIGHT, Sweep } from "../../world/sweep.ts";
import { type Vector, vector } from "../../world/vector.ts";
import type { Point, Solid } from "../contract/entity.ts";
import type { Trace, TraceOptions } from "../contract/world.ts";
import type { Entity } from "../entity.ts";
import type { Game } from "../game.ts";

/** Units within which a body touches something. */
const TOUCH_GAP = 1;
/** Bodies other than the player are tried in one step out of so many, as they are slow and many. */
const TOUCH_STEPS = 4;
/** A sweep minds the kinds of solid up to a rank. */
const MODELS = 1;
const BODIES = 2;
const TARGETS = 3;
const rankOf = (solid: Solid) =>
  solid === "brushes" ? MODELS : solid === "box" ? BODIES : solid === "shots" ? TARGETS : 4;
const TRACES = {
  shot: { stops: STOPS_SIGHT, rank: TARGETS },
  body: { stops: STOPS_BODIES, rank: BODIES },
  sight: { stops: STOPS_SIGHT, rank: MODELS },
};

export class Collision {
  /** The answer of the last sweep. */
  readonly sweep: Sweep;
  /** What it hit: the worldspawn, another entity, or nothing. */
  hit: Entity | null = null;
  private readonly grown = new Float64Array(6);
  private readonly center = vector();

  constructor(private readonly game: Game) {
    this.sweep = new Sweep(game.level);
  }

  /** How far the body could move. */
  move(body: Entity, from: Vector, to: Vector, box = body.box): Sweep {
    this.sweep.run(from, to, box);
    return this.meetEntities(from, to, box, body, body.solid === "box" ? BODIES : MODELS);
  }

  shoot(shooter: Entity | null, from: Vector, to: Vector): Sweep {
    this.sweep.run(from, to, POINT, STOPS_SIGHT);
    return this.meetEntities(from, to, POINT, shooter, TARGETS);
  }

  /** For a game's own code, which may keep the answer. */
  trace(from: Point, to: Point, { box, ignore = null, as = "shot" }: TraceOptions = {}): Trace {
    const size = box ? [...box.min, ...box.max] : POINT;
    if (!Number.isFinite(from[0] + from[1] + from[2] + to[0] + to[1] + to[2])) {
      throw new TypeError("a trace must go from [x, y, z] to [x, y, z], in finite numbers");
    }
    this.sweep.run(from, to, size, TRACES[as].stops);
    const { fraction, end, normal, contents, startsInside } = this.meetEntities(
      from,
      to,
      size,
      ignore,
      TRACES[as].rank,
    );
    return {
      fraction,
      end: [end[0], end[1], end[2]],
      normal: [normal[0], normal[1], normal[2]],
      entity: this.hit,
      hitSky: contents === Contents.Sky,
      startsInside,
    };
  }

  /** Walls and doors hide things; bodies do not. */
  canSee(from: Vector, to: Vector): boolean {
    return isInSight(this.sweep, from, to) && this.meetEntities(from, to, POINT, null, MODELS).fraction === 1;
  }

  /** Whether the body would be inside the map and clear of all brushes there. */
  fits(body: Entity, origin: Vector): boolean {
    if (this.move(body, origin, origin).startsInside) return false;
    const { center } = this;
    for (let axis = 0; axis < 3; axis++) center[axis] = origin[axis] + (body.box[axis] + body.box[axis + 3]) / 2;
    return cellAt(this.game.level, center) !== NONE;
  }

  /** Whether the body, grown by `gap` all round, overlaps the other's brushes. */
  overlapsModel(body: Entity, other: Entity, gap = 0): boolean {
    if (!body.isNear(other, gap)) return false;
    for (let i = 0; i < 6; i++) this.grown[i] = body.box[i] + (i < 3 ? -gap : gap);
    return this.sweep.begin(body.origin, body.origin, this.grown).againstModel(other.model, other.origin);
  }

  /** Calls `touch` for all that is being touched. */
  reportTouches(): void {
    const { touching, touchable } = this.game.roster;
    for (let i = 0; i < touching.length; i++) {
      const body = touching[i];
      if (!body.isPlayer && (this.game.steps + i) % TOUCH_STEPS !== 0) continue;
      for (let index = 0; index < touchable.length; index++) {
        const other = touchable[index];
        if (!body.touches || body.removed) break;
        if (!other.isNear(body, TOUCH_GAP)) continue;
        if (other.removed || (other.solid === "brushes" && !this.overlapsModel(body, other, TOUCH_GAP))) continue;
        other.type.touch?.(other, body);
      }
    }
  }

  private meetEntities(from: Point, to: Point, size: Box, self: object | null, rank: number): Sweep {
    const { sweep, game } = this;
    const { solid } = game.roster;
    this.hit = sweep.fraction < 1 ? game.worldspawn : null;
    // Most solids are far away, and one axis or two is enough to tell.
    const west = Math.min(from[0], to[0]) + size[0] - TOUCH_GAP;
    const east = Math.max(from[0], to[0]) + size[3] + TOUCH_GAP;
    const south = Math.min(from[1], to[1]) + size[1] - TOUCH_GAP;
    const north = Math.max(from[1], to[1]) + size[4] + TOUCH_GAP;
    for (let index = 0; index < solid.length; index++) {
      const other = solid[index];
      const { origin, box } = other;
      if (origin[0] + box[0] > east || origin[0] + box[3] < west) continue;
      if (origin[1] + box[1] > north || origin[1] + box[4] < south) continue;
      if (other === self || rankOf(other.solid) > rank) continue;
      if (other.solid === "brushes" ? sweep.againstModel(other.model, origin) : sweep.againstBox(box, origin)) {
        this.hit = other;
      }
    }
    return sweep;
  }
}
