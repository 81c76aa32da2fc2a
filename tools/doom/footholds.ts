// The places that a player can get to in a level as it stands, found by sweeping the game's own box from cell to
// cell of a grid. It steps up and drops as Doom's player does, and runs over gaps, but never jumps up.
import type { Entity } from "../../src/game/entity.ts";
import type { Game } from "../../src/game/game.ts";
import { type Vector, vector } from "../../src/world/vector.ts";

const CELL = 16;
/** The cells are listed in squares of this many units. */
const BLOCK = 64;
const WAYS = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
];
/** Sideways, to line up with a narrow opening. */
const NUDGES = [0, 8, -8];
/** Units across a gap. A running jump covers 216. */
const LEAPS = [64, 96, 128, 160, 192, 208];
const DEEPEST = 4096;

export interface Foothold {
  readonly x: number;
  readonly y: number;
  /** Of the player's origin, above the ground's. */
  readonly lift: number;
  readonly ground: Entity;
}

export function originAt({ x, y, lift, ground }: Foothold): Vector {
  return vector(x, y, ground.origin[2] + lift);
}

export class Footholds {
  private readonly known = new Set<string>();
  private readonly blocks = new Map<string, Foothold[]>();

  constructor(private readonly game: Game) {}

  get count(): number {
    return this.known.size;
  }

  within(west: number, south: number, east: number, north: number): Foothold[] {
    const found: Foothold[] = [];
    for (let j = Math.floor(south / BLOCK); j <= north / BLOCK; j++) {
      for (let i = Math.floor(west / BLOCK); i <= east / BLOCK; i++)
        found.push(...(this.blocks.get(`${i} ${j}`) ?? []));
    }
    return found.filter(({ x, y }) => x >= west && x <= east && y >= south && y <= north);
  }

  /** Adds all that can be reached from these origins. */
  spread(origins: readonly Vector[]): void {
    const { collision, player } = this.game;
    const pending = origins.filter((origin) => collision.fits(player.entity, origin));
    for (const origin of [...pending]) this.land(origin, pending);
    for (let from = pending.pop(); from; from = pending.pop()) {
      const raised = this.move(from, 0, 0, this.game.rules.stepHeight + 0.1);
      for (const [x, y] of WAYS) {
        for (const nudge of NUDGES) {
          const start = nudge === 0 ? raised : this.move(raised, -y * nudge, x * nudge, 0);
          // Under a low lintel there is room only at the height of the floor.
          const end = this.stride(start, CELL * x, CELL * y) ?? this.strideLow(start, from[2], CELL * x, CELL * y);
          if (!end) continue;
          if (this.land(end, pending) < from[2] - this.game.rules.stepHeight) this.leap(start, x, y, pending);
          break;
        }
      }
    }
  }

  private strideLow([x, y, top]: Vector, bottom: number, alongX: number, alongY: number): Vector | undefined {
    for (let z = bottom; z < top; z += 8) {
      const end = this.stride(vector(x, y, z), alongX, alongY);
      if (end) return end;
    }
    return undefined;
  }

  private leap(start: Vector, x: number, y: number, pending: Vector[]): void {
    for (const slant of [0, 0.4, -0.4, 1, -1]) {
      const size = Math.hypot(1, slant);
      for (const length of LEAPS) {
        const end = this.stride(start, (length * (x - y * slant)) / size, (length * (y + x * slant)) / size);
        if (!end) break;
        this.land(end, pending);
      }
    }
  }

  private stride(from: Vector, x: number, y: number): Vector | undefined {
    const end = this.move(from, x, y, 0);
    return this.game.collision.sweep.fraction === 1 ? end : undefined;
  }

  private move(from: Vector, x: number, y: number, z: number): Vector {
    const { collision, player } = this.game;
    return collision.move(player.entity, from, vector(from[0] + x, from[1] + y, from[2] + z)).end.slice();
  }

  /** Returns the height at which it lands. */
  private land(above: Vector, pending: Vector[]): number {
    const end = this.move(above, 0, 0, -DEEPEST);
    const ground = this.game.collision.hit ?? this.game.worldspawn;
    const [x, y, lift] = [end[0], end[1], end[2] - ground.origin[2]];
    const key = `${Math.round(x / CELL)} ${Math.round(y / CELL)} ${Math.round(lift)} ${ground.model}`;
    if (!this.known.has(key)) {
      this.known.add(key);
      const block = `${Math.floor(x / BLOCK)} ${Math.floor(y / BLOCK)}`;
      if (!this.blocks.get(block)?.push({ x, y, lift, ground })) this.blocks.set(block, [{ x, y, lift, ground }]);
      pending.push(end);
    }
    return end[2];
  }
}
