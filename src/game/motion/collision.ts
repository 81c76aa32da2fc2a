// Sweeps against the world and the solid entities together, through linked portals. A sweep's answer is in the
// coordinates of the room that it started in, as if the others were built on behind the openings.
import { vec3 } from "gl-matrix";
import { Contents } from "../../level/level.ts";
import { NONE } from "../../level/tables.ts";
import { type LinkedPortal, portalCrossed } from "../../world/linked-portal.ts";
import { Passage } from "../../world/passage.ts";
import { cellAt, contentsAt } from "../../world/point.ts";
import { type Obstacles, PortalSweep } from "../../world/portal-sweep.ts";
import { type Box, POINT, STOPS_BODIES, STOPS_SIGHT, Sweep } from "../../world/sweep.ts";
import { type Vector, vector } from "../../world/vector.ts";
import type { Point, Solid } from "../contract/entity.ts";
import type { Trace, TraceOptions } from "../contract/world.ts";
import type { Entity } from "../entity.ts";
import type { Game } from "../game.ts";
import { isAtPortal } from "./portals.ts";

/** Units within which a body touches something. */
export const TOUCH_GAP = 1;
/** Bodies other than the player are tried in one step out of so many, as they are slow and many. */
const TOUCH_STEPS = 4;
/** Units by which a body may stand out of a linked portal that it has not passed yet. */
const PROTRUSION = 64;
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

export class Collision implements Obstacles<Entity> {
  /** The answer of the last sweep. */
  readonly sweep: Sweep;
  /** The body whose move is under way, and where it began: see portals.ts. */
  moving: Entity | null = null;
  readonly anchor = vector();
  private readonly portalSweep: PortalSweep<Entity>;
  /** Of the present sweep: the entity that it passes through, and the rank of the solids that it minds. */
  private ignored: object | null = null;
  private rank = MODELS;
  private readonly grown = new Float64Array(6);
  private readonly center = vector();

  constructor(private readonly game: Game) {
    this.sweep = new Sweep(game.level);
    this.portalSweep = new PortalSweep(this.sweep, game.scene.linkedPortals, this);
  }

  /** What the last sweep hit: the worldspawn, another entity, or nothing. */
  get hit(): Entity | null {
    return this.portalSweep.hit;
  }

  /** How many linked portals it went through and, if any, the passage through them. */
  get crossings(): number {
    return this.portalSweep.crossings;
  }

  get passage(): Passage {
    return this.portalSweep.passage;
  }

  get world(): Entity {
    return this.game.worldspawn;
  }

  /** How far the body could move. `from` is where it is, or a place close by. */
  move(body: Entity, from: Vector, to: Vector, box = body.box): Sweep {
    this.mind(body, body.solid === "box" ? BODIES : MODELS);
    return this.portalSweep.run(from, to, box, STOPS_BODIES, body === this.moving ? this.anchor : body.origin);
  }

  shoot(shooter: Entity | null, from: Vector, to: Vector): Sweep {
    this.mind(shooter, TARGETS);
    return this.portalSweep.run(from, to, POINT, STOPS_SIGHT);
  }

  /** For a game's own code, which may keep the answer. Its places are where they really are. */
  trace(from: Point, to: Point, { box, ignore = null, as = "shot" }: TraceOptions = {}): Trace {
    const size = box ? [...box.min, ...box.max] : POINT;
    if (!Number.isFinite(from[0] + from[1] + from[2] + to[0] + to[1] + to[2])) {
      throw new TypeError("a trace must go from [x, y, z] to [x, y, z], in finite numbers");
    }
    this.mind(ignore, TRACES[as].rank);
    const { fraction, end, normal, contents, startsInside } = this.portalSweep.run(from, to, size, TRACES[as].stops);
    const passage = this.crossings > 0 ? new Passage().copyFrom(this.passage) : null;
    if (passage) {
      const offset = vec3.set(this.center, (size[0] + size[3]) / 2, (size[1] + size[4]) / 2, 0);
      vec3.subtract(end, passage.pointAcross(end, vec3.add(end, end, offset)), offset);
      passage.directionAcross(normal, normal);
    }
    return {
      fraction,
      end: [end[0], end[1], end[2]],
      normal: [normal[0], normal[1], normal[2]],
      entity: this.hit,
      hitSky: contents === Contents.Sky,
      startsInside,
      passage,
    };
  }

