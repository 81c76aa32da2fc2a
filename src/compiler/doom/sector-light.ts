// A sector's light level, as the light of the sides that face it. Doom also dims with distance, which a lightmap
// cannot, so each level gets the brightness that it has a few paces away.

import type { Sector } from "../../formats/doom/level.ts";
import { LIGHT_ONE } from "../../level/constants.ts";
import { packSideLight } from "../given-light/sides.ts";
import type { Movers } from "./movers.ts";
import type { Ray } from "./outline.ts";
import { flickerOf } from "./sector-types.ts";

/** Doom's walls that run north are a step brighter, and those that run east a step darker. */
const CONTRAST = 12;

export function luxelOf(level: number): number {
  return Math.max(1, Math.round(LIGHT_ONE * Math.min(1.3 * (Math.max(level, 0) / 255) ** 1.35, 1.05)));
}

export class SectorLight {
  /** A light that moves swings between its own level and that of its darkest neighbour. */
  private readonly darkest = new Map<Sector, number>();

  constructor(sectors: readonly Sector[], movers: Movers) {
    for (const sector of sectors.filter((each) => flickerOf(each))) {
      this.darkest.set(
        sector,
        movers.neighbours(sector).reduce((least, { light }) => Math.min(least, light), sector.light),
      );
    }
  }

  onFlat(sector: Sector, shift = 0): number {
    const flicker = flickerOf(sector);
    const steady = luxelOf((this.darkest.get(sector) ?? sector.light) + shift);
    const varying = Math.round((luxelOf(sector.light + shift) - steady) / (flicker?.peak ?? 1));
    return packSideLight({ steady, varying, style: flicker?.style ?? 0 });
  }

  onWall(sector: Sector, { from, to }: Ray): number {
    return this.onFlat(sector, from.x === to.x ? CONTRAST : from.y === to.y ? -CONTRAST : 0);
  }
}
