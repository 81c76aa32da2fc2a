import { vec3 } from "gl-matrix";
import { type Entity, Solid } from "./entity.ts";

/** The game's entities, with short lists for the loops that want only some. The lists are renewed between steps. */
export class Roster {
  readonly all: Entity[] = [];
  readonly solid: Entity[] = [];
  readonly movable: Entity[] = [];
  readonly touchable: Entity[] = [];
  readonly touching: Entity[] = [];

  /** Overwrites the lists in place: emptying them first would give up their memory. */
  renew(): void {
    let count = 0;
    let solid = 0;
    let movable = 0;
    let touchable = 0;
    let touching = 0;
    for (const entity of this.all) {
      if (entity.removed) continue;
      this.all[count++] = entity;
      if (entity.solid !== Solid.None) this.solid[solid++] = entity;
      if (entity.movable) this.movable[movable++] = entity;
      if (entity.onTouch) this.touchable[touchable++] = entity;
      if (entity.touches) this.touching[touching++] = entity;
    }
    this.all.length = count;
    this.solid.length = solid;
    this.movable.length = movable;
    this.touchable.length = touchable;
    this.touching.length = touching;
  }

  rememberPlaces(): void {
    for (const entity of this.all) {
      vec3.copy(entity.previousOrigin, entity.origin);
      vec3.copy(entity.previousAngles, entity.angles);
    }
  }
}
