// How Doom hangs a texture on a line: from the line's start across, and down from a height that pegging decides.
import { type Line, LineFlag, type LineSide, type Sector, SKY_FLAT } from "../../formats/doom/level.ts";
import type { Graphics, WallArt } from "./graphics.ts";
import type { Finish } from "./map-text.ts";
import { lengthOf, type Ray } from "./outline.ts";
import type { SectorLight } from "./sector-light.ts";

export type WallPart = "upper" | "middle" | "lower";

/** One side of a line, running from left to right as seen from its sector. */
export interface Wall extends Ray {
  readonly line: Line;
  readonly side: LineSide;
  /** The sector beyond it. */
  readonly beyond?: Sector;
}

export function wallOf(line: Line, isFront: boolean): Wall | undefined {
  const [side, other] = isFront ? [line.front, line.back] : [line.back, line.front];
  const [from, to] = isFront ? [line.from, line.to] : [line.to, line.from];
  return side && { from, to, line, side, beyond: other?.sector };
}

export function hasTexture(name: string): boolean {
  return name !== "-" && name !== "";
}

/** The height of the texture's top row. */
export function topOfTexture({ line, side, beyond }: Wall, part: WallPart, { height }: WallArt): number {
  const { floor, ceiling } = side.sector;
  const other = beyond ?? side.sector;
  const isUnpegged = line.flags & (part === "upper" ? LineFlag.UpperUnpegged : LineFlag.LowerUnpegged);
  const tops = {
    upper: isUnpegged ? ceiling : other.ceiling + height,
    middle: isUnpegged ? Math.max(floor, other.floor) + height : Math.min(ceiling, other.ceiling),
    lower: isUnpegged ? ceiling : other.floor,
  };
  return tops[part] + side.offsetY;
}

export class WallPainter {
  constructor(
    private readonly graphics: Graphics,
    private readonly light: SectorLight,
  ) {}

  finish(wall: Wall, part: WallPart): Finish {
    const { from, to, side, beyond } = wall;
    const image = this.imageOf(wall, part);
    const [x, y] = [(to.x - from.x) / lengthOf(wall), (to.y - from.y) / lengthOf(wall)];
    const s = [x, y, 0, side.offsetX - x * from.x - y * from.y];
    const t = [0, 0, -1, topOfTexture(wall, part, image)];
    // Doom leaves out the wall between two skies, which lets a sky come down to a low wall.
    const isSky = part === "upper" && side.sector.ceilingFlat === SKY_FLAT && beyond?.ceilingFlat === SKY_FLAT;
    if (isSky) return { texture: this.graphics.sky(), s: [x, y, 0, 0], t: [0, 0, -1, 0], light: 0 };
    return { texture: image.texture, s, t, light: this.light.onWall(side.sector, wall) };
  }

  imageOf({ side, beyond }: Wall, part: WallPart): WallArt {
    if (hasTexture(side[part])) return this.graphics.wall(side[part], part === "middle" && beyond !== undefined);
    // Where a texture is left out, Doom lets the flat beside it run on.
    return { texture: this.flat(part === "upper" ? side.sector.ceilingFlat : side.sector.floorFlat), height: 0 };
  }

  flat(name: string, becomes?: string): string {
    return name === SKY_FLAT ? this.graphics.sky() : this.graphics.flat(name, becomes === SKY_FLAT ? name : becomes);
  }
}
