// The game's decals. Those of the map last as long as their entities. Of the others, the oldest makes way for the newest.
import { vec3 } from "gl-matrix";
import { MAX_DECALS } from "../../level/effects.ts";
import { NONE } from "../../level/tables.ts";
import { indexOfName } from "../../world/assets.ts";
import { anglesToAxes } from "../../world/camera.ts";
import type { Decal } from "../../world/decal.ts";
import type { Scene } from "../../world/scene.ts";
import { type Vector, vector } from "../../world/vector.ts";
import { cosine, sine } from "../angles.ts";
import type { Point } from "../contract/entity.ts";
import type { DecalOptions } from "../contract/world.ts";
import type { Entity } from "../entity.ts";

/** As it is saved. The sprite goes by its name, since the level's rows change when it is compiled with other assets. */
export interface PlacedDecal extends Omit<Decal, "sprite"> {
  readonly sprite: string;
  readonly owner: Entity | null;
}

export class Decals {
  /** The oldest first. It is replaced and never changed, which is how `present` knows of a change. */
  placed: readonly PlacedDecal[] = [];
  private shown = this.placed;

  constructor(
    private readonly scene: Scene,
    private readonly limit: number,
  ) {}

  /** Returns whether it was added. With an `owner` it lasts until that is removed, however many others are added. */
  add(name: string, point: Point, facing: Point, options: DecalOptions = {}, owner: Entity | null = null): boolean {
    const { scale = 1, angle = 0, opacity = 1 } = options;
    const on = options.on as Entity | null | undefined;
    const limit = owner ? MAX_DECALS : Math.min(Math.floor(this.limit), MAX_DECALS);
    const isSound = [...point, ...facing, scale, angle, opacity].every((part) => Math.abs(part) < 1e9);
    const isOnFaces = !on || on.model !== NONE;
    const isSeen = isSound && isOnFaces && scale > 0 && opacity > 0 && vec3.length(facing) > 0 && limit > 0;
    if (!isSeen || indexOfName(this.scene.level.sprites, name) === NONE) return false;

    const origin = vector(point[0], point[1], point[2]);
    const normal = vector(facing[0], facing[1], facing[2]);
    vec3.normalize(normal, normal);
    const up = upOf(normal, angle);
    if (on) toModelSpace(on, origin, normal, up);
    const model = on?.model ?? 0;
    const decal = {
      sprite: name.toLowerCase(),
      model,
      origin,
      normal,
      up,
      scale,
      opacity: Math.min(opacity, 1),
      owner,
    };
    const alike = this.placed.filter((other) => !other.owner === !owner);
    const oldest = alike.length >= limit ? alike[0] : undefined;
    this.placed = [...this.placed.filter((other) => other !== oldest), decal];
    return true;
  }

  /** Called as any entity is removed. */
  forget(entity: Entity): void {
    if (this.placed.some(({ owner }) => owner === entity))
      this.placed = this.placed.filter(({ owner }) => owner !== entity);
  }

  present(): void {
    if (this.shown === this.placed) return;
    this.shown = this.placed;
    const { decals, level } = this.scene;
    decals.length = 0;
    for (const decal of this.placed) {
      const sprite = indexOfName(level.sprites, decal.sprite);
      if (sprite !== NONE && decal.model < level.models.count) decals.push({ ...decal, sprite });
    }
  }
}

/** A picture's top is up a wall, and along +X on a floor or a ceiling, until it is turned anticlockwise by `degrees`. */
function upOf(normal: Vector, degrees: number): Vector {
  const [right, up] = [vector(), vector()];
  vec3.normalize(right, vec3.cross(right, Math.abs(normal[2]) > 0.99 ? [1, 0, 0] : [0, 0, 1], normal));
  vec3.scale(up, vec3.cross(up, normal, right), cosine(degrees));
  vec3.scaleAndAdd(up, up, right, -sine(degrees));
  return up;
}

function toModelSpace(entity: Entity, origin: Vector, ...directions: Vector[]): void {
  const axes = new Float64Array(9);
  anglesToAxes(axes, entity.angles);
  const [forward, right, up] = [0, 3, 6].map((at) => axes.subarray(at, at + 3));
  vec3.subtract(origin, origin, entity.origin);
  for (const one of [origin, ...directions])
    one.set([vec3.dot(one, forward), -vec3.dot(one, right), vec3.dot(one, up)]);
}
