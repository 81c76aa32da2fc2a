import { STEP } from "../command.ts";
import type { Entity } from "../entity.ts";

/** Seconds to ease into a held pose. */
const EASING = 0.12;

/** Animates an entity's mesh by the names of its poses. A pose that the mesh lacks is shown as its first. */
export class Poses {
  constructor(private readonly entity: Entity) {}

  /** `phase` counts whole rounds of the poses. */
  loop(names: readonly string[], phase: number): void {
    const { figure } = this.entity;
    if (!figure) return;
    const position = phase * names.length;
    const index = Math.floor(position);
    figure.pose = this.find(names[index % names.length]);
    figure.nextPose = this.find(names[(index + 1) % names.length]);
    figure.blend = position - index;
  }

  /** Call in every step, to ease into the pose and stay there. */
  hold(name: string, seconds = EASING): void {
    const { figure } = this.entity;
    if (!figure) return;
    const pose = this.find(name);
    if (figure.nextPose !== pose) {
      if (figure.blend > 0.5) figure.pose = figure.nextPose;
      figure.nextPose = pose;
      figure.blend = 0;
    }
    figure.blend = Math.min(figure.blend + STEP / seconds, 1);
  }

  private find(name: string): number {
    const { figure, game } = this.entity;
    return figure ? Math.max(game.level.meshes[figure.asset].poses.indexOf(name), 0) : 0;
  }
}
