import { vec3 } from "gl-matrix";
import { type Entity, Solid } from "./entity.ts";

/** The game's entities, with short lists for the loops that want only some. The lists are renewed between steps. */
export class Roster {
  readonly all: Entity[] = [];
  readonly solid: Entity[] = [];
  readonly movable: Entity[] = [];
  readonly touchable: Entity[] = [];
  readonly touching: Entity[] = [];

  renew(): void {
    const { all } = this;
    select(all, all, isPresent);
    select(this.solid, all, isSolid);
    select(this.movable, all, isMovable);
    select(this.touchable, all, isTouchable);
    select(this.touching, all, isTouching);
  }

  rememberPlaces(): void {
    for (const entity of this.all) {
      vec3.copy(entity.previousOrigin, entity.origin);
      vec3.copy(entity.previousAngles, entity.angles);
    }
  }
}

const isPresent = (entity: Entity) => !entity.removed;
const isSolid = (entity: Entity) => entity.solid !== Solid.None;
const isMovable = (entity: Entity) => entity.movable;
const isTouchable = (entity: Entity) => entity.onTouch !== null;
const isTouching = (entity: Entity) => entity.touches;

function select(dst: Entity[], entities: readonly Entity[], test: (entity: Entity) => boolean): void {
  let count = 0;
  for (const entity of entities) if (test(entity)) dst[count++] = entity;
  dst.length = count;
}
