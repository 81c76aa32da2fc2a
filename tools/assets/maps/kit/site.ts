import { wrap } from "../../numbers.ts";
import { type Brush, boxCorners, type Finish, hull, type Point } from "./brush.ts";
import type { Keys, Layer } from "./plan.ts";

export const [EAST, NORTH, WEST, SOUTH] = [0, 90, 180, 270];
export const COMPASS = [EAST, NORTH, WEST, SOUTH];

export type Pair = readonly [number, number];
export type Range = readonly [from: number, to: number];

type Coat = string | Finish;

/** `front` covers the sides that face along x, either way; `bottom` all that overhang. */
export type Skin = Coat | { readonly side: Coat; readonly front?: Coat; readonly top?: Coat; readonly bottom?: Coat };

/** `back` is the wall at least x. */
export interface Lining {
  readonly wall: string;
  readonly floor?: string;
  readonly ceiling?: string;
  readonly back?: string;
}

/** The corners of an octagon, `radius` from its centre to each edge. Any two have parallel edges. */
export function octagon(radius: number, z: number): Point[] {
  const half = Math.round(radius * Math.tan(Math.PI / 8));
  return [-1, 1].flatMap((x) =>
    [-1, 1].flatMap((y): Point[] => [
      [x * radius, y * half, z],
      [x * half, y * radius, z],
    ]),
  );
}

export function polar(radius: number, degrees: number, z: number): Point {
  const angle = (degrees * Math.PI) / 180;
  return [radius * Math.cos(angle), radius * Math.sin(angle), z];
}

/**
 * A place to build, with axes of its own: x forwards, y to the left, z up. What stands against a wall has the wall
 * at x = 0. The brushes of one site make one entity, and so one object in the editor.
 */
export class Site {
  private brushes?: Brush[];

  constructor(
    readonly layer: Layer,
    private readonly origin: Point = [0, 0, 0],
    private readonly yaw = 0,
    private readonly keys: Keys = { classname: "func_detail", _world_units_per_luxel: 24 },
  ) {}

  at(x: number, y: number, z = 0, turn = 0): Site {
    return new Site(this.layer, this.place([x, y, z]), this.heading(turn), this.keys);
  }

  turned(turn: number): Site {
    return this.at(0, 0, 0, turn);
  }

  /** The same place, for an object of its own. */
  apart(): Site {
    return this.at(0, 0);
  }

  /** The same place, for the brushes of an entity of another class. */
  as(classname: string, keys: Keys = {}): Site {
    return new Site(this.layer, this.origin, this.yaw, { classname, ...keys });
  }

  /** The same place, for broad details that show shadows. Others get half the luxels each way, to keep the level small. */
  sharp(): Site {
    return this.as("func_detail");
  }

  /** The same place, for brushes of the world itself, such as liquids. */
  structural(): Site {
    const site = this.apart();
    site.brushes = this.layer.structure;
    return site;
  }

  /** A direction of this site, as the map has it. */
  heading(turn: number): number {
    return wrap(this.yaw + turn, 360);
  }

  /** A point of this site, as the map has it. */
  place([x, y, z]: Point): Point {
    const [cosine, sine] = polar(1, this.yaw, 0);
    // Halves round away from zero, so that what is symmetrical stays so.
    const whole = (value: number) => Math.sign(value) * Math.round(Math.abs(value) + 1e-6);
    return [
      this.origin[0] + whole(x * cosine - y * sine),
      this.origin[1] + whole(x * sine + y * cosine),
      this.origin[2] + whole(z),
    ];
  }

  /** Hollows out a box. Leave 32 units between rooms that are not to meet. */
  room(from: Point, to: Point, { wall, floor = wall, ceiling = wall, back = wall }: Lining): void {
    const [a, b] = [this.place(from), this.place(to)];
    const walls = [EAST, WEST, NORTH, SOUTH].map((facing) => (facing === this.yaw ? back : wall));
    this.layer.rooms.push({
      least: [Math.min(a[0], b[0]), Math.min(a[1], b[1]), Math.min(a[2], b[2])],
      most: [Math.max(a[0], b[0]), Math.max(a[1], b[1]), Math.max(a[2], b[2])],
      linings: [...walls, floor, ceiling],
      structure: this.layer.structure,
    });
  }

  solid(points: readonly Point[], skin: Skin): this {
    if (!this.brushes) {
      this.brushes = [];
      this.layer.entities.push({ keys: this.keys, brushes: this.brushes });
    }
    const distinct = new Map(points.map((point) => [this.place(point).join(), this.place(point)]));
    this.brushes.push(hull([...distinct.values()]).map((bare) => ({ ...bare, ...this.finish(skin, bare.normal) })));
    return this;
  }

  box(from: Point, to: Point, skin: Skin): this {
    return this.solid(boxCorners(from, to), skin);
  }

  /** A box round the z axis. */
  post(radius: number, bottom: number, top: number, skin: Skin): this {
    return this.box([-radius, -radius, bottom], [radius, radius, top], skin);
  }

  /** An octagonal prism round the z axis, which tapers if it is given a second radius. */
  drum(radius: number, bottom: number, top: number, skin: Skin, topRadius = radius): this {
    return this.solid([...octagon(radius, bottom), ...octagon(topRadius, top)], skin);
  }

  /** Sweeps a convex outline in y and z along x. */
  extrude([from, to]: Range, skin: Skin, ...outline: Pair[]): this {
    return this.solid(
      outline.flatMap(([y, z]): Point[] => [
        [from, y, z],
        [to, y, z],
      ]),
      skin,
    );
  }

  /** Sweeps a convex outline in x and y up z. */
  prism([bottom, top]: Range, skin: Skin, ...outline: Pair[]): this {
    return this.solid(
      outline.flatMap(([x, y]): Point[] => [
        [x, y, bottom],
        [x, y, top],
      ]),
      skin,
    );
  }

  /** A point entity. An `angle` that is a number turns with the site. */
  put(classname: string, point: Point, keys: Keys = {}): this {
    const turned: Keys = typeof keys.angle === "number" ? { angle: this.heading(keys.angle) } : {};
    this.layer.entities.push({
      keys: { classname, origin: this.place(point).join(" "), ...keys, ...turned },
      brushes: [],
    });
    return this;
  }

  private finish(skin: Skin, normal: Point): Finish {
    if (typeof skin === "string") return { texture: skin };
    if ("texture" in skin) return { ...skin, frame: skin.frame?.map((point) => this.place(point)) };
    const [cosine, sine] = polar(1, this.yaw, 0);
    const isFront = Math.abs(normal[0] * cosine + normal[1] * sine) > 0.99;
    const coat = normal[2] > 0.5 ? skin.top : normal[2] < -0.01 ? skin.bottom : isFront ? skin.front : undefined;
    return this.finish(coat ?? skin.side, normal);
  }
}

/** Builds an area in a layer of its own. */
export function area(name: string, build: (site: Site) => void): Layer {
  const layer = { name, rooms: [], structure: [], entities: [] };
  build(new Site(layer));
  return layer;
}
