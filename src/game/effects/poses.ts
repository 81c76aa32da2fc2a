import { STEP } from "../command.ts";
import type { Entity } from "../entity.ts";

/** Seconds to ease into a held pose. */
const EASING = 0.12;

/** Animates an entity's mesh by the names of its poses. A pose that the mesh lacks is shown as its first. */
export class Poses {
  constructor(private readonly entity: Entity) {}

  /** `phase` counts whole rounds of the poses. */
  loop(names: readonly string[], phase: number): void {
    const { instance } = this.entity;
    if (!instance) return;
    const position = phase * names.length;
    const index = Math.floor(position);
    instance.pose = this.find(names[index % names.length]);
    instance.nextPose = this.find(names[(index + 1) % names.length]);
    instance.blend = position - index;
  }

  /** Call in every step, to ease into the pose and stay there. */
  hold(name: string, seconds = EASING): void {
    const { instance } = this.entity;
    if (!instance) return;
    const pose = this.find(name);
    if (instance.nextPose !== pose) {
      if (instance.blend > 0.5) instance.pose = instance.nextPose;
      instance.nextPose = pose;
      instance.blend = 0;
    }
    instance.blend = Math.min(instance.blend + STEP / seconds, 1);
  }

  private find(name: string): number {
    const { instance, game } = this.entity;
    return instance ? Math.max(game.level.meshes[instance.asset].poses.indexOf(name), 0) : 0;
  }
}