  /** Walls and doors hide things; bodies do not. The line must go through just so many linked portals. */
  canSee(from: Vector, to: Vector, crossings = 0): boolean {
    this.mind(null, MODELS);
    return this.portalSweep.run(from, to, POINT, STOPS_SIGHT).fraction === 1 && this.crossings === crossings;
  }

  /** For a point close to the body, which may be behind an opening. */
  contentsNear(body: Entity, point: Vector): Contents {
    const portal = portalCrossed(this.game.scene.linkedPortals, body.origin, point);
    return contentsAt(this.game.level, portal ? portal.passage.pointAcross(this.center, point) : point);
  }

  /** Whether the body would be inside the map and clear of all brushes there. */
  fits(body: Entity, origin: Vector): boolean {
    this.mind(body, MODELS);
    if (this.portalSweep.run(origin, origin, body.box, STOPS_BODIES).startsInside) return false;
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

  meet(from: Point, to: Point, size: Box, mouth: LinkedPortal | null): Entity | null {
    const { sweep, game, ignored, rank } = this;
    const { solid, broadPhase } = game.roster;
    let hit = sweep.fraction < 1 ? game.worldspawn : null;
    // Most solids are far away, and one axis or two is enough to tell.
    const west = Math.min(from[0], to[0]) + size[0] - TOUCH_GAP;
    const east = Math.max(from[0], to[0]) + size[3] + TOUCH_GAP;
    const south = Math.min(from[1], to[1]) + size[1] - TOUCH_GAP;
    const north = Math.max(from[1], to[1]) + size[4] + TOUCH_GAP;
    const count = broadPhase.find(west, east, south, north);
    for (let index = 0; index < count; index++) {
      const other = solid[broadPhase.found[index]];
      const { origin, box } = other;
      if (origin[0] + box[0] > east || origin[0] + box[3] < west) continue;
      if (origin[1] + box[1] > north || origin[1] + box[4] < south) continue;
      if (other === ignored || rankOf(other.solid) > rank || (mouth && isBehind(other, mouth))) continue;
      if (other.solid === "brushes" ? sweep.againstModel(other.model, origin) : sweep.againstBox(box, origin)) {
        hit = other;
      }
    }

    // A body that is partly through a portal also stands in the way on the side that it has not reached yet.
    const { linkedPortals } = game.scene;
    for (let row = 0; row < linkedPortals.length && rank >= BODIES; row++) {
      const portal = linkedPortals[row];
      const { bounds, partner } = portal;
      if (bounds[0] > east + PROTRUSION || bounds[3] < west - PROTRUSION) continue;
      if (bounds[1] > north + PROTRUSION || bounds[4] < south - PROTRUSION) continue;
      for (let index = 0; partner && portal.isOpen && portal.heightOf(from) >= 0 && index < solid.length; index++) {
        const other = solid[index];
        if (other.solid !== "box" || other === ignored || !isAtPortal(other, partner, 0)) continue;
        if (sweep.againstBox(other.box, partner.passage.pointAcross(this.center, other.origin))) hit = other;
      }
    }
    return hit;
  }

  private mind(ignored: object | null, rank: number): void {
    this.ignored = ignored;
    this.rank = rank;
  }
}

function isBehind({ origin, box }: Entity, portal: LinkedPortal): boolean {
  const { normal } = portal;
  let height = portal.heightOf(origin);
  for (let axis = 0; axis < 3; axis++) height += normal[axis] * box[normal[axis] > 0 ? axis + 3 : axis];
  return height < TOUCH_GAP / 2;
}
