// Describes linked portals and monitors to the kernels.
import { vec3 } from "gl-matrix";
import { LinkedPortalRecord } from "#kernels/render";
import type { Level } from "../level/level.ts";
import { anglesToAxes, RADIANS } from "../world/camera.ts";
import { type LinkedPortal, readLinkedPortals } from "../world/linked-portal.ts";
import { vector } from "../world/vector.ts";
import type { Heap } from "./heap.ts";

/** Units by which rays are aimed inside the far opening: some times the rounding of a coordinate in the thousands. */
const INSET = 1 / 512;

const axes = new Float64Array(9);
const [forward, right, up] = [0, 3, 6].map((at) => axes.subarray(at, at + 3));
const step = vector();

export function uploadLinkedPortals({ kernels, memory }: Heap, level: Level): void {
  const portals = readLinkedPortals(level);
  kernels.createLinkedPortals(portals.length);
  for (const portal of portals) {
    const { row, partner, passage, center, bounds } = portal;
    const record = new LinkedPortalRecord(memory.buffer, kernels.linkedPortalAddress(row));
    for (const surface of portal.surfaces) kernels.linkSurface(surface, row);
    record.plane = [...portal.normal, portal.distance];
    record.mins = bounds.subarray(0, 3);
    record.maxs = bounds.subarray(3);
    record.centre = center;
    if (!partner) continue;
    record.partner = kernels.linkedPortalAddress(partner.row);
    record.origin = passage.pointAcross(step, center);
    record.forward = [passage.cosine, passage.sine];
    record.left = [-passage.sine, passage.cosine];
    record.up = [0, 0, 1];
    const inset = INSET * Math.max(1, ...[...center, ...step].map((part) => Math.abs(part) / 2048));
    record.shrinkage = 1 - (inset + portal.misfit) / Math.max(Math.min(portal.halfWidth, portal.halfHeight), 8);
  }
}

/** Writes what may change from frame to frame. */
export function updateLinkedPortal(record: LinkedPortalRecord, portal: LinkedPortal): void {
  const { camera } = portal;
  record.isOpen = portal.isOpen;
  if (!camera) return;
  const focal = portal.halfWidth / Math.tan((Math.min(Math.max(camera.fieldOfView, 1), 170) * RADIANS) / 2);
  anglesToAxes(axes, camera.angles);
  record.origin = camera.origin;
  record.forward = forward;
  record.left = vec3.scale(step, right, -1);
  record.up = up;
  record.screenRight = vec3.scale(step, portal.across, focal);
  record.screenUp = vec3.scale(step, portal.up, focal);
}
