// Raises subsectors into brushes. One in a sector gives a brush from the bottom of the level up to its floor, and one
// from its ceiling to the top; one between rooms is solid all the way. Their sides are the lower, upper and middle
// walls of the sectors next to them. A floor or ceiling that moves is an entity, in a recess that is deep enough for it.
import type { Sector } from "../../formats/doom/level.ts";
import type { Part } from "./line-specials.ts";
import { type Finish, flatFinish, type Prism, plainPrism, wallFinish } from "./map-text.ts";
import { type Movers, moves, type Slab } from "./movers.ts";
import { type Outline, rectangle, splitOutline, squareTo } from "./outline.ts";
import type { SectorLight } from "./sector-light.ts";
import { type Border, bordersOf, type Subsector, type Subsectors } from "./subsectors.ts";
import { type Wall, type WallPainter, type WallPart, wallOf } from "./walls.ts";

/** Of the level's base, lid and rim. */
const THICKNESS = 16;
/** Units between a mover at its furthest and the end of its recess. */
const RECESS = 8;

type Seen = Border & { readonly wall: Wall };

export class SectorBrushes {
  readonly world: Prism[] = [];
  /** Seen, but not felt. */
  readonly illusions: Prism[] = [];
  readonly moving = new Map<Slab, Prism[]>();
  private readonly bottom: number;
  private readonly top: number;
  /** By sector number: where the world's own floor and ceiling are. */
  private readonly fixed: Record<Part, number[]>;

  constructor(
    plan: Subsectors,
    sectors: readonly Sector[],
    private readonly movers: Movers,
    private readonly painter: WallPainter,
    private readonly light: SectorLight,
  ) {
    const heightsOf = (part: Part) => sectors.map((sector) => this.fixedHeight(movers.slab(sector, part)));
    this.fixed = { floor: heightsOf("floor"), ceiling: heightsOf("ceiling") };
    // A floor that moves may start above its own ceiling, and there are entities up there with it.
    const heights = this.fixed.floor.concat(
      this.fixed.ceiling,
      sectors.flatMap(({ floor, ceiling }) => [floor, ceiling]),
    );
    this.bottom = heights.reduce((a, b) => Math.min(a, b)) - THICKNESS;
    this.top = heights.reduce((a, b) => Math.max(a, b)) + THICKNESS;
    for (const subsector of plan.subsectors) {
      if (!subsector.sector) this.addWall(subsector.outline);
      else
        for (const part of ["floor", "ceiling"] as const) this.addSlab(subsector, movers.slab(subsector.sector, part));
    }
    this.addShell(plan.box);
  }

  /** A mover is the whole wall that its neighbours see, so its recess reaches past all of them. */
  private fixedHeight(slab: Slab): number {
    if (!moves(slab)) return slab.height;
    const around = this.movers.neighbours(slab.sector).map((sector) => this.movers.slab(sector, slab.part));
    return slab.part === "floor"
      ? around.reduce((least, { lowest }) => Math.min(least, lowest), slab.lowest) - RECESS
      : around.reduce((most, { highest }) => Math.max(most, highest), slab.highest) + RECESS;
  }

  private addWall(outline: Outline): void {
    for (const { piece, walls } of this.cutByWalls(outline, "middle", () => true)) {
      const spare = walls.find(Boolean);
      const hidden = flatFinish(spare?.texture ?? "skip", spare?.light);
      this.world.push({
        outline: piece,
        bottom: this.bottom,
        top: this.top,
        below: hidden,
        above: hidden,
        walls: fillIn(piece, walls, hidden),
      });
    }
  }

