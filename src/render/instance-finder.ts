// Finds a view's instances from the cells that its walk entered. Instances in other cells are never looked at.
// One that is partly through a linked portal is offered twice: where it is, and as it comes out of the partner.

import type { Kernels } from "#kernels/render";
import { NONE } from "../level/tables.ts";
import { instanceBounds } from "../world/instance-bounds.ts";
import type { LinkedPortal } from "../world/linked-portal.ts";
import { type Instance, type Scene, Shape } from "../world/scene.ts";
import type { FrameInput } from "./frame-input.ts";

const bounds = new Float64Array(6);

export class InstanceFinder {
  /** The ids of the instances that the eye's own view and the linked views kept. */
  seen = new Int32Array(64);
  seenCount = 0;
  /** By id: the last view that kept it, and the last that counted it as seen. */
  private keptIn = new Int32Array(64);
  private seenIn = new Int32Array(64);
  private views = 0;
  private eyeView = 0;
  /** The first `crossingCount` are the ids of the instances that are partly through a portal, and those portals' rows. */
  private readonly crossing: number[] = [];
  private readonly crossed: number[] = [];
  private crossingCount = 0;

  constructor(private readonly kernels: Kernels) {}

  beginFrame(scene: Scene): void {
    const { links, instances, linkedPortals } = scene;
    if (instances.length > this.seen.length) this.grow(2 * instances.length);
    this.crossingCount = this.seenCount = 0;
    for (let row = 0; row < linkedPortals.length; row++) {
      const portal = linkedPortals[row];
      for (let i = 0; portal.isOpen && portal.partner && i < portal.cells.length; i++) {
        for (let link = links.firstInCell[portal.cells[i]]; link !== NONE; link = links.nextInCell[link]) {
          const id = links.instance[link];
          if (this.portalCrossedBy(id) !== NONE || !isPartlyThrough(scene, instances[id] as Instance, portal)) continue;
          this.crossing[this.crossingCount] = id;
          this.crossed[this.crossingCount++] = row;
        }
      }
    }
  }

  /** `counts` says whether what the view keeps counts as seen. */
  offer(
    view: number,
    isEye: boolean,
    counts: boolean,
    scene: Scene,
    input: FrameInput,
    cells: Int32Array,
    cellCount: number,
  ): void {
    const { links, instances } = scene;
    const viewStamp = ++this.views;
    if (isEye) {
      this.seenCount = 0;
      this.eyeView = viewStamp;
    }
    for (let i = 0; i < cellCount; i++) {
      for (let link = links.firstInCell[cells[i]]; link !== NONE; link = links.nextInCell[link]) {
        const id = links.instance[link];
        if (this.keptIn[id] === viewStamp) continue;
        const instance = instances[id] as Instance;
        if (instance.seenIn === (isEye ? "mirrors" : "hand")) continue;
        input.writeInstance(scene, instance);
        const cell = instance.seenIn === "hand" ? NONE : cells[i];
        if (!this.kernels.offerInstance(view, cell, this.portalCrossedBy(id))) continue;
        input.writePose(view, scene, instance);
        this.keptIn[id] = viewStamp;
        if (counts) this.see(id);
      }
    }
    if (scene.linkedPortals.length === 0) return;
    for (let i = 0; i < this.crossingCount; i++) {
      if (this.offerFarPart(view, i, scene, input, cells, cellCount) && counts) this.see(this.crossing[i]);
    }
    // A view model may be wholly behind an opening, where there is no cell to find it in.
    for (let id = 0; isEye && id < instances.length; id++) {
      const instance = instances[id];
      if (instance?.seenIn !== "hand" || this.keptIn[id] === viewStamp || !links.isLinked(instance)) continue;
      input.writeInstance(scene, instance);
      if (!this.kernels.offerInstance(view, NONE, NONE)) continue;
      input.writePose(view, scene, instance);
      this.see(id);
    }
  }

  /** Offers another view just the instances that were seen. */
  offerSeen(view: number, scene: Scene, input: FrameInput): void {
    for (let i = 0; i < this.seenCount; i++) {
      const instance = scene.instances[this.seen[i]] as Instance;
      input.writeInstance(scene, instance);
      if (this.kernels.offerInstance(view, NONE, NONE)) input.writePose(view, scene, instance);
    }
  }

  private offerFarPart(
    view: number,
    index: number,
    scene: Scene,
    input: FrameInput,
    cells: Int32Array,
    cellCount: number,
  ): boolean {
    const instance = scene.instances[this.crossing[index]] as Instance;
    const exit = scene.linkedPortals[this.crossed[index]].partner as LinkedPortal;
    let isReached = false;
    for (let i = 0; i < cellCount && !isReached; i++) isReached = exit.cells.includes(cells[i]);
    if (!isReached) return false;
    input.writeInstance(scene, instance);
    this.kernels.carryOfferedInstance(this.crossed[index]);
    const isOwnBody = instance.seenIn === "mirrors" || instance.carrier?.seenIn === "mirrors";
    if (isOwnBody && this.kernels.isOfferedRoundEye(view)) return false;
    if (!this.kernels.offerInstance(view, NONE, exit.row)) return false;
    input.writePose(view, scene, instance);
    return true;
  }

  /** The row of the linked portal that an instance is partly through, or NONE. */
  portalCrossedBy(id: number): number {
    for (let i = 0; i < this.crossingCount; i++) if (this.crossing[i] === id) return this.crossed[i];
    return NONE;
  }

  private see(id: number): void {
    if (this.seenIn[id] === this.eyeView) return;
    this.seenIn[id] = this.eyeView;
    this.seen[this.seenCount++] = id;
  }

  private grow(capacity: number): void {
    this.seen = new Int32Array(capacity);
    this.keptIn = new Int32Array(capacity);
    this.seenIn = new Int32Array(capacity);
  }
}

/** Brush models stay on their own side. */
function isPartlyThrough({ level }: Scene, instance: Instance, portal: LinkedPortal): boolean {
  if (instance.shape === Shape.Model || instance.seenIn === "hand") return false;
  const height = portal.heightOf(instance.origin);
  instanceBounds(bounds, level, instance);
  const radius = (bounds[3] - bounds[0]) / 2;
  // What is held in a hand stays on its carrier's side, and so may have its own origin behind the opening.
  return height > (instance.carrier ? -radius : -1) && height < radius && portal.frames(instance.origin);
}
