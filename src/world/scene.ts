// Everything in a level that changes from frame to frame. The game writes it; the renderer and the HUD read it.

import type { Level } from "../level/level.ts";
import { clipOf, poseInstance, UNTOLD } from "./animation.ts";
import { placeOnJoint } from "./attachment.ts";
import type { Decal } from "./decal.ts";
import { Instance, Shape } from "./instance.ts";
import { type LinkedPortal, readLinkedPortals } from "./linked-portal.ts";
import { Links } from "./links.ts";

export { Instance, Shape };

export const MAX_MOVING_LIGHTS = 16;
/** Ends a chain of things that carry each other, which may be a circle. */
const MAX_CARRIERS = 8;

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
  /** By row, monitors among them. */
  readonly linkedPortals: readonly LinkedPortal[];
  /** The first `lightCount` shine. */
  readonly lights = Array.from({ length: MAX_MOVING_LIGHTS }, () => new MovingLight());
  lightCount = 0;
  /** By id; undefined where an id is free. */
  readonly instances: (Instance | undefined)[] = [];
  readonly links: Links;
  /** A later one lies over an earlier. */
  readonly decals: Decal[] = [];
  private readonly freeIds: number[] = [];

  constructor(readonly level: Level) {
    this.closedPortals = new Uint8Array(level.portals.count);
    this.linkedPortals = readLinkedPortals(level);
    this.links = new Links(level);
  }

  /** The instance is unseen until it is linked. */
  add(shape: Shape, asset: number): Instance {
    const instance = new Instance(this.freeIds.pop() ?? this.instances.length, shape, asset);
    this.instances[instance.id] = instance;
    return instance;
  }

  /** Poses each instance as its animation has it at `time`, and then places those that are carried. */
  animate(): void {
    let isAnyCarried = false;
    for (let id = 0; id < this.instances.length; id++) {
      const instance = this.instances[id];
      if (!instance) continue;
      isAnyCarried ||= instance.carrier !== null;
      if (instance.shape === Shape.Model) continue;
      const asset = (instance.shape === Shape.Mesh ? this.level.meshes : this.level.sprites)[instance.asset];
      const playsUntold = asset.clips !== undefined && instance.seenIn !== "hand" && clipOf(asset, "") !== null;
      const animation = instance.animation ?? (playsUntold ? UNTOLD : null);
      // A sprite with no poses runs through its material's frames.
      if (animation && asset.poses) poseInstance(instance, asset, animation, this.time);
    }
    for (let id = 0; isAnyCarried && id < this.instances.length; id++) {
      const instance = this.instances[id];
      if (instance?.carrier) this.carry(instance, MAX_CARRIERS);
    }
  }

  /** Its carrier may be carried too, and must be placed first. */
  private carry(instance: Instance, depthLeft: number): void {
    const { carrier } = instance;
    if (!carrier || depthLeft === 0) return;
    this.carry(carrier, depthLeft - 1);
    placeOnJoint(instance, this.level, carrier, instance.joint);
    if (this.links.isLinked(instance)) this.links.link(instance);
  }

  remove(instance: Instance): void {
    if (this.instances[instance.id] !== instance) return;
    this.links.unlink(instance);
    this.instances[instance.id] = undefined;
    this.freeIds.push(instance.id);
  }
}
