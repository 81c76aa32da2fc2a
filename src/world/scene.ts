// Everything in a level that changes from frame to frame. The game writes it; the renderer and the HUD read it.
import type { Level } from "../level/level.ts";
import { poseInstance } from "./animation.ts";
import { Instance, Shape } from "./instance.ts";
import { Links } from "./links.ts";

export { Instance, Shape };

export const MAX_MOVING_LIGHTS = 16;

/** Fades linearly to nothing at its radius. A colour of 1 shows a texture at its own colour. */
export class MovingLight {
  readonly origin = new Float64Array(3);
  readonly color = new Float64Array(3);
  radius = 0;
}

export class Scene {
  /** In seconds. Drives animated textures, liquids and sky. */
  time = 0;
  /** The present strength of each light style; 1 is as baked. */
  readonly styles = new Float32Array(256).fill(1);
  /** 1 for each portal that a shut door fills. */
  readonly closedPortals: Uint8Array;
  /** The first `lightCount` shine. */
  readonly lights = Array.from({ length: MAX_MOVING_LIGHTS }, () => new MovingLight());
  lightCount = 0;
  /** By id; undefined where an id is free. */
  readonly instances: (Instance | undefined)[] = [];
  readonly links: Links;
  private readonly freeIds: number[] = [];

  constructor(readonly level: Level) {
    this.closedPortals = new Uint8Array(level.portals.count);
    this.links = new Links(level);
  }

  /** The instance is unseen until it is linked. */
  add(shape: Shape, asset: number): Instance {
    const instance = new Instance(this.freeIds.pop() ?? this.instances.length, shape, asset);
    this.instances[instance.id] = instance;
    return instance;
  }

  /** Poses each instance as its animation has it at `time`. */
  animate(): void {
    for (let id = 0; id < this.instances.length; id++) {
      const instance = this.instances[id];
      if (instance?.animation && instance.shape === Shape.Mesh) {
        poseInstance(instance, this.level.meshes[instance.asset], instance.animation, this.time);
      }
    }
  }

  remove(instance: Instance): void {
    if (this.instances[instance.id] !== instance) return;
    this.links.unlink(instance);
    this.instances[instance.id] = undefined;
    this.freeIds.push(instance.id);
  }
}
