// The tour slides doors itself, so that locks, triggers and delays have no say in it. The game sees where they stand,
// and opens and closes their portals as it always does.
import { vec3 } from "gl-matrix";
import { funcDoor } from "../../game/entities/func-door.ts";
import type { Entity } from "../../game/entity.ts";
import type { Game } from "../../game/game.ts";
import { clampToBounds, type Vector, vector } from "../../world/vector.ts";

const SLIDING_SECONDS = 0.8;

export interface Panel {
  readonly entity: Entity;
  /** Panels of one door share it. */
  readonly first: Entity | null;
  readonly shutAt: Vector;
  readonly openAt: Vector;
  /** While it is shut. */
  readonly bounds: Float64Array;
  /** From 0, shut, to 1. */
  openness: number;
}

export class Doors {
  private readonly panels: readonly Panel[];
  private wanted: readonly Panel[] = [];
  private readonly nearest = vector();

  constructor(game: Game) {
    this.panels = game.entities.flatMap((entity) => {
      if (!entity.is(funcDoor) || entity.flags.startsOpen) return [];
      const { first, start, end } = entity.state;
      const bounds = entity.box.map((edge, at) => edge + start[at % 3]);
      return { entity, first, shutAt: start, openAt: end, bounds, openness: 0 };
    });
  }

  /** All the panels of each door that comes so near to a point. */
  within(units: number, point: Vector): Panel[] {
    const near = this.panels.filter((panel) => this.distanceTo(panel, point) <= units);
    return this.panels.filter(({ first }) => near.some((panel) => panel.first === first));
  }

  nearestTo(point: Vector): Panel[] {
    const least = this.panels.reduce((units, panel) => Math.min(units, this.distanceTo(panel, point)), Infinity);
    return this.within(least, point);
  }

  /** The others shut. */
  open(panels: readonly Panel[]): void {
    this.wanted = panels;
  }

  areShut(panels: readonly Panel[]): boolean {
    return panels.every(({ openness }) => openness === 0);
  }

  advance(seconds: number): void {
    for (const panel of this.panels) {
      const change = (this.wanted.includes(panel) ? seconds : -seconds) / SLIDING_SECONDS;
      const openness = Math.max(0, Math.min(1, panel.openness + change));
      if (openness === panel.openness) continue;
      panel.openness = openness;
      panel.entity.placeAt(vec3.lerp(this.nearest, panel.shutAt, panel.openAt, openness));
    }
  }

  private distanceTo({ bounds }: Panel, point: Vector): number {
    clampToBounds(this.nearest, point, bounds);
    return vec3.distance(this.nearest, point);
  }
}
