// A portal is closed while every model that helps to fill it stands where the map has it. A model's switchable shadow
// shows for as long, too.
import { vec3 } from "gl-matrix";
import { NONE } from "../level/tables.ts";
import { closePortals } from "../world/doors.ts";
import { type Scene, Shape } from "../world/scene.ts";
import { type Vector, vector } from "../world/vector.ts";
import type { Entity } from "./entity.ts";
import { readVector } from "./keys.ts";

const UNTURNED = vector();

interface Door {
  readonly entity: Entity;
  readonly home: Vector;
  /** The style that holds the light which it blocks, or 0. */
  readonly shadowStyle: number;
}

export class ShutDoors {
  private readonly doors: Door[];
  /** By model. */
  private readonly shut: Uint8Array;

  constructor(
    private readonly scene: Scene,
    entities: readonly Entity[],
  ) {
    const fillers = new Set(scene.level.portalDoors.model);
    this.doors = entities
      .filter(({ model, keys }) => model !== NONE && (fillers.has(model) || keys.switchshadstyle))
      .map((entity) => ({
        entity,
        home: readVector(entity.keys.origin) ?? vector(),
        shadowStyle: Number(entity.keys.switchshadstyle) || 0,
      }));
    this.shut = new Uint8Array(scene.level.models.count);
  }

  step(): void {
    let changed = false;
    for (let index = 0; index < this.doors.length; index++) {
      const { entity, home, shadowStyle } = this.doors[index];
      // A door is drawn up to a step behind, so it must have been home for all of that step.
      const atHome = vec3.exactEquals(entity.origin, home) && vec3.exactEquals(entity.previousOrigin, home);
      const isSeen = entity.instance?.shape === Shape.Model;
      const shut = Number(atHome && isSeen && vec3.exactEquals(entity.angles, UNTURNED));
      if (shut === this.shut[entity.model]) continue;
      changed = true;
      entity.game.styles.set(shadowStyle, shut ? "a" : "m");
      this.shut[entity.model] = shut;
    }
    if (changed) closePortals(this.scene.closedPortals, this.scene.level, this.shut);
  }
}