  private addSlab({ outline, disguise }: Subsector, slab: Slab): void {
    const { sector, part } = slab;
    const isFloor = part === "floor";
    const shown = disguise && !moves(slab) ? disguise : sector;
    const flat = flatFinish(this.painter.flat(shown[`${part}Flat`], slab.becomes), this.light.onFlat(shown));
    const prismsOf = (from: number, to: number, shows: (other: Slab) => boolean): Prism[] => {
      const isSeen = ({ side, beyond }: Wall) =>
        beyond !== undefined && side.sector !== sector && shows(this.movers.slab(side.sector, part));
      return this.cutByWalls(outline, isFloor ? "lower" : "upper", isSeen).map(({ piece, walls }) => {
        const [bottom, top] = [Math.min(from, to), Math.max(from, to)];
        return { outline: piece, bottom, top, below: flat, above: flat, walls: fillIn(piece, walls, flat) };
      });
    };
    const isExposedTo = (other: Slab) => (isFloor ? slab.highest > other.lowest : slab.lowest < other.highest);
    const fixed = this.fixed[part][sector.number];
    const end = isFloor ? this.bottom : this.top;

    if (moves(slab)) {
      const travel = slab.height - (isFloor ? slab.highest : slab.lowest);
      const prisms = this.moving.get(slab) ?? [];
      this.moving.set(slab, prisms);
      prisms.push(...prismsOf(slab.height, fixed + travel, isExposedTo));
      this.world.push(...prismsOf(fixed, end, () => false));
    } else if (isFloor && shown.floor > fixed) {
      // Deep water: the player sinks through the floor that is drawn.
      this.world.push(...prismsOf(fixed, end, isExposedTo));
      this.illusions.push({ ...plainPrism(outline, shown.floor - 1, shown.floor, "skip"), above: flat });
    } else if (isFloor && shown.floor < fixed) {
      // An unseen bridge.
      this.world.push(...prismsOf(shown.floor, end, isExposedTo), plainPrism(outline, shown.floor, fixed, "clip"));
    } else this.world.push(...prismsOf(fixed, end, isExposedTo));
  }

  /** A side of a brush has one texture, so an outline is cut wherever one wall that is seen gives way to another. */
  private cutByWalls(outline: Outline, part: WallPart, isSeen: (wall: Wall) => boolean) {
    const done: { piece: Outline; walls: (Finish | undefined)[] }[] = [];
    const pending = [outline];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const piece = next;
      const seen = piece.map((_, edge) =>
        bordersOf(piece, edge).flatMap((border): Seen[] => {
          const wall = wallOf(border.line, !border.facesIn);
          return wall && isSeen(wall) ? [{ ...border, wall }] : [];
        }),
      );
      const parts = splitAtJoint(piece, seen);
      if (parts) pending.push(...parts);
      else {
        const longest = seen.map((all) => all.sort((a, b) => b.last - b.first - (a.last - a.first)).at(0));
        done.push({ piece, walls: longest.map((border) => border && this.painter.finish(border.wall, part)) });
      }
    }
    return done;
  }

  /** It seals what an unclosed sector leaves open, and spares the compiler the outer ends of all other brushes. */
  private addShell([west, south, east, north]: Subsectors["box"]): void {
    const [low, high] = [this.bottom - THICKNESS, this.top + THICKNESS];
    const [left, near, right, far] = [west - THICKNESS, south - THICKNESS, east + THICKNESS, north + THICKNESS];
    const whole = rectangle(left, near, right, far);
    const rim = [
      rectangle(left, near, west, far),
      rectangle(east, near, right, far),
      rectangle(west, near, east, south),
      rectangle(west, north, east, far),
    ];
    this.world.push(plainPrism(whole, low, this.bottom, "skip"), plainPrism(whole, this.top, high, "skip"));
    this.world.push(...rim.map((outline) => plainPrism(outline, this.bottom, this.top, "skip")));
  }
}

function splitAtJoint(outline: Outline, seen: readonly Seen[][]): Outline[] | undefined {
  for (const borders of seen) {
    // Walls run against the edge, since they are seen from outside.
    for (const { wall } of borders.slice(0, -1)) {
      const parts = splitOutline(outline, squareTo(wall, wall.from));
      if (parts) return parts;
    }
  }
  return undefined;
}

/** Sides that no line accounts for are painted too: in a faulty level some of them show. */
function fillIn(outline: Outline, walls: readonly (Finish | undefined)[], { texture, light }: Finish): Finish[] {
  return walls.map((wall, edge) => wall ?? wallFinish(texture, outline[edge].cut, light));
}
