// Finds a view's instances from the cells that its walk entered. Instances in other cells are never looked at.

import type { Kernels } from "#kernels/render";
import { NONE } from "../level/tables.ts";
import type { Instance, Scene } from "../world/scene.ts";
import type { FrameInput } from "./frame-input.ts";

export class InstanceFinder {
  /** The ids of the instances that the eye's own view kept. */
  seen = new Int32Array(64);
  seenCount = 0;
  /** By id: the last view that kept it. */
  private keptIn = new Int32Array(64);
  private views = 0;

  constructor(private readonly kernels: Kernels) {}

  offer(view: number, isEye: boolean, scene: Scene, input: FrameInput, cells: Int32Array, cellCount: number): void {
    const { links, instances } = scene;
    if (instances.length > this.seen.length) this.grow(2 * instances.length);
    if (isEye) this.seenCount = 0;
    const viewStamp = ++this.views;
    for (let i = 0; i < cellCount; i++) {
      for (let link = links.firstInCell[cells[i]]; link !== NONE; link = links.nextInCell[link]) {
        const id = links.instance[link];
        if (this.keptIn[id] === viewStamp) continue;
        const instance = instances[id] as Instance;
        if (instance.seenIn === (isEye ? "mirrors" : "hand")) continue;
        input.writeInstance(scene, instance);
        if (!this.kernels.offerInstance(view, instance.seenIn === "hand" ? NONE : cells[i])) continue;
        input.writePose(view, scene, instance);
        this.keptIn[id] = viewStamp;
        if (isEye) this.seen[this.seenCount++] = id;
      }
    }
  }

  /** Offers another view just the instances that the eye's view kept. */
  offerSeen(view: number, scene: Scene, input: FrameInput): void {
    for (let i = 0; i < this.seenCount; i++) {
      const instance = scene.instances[this.seen[i]] as Instance;
      input.writeInstance(scene, instance);
      if (this.kernels.offerInstance(view, NONE)) input.writePose(view, scene, instance);
    }
  }

  private grow(capacity: number): void {
    const seen = new Int32Array(capacity);
    seen.set(this.seen);
    this.seen = seen;
    this.keptIn = new Int32Array(capacity);
  }
}
