// Lets the doors of a Quake level close portals, as a map's do. Quake's compiler made its tree without them, so each
// leaf that a door plugs is parted along the door's middle. The new portal lies inside the door.
//
// A door's solid leaves serve as its brushes. Their sides know nothing of textures, so a side counts as drawn only if
// opaque faces cover all the surface that the door has in its plane.

import { EXACT_EPSILON } from "../../geometry/epsilons.ts";
import { minBy } from "../../geometry/min-by.ts";
import { alignment } from "../../geometry/plane.ts";
import { areaOf } from "../../geometry/winding.ts";
import { Contents, type LevelEntity } from "../../level/level.ts";
import type { Address, GeometryKernel, SharedPlane, Side } from "../geometry/kernel.ts";
import { storeBrush, type Volume } from "./collision.ts";

/** Doors may be stacked, and the work grows faster than their number. Those beyond these limits close nothing. */
const MAX_DOORS = 512;
const MAX_BRUSHES = 256;
/** Square units that may seem bare, since the file's corners are rounded. */
const AREA_SLACK = 1;

/** A model other than the world. */
export interface Body {
  readonly volumes: readonly Volume[];
  readonly opaqueFaces: readonly Side[];
}

/** Tells the kernels of the doors. `bodies` are those of models 1 and up. */
export function addDoors(kernel: GeometryKernel, entities: readonly LevelEntity[], bodies: readonly Body[]): void {
  const users = new Map<number, number>();
  for (const { model } of entities) users.set(model, (users.get(model) ?? 0) + 1);
  const doors = entities
    // A model that is shared, or shifted by an origin, may not stand where the file has it.
    .filter(({ keys, model }) => model > 0 && users.get(model) === 1 && !/[1-9]/.test(keys.origin ?? ""))
    .filter(({ keys }) => keys.classname?.startsWith("func_door"));
  for (const { model } of doors.slice(0, MAX_DOORS)) {
    kernel.exports.addDoor(model, kernel.storeList(texturedBrushes(kernel, bodies[model - 1])));
  }
}

/** Its solid brushes, with a texinfo on the sides that hide. None if more than its edges can be seen through. */
function texturedBrushes(kernel: GeometryKernel, { volumes, opaqueFaces }: Body): Address[] {
  const solids = volumes.filter(({ contents }) => contents === Contents.Solid);
  if (solids.length > MAX_BRUSHES || opaqueFaces.length === 0) return [];
  const bare = barePlanes(kernel, solids, opaqueFaces);
  const front = minBy(opaqueFaces, ({ winding }) => -areaOf(winding));
  if (bare.some((plane) => Math.abs(alignment(plane, front.plane)) > EXACT_EPSILON)) return [];
  // It is only asked whether a side has one.
  const texinfo = kernel.exports.newTexinfo(0, 0);
  return solids.map((volume) => storeBrush(kernel, volume, ({ plane }) => (bare.includes(plane) ? 0 : texinfo)));
}

/** The planes in which the volumes together have more surface than the faces cover. */
function barePlanes(kernel: GeometryKernel, volumes: readonly Volume[], faces: readonly Side[]): SharedPlane[] {
  const uncovered = new Map<SharedPlane, number>();
  const count = (plane: SharedPlane, area: number) => uncovered.set(plane, (uncovered.get(plane) ?? 0) + area);
  const brushes = volumes.map((volume) => storeBrush(kernel, volume));
  const all = kernel.storeList(brushes);
  for (const [at, { sides }] of volumes.entries()) {
    for (const [side, { plane }] of sides.entries()) count(plane, kernel.exports.openAreaOf(brushes[at], side, all));
  }
  for (const { plane, winding } of faces) count(plane, -areaOf(winding));
  return [...uncovered].filter(([, area]) => area > AREA_SLACK).map(([plane]) => plane);
}
