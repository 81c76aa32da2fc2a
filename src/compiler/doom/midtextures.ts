// What stands on a line itself: a see-through texture, a bar to movement, the face of a switch, or a wall with no
// thickness. Each is a thin brush behind the line, with one side drawn.
import { type Line, LineFlag } from "../../formats/doom/level.ts";
import { isSwitch } from "./graphics.ts";
import { type Finish, type Prism, plainPrism } from "./map-text.ts";
import { type Movers, moves } from "./movers.ts";
import { between, lengthOf, outlineThrough, type Ray } from "./outline.ts";
import type { Subsectors } from "./subsectors.ts";
import { hasTexture, topOfTexture, type Wall, type WallPainter, wallOf } from "./walls.ts";

const THICKNESS = 0.5;
/** Units by which a switch stands out from its wall. */
const RELIEF = 0.25;
/** Units behind a line at which to ask what is there. */
const JUST_BEHIND = 0.1;

export class Midtextures {
  constructor(
    private readonly plan: Subsectors,
    private readonly movers: Movers,
    private readonly painter: WallPainter,
  ) {}

  /** Between two sectors a middle texture is drawn once, and not repeated to fill the opening. */
  illusionsOn(line: Line): Prism[] {
    return wallsOf(line).flatMap((wall) => {
      if (wall.beyond ? !hasTexture(wall.side.middle) : !this.standsFree(wall)) return [];
      let [bottom, top] = this.openingOf(wall);
      if (wall.beyond) {
        const image = this.painter.imageOf(wall, "middle");
        const hung = topOfTexture(wall, "middle", image);
        [bottom, top] = [Math.max(bottom, hung - image.height), Math.min(top, hung)];
      }
      return top > bottom ? sheet(wall, bottom, top, this.painter.finish(wall, "middle"), 0) : [];
    });
  }

  barsOn(line: Line): Prism[] {
    const [wall] = wallsOf(line);
    const [bottom, top] = this.openingOf(wall);
    const bars = wall.beyond ? line.flags & LineFlag.Impassable : this.standsFree(wall);
    return bars && top > bottom ? [plainPrism(strip(wall, THICKNESS / 2), bottom, top, "clip")] : [];
  }

  /** A copy of the part of the wall that shows a switch, unless that part moves. */
  switchOn(line: Line): Prism[] {
    const wall = wallOf(line, true);
    if (!wall) return [];
    const { side, beyond } = wall;
    const { floor, ceiling } = side.sector;
    const isStill = (part: "floor" | "ceiling") => beyond && !moves(this.movers.slab(beyond, part));
    const parts = [
      { part: "middle", bottom: floor, top: beyond ? floor : ceiling },
      { part: "lower", bottom: floor, top: beyond && isStill("floor") ? Math.min(beyond.floor, ceiling) : floor },
      { part: "upper", bottom: beyond && isStill("ceiling") ? Math.max(beyond.ceiling, floor) : ceiling, top: ceiling },
    ] as const;
    return parts
      .filter(({ part, bottom, top }) => isSwitch(side[part]) && top > bottom)
      .map(({ part, bottom, top }) => sheet(wall, bottom, top, this.painter.finish(wall, part), RELIEF));
  }

  /** Whether a one-sided line has a sector right behind it, in place of solid. */
  private standsFree(wall: Wall): boolean {
    const { from, to } = shifted(wall, -JUST_BEHIND);
    return [0.1, 0.5, 0.9].some((share) => this.plan.sectorAt(between(from, to, share)));
  }

  /** At its widest. */
  private openingOf({ side, beyond = side.sector }: Wall): [bottom: number, top: number] {
    const sectors = [side.sector, beyond];
    return [
      Math.max(...sectors.map((sector) => this.movers.slab(sector, "floor").lowest)),
      Math.min(...sectors.map((sector) => this.movers.slab(sector, "ceiling").highest)),
    ];
  }
}

function wallsOf(line: Line): Wall[] {
  return [wallOf(line, true), wallOf(line, false)].filter((wall) => wall !== undefined);
}

/** Moved so far to its front. */
function shifted(ray: Ray, distance: number): Ray {
  const { from, to } = ray;
  const [x, y] = [to.y - from.y, from.x - to.x].map((part) => (part * distance) / lengthOf(ray));
  return { from: { x: from.x + x, y: from.y + y }, to: { x: to.x + x, y: to.y + y } };
}

/** Its first edge is `relief` in front of the ray. */
function strip(ray: Ray, relief: number) {
  const [front, back] = [shifted(ray, relief), shifted(ray, relief - THICKNESS)];
  return outlineThrough([front.to, front.from, back.from, back.to]);
}

function sheet(wall: Wall, bottom: number, top: number, finish: Finish, relief: number): Prism {
  const prism = plainPrism(strip(wall, relief), bottom, top, "skip");
  return { ...prism, walls: prism.walls.with(0, finish) };
}
