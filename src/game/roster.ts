import type { Entity } from "./entity.ts";
import { BroadPhase } from "./motion/broad-phase.ts";

const stepEntity = (entity: Entity) => entity.step();

/**
 * The game's entities, with short lists for the loops that want only some. The lists are renewed between steps.
 * Loops over them count with an index: until it is fully optimised, `for...of` makes an object for every item.
 */
export class Roster {
  readonly all: Entity[] = [];
  readonly solid: Entity[] = [];
  readonly movable: Entity[] = [];
  readonly touchable: Entity[] = [];
  readonly touching: Entity[] = [];
  readonly broadPhase = new BroadPhase(this.solid);

  /** Overwrites the lists in place: emptying them first would give up their memory. */
  renew(): void {
    this.broadPhase.end();
    let count = 0;
    let solid = 0;
    let movable = 0;
    let touchable = 0;
    let touching = 0;
    for (let index = 0; index < this.all.length; index++) {
      const entity = this.all[index];
      if (entity.removed) continue;
      this.all[count++] = entity;
      if (entity.solid !== "none") this.solid[solid++] = entity;
      if (entity.movable) this.movable[movable++] = entity;
      if (entity.type.touch) this.touchable[touchable++] = entity;
      if (entity.touches) this.touching[touching++] = entity;
    }
    this.all.length = count;
    this.solid.length = solid;
    this.movable.length = movable;
    this.touchable.length = touchable;
    this.touching.length = touching;
  }

  /** Those that are added on the way are stepped too. */
  stepAll(): void {
    this.broadPhase.begin();
    for (let index = 0, row = 0; index < this.all.length; index++) {
      const entity = this.all[index];
      // Most entities are waiting for something, and this is quicker than a call.
      const hasStep = !entity.sleeping && entity.type.step !== undefined;
      const isBusy = hasStep || entity.physics !== "none" || entity.timers.length > 0 || entity.attachment !== null;
      if (isBusy) entity.game.attempt(stepEntity, entity);
      // Both lists are in one order.
      if (row >= this.solid.length || this.solid[row] !== entity) continue;
      if (isBusy) this.broadPhase.add(row);
      row++;
    }
  }

  /** Written out, since this runs for every entity in every step. */
  rememberPlaces(): void {
    for (let index = 0; index < this.all.length; index++) {
      const { origin, previousOrigin, angles, previousAngles } = this.all[index];
      previousOrigin[0] = origin[0];
      previousOrigin[1] = origin[1];
      previousOrigin[2] = origin[2];
      previousAngles[0] = angles[0];
      previousAngles[1] = angles[1];
      previousAngles[2] = angles[2];
    }
  }
}
