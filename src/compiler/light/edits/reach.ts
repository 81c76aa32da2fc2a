// Finds the surfaces whose light an edit to the geometry may have changed enough to be seen. It need not be exact, since
// a whole bake follows.
import { LightRecord, QuadRecord } from "#kernels/light";
import { addBounds, type Bounds, emptyBounds, expand, touches } from "../../../geometry/bounds.ts";
import type { Level } from "../../../level/level.ts";
import { NONE } from "../../../level/tables.ts";
import { LIGHT_KEPT } from "../kernels/constants.ts";
import { modelOrigins } from "../outlines.ts";
import type { LightPlan } from "../plan.ts";
import { KEY_FLOATS, surfaceKeysOf } from "./carry.ts";
import { matchRows, strideOf } from "./matching.ts";
import { diffLights, LIGHT_BYTES } from "./relight.ts";

/** Units from a change within which dirt, bounced light and soft shadows differ most. */
const NEAR = 128;
/** Each changed box is tried against many surfaces, so more than this many are taken as one. */
const MAX_BOXES = 16;
/** A brush's key is its bounds in the world, and a sum over its sides' planes. */
const BRUSH_FLOATS = 7;

function boundsAt(values: Float32Array, at: number): Bounds {
  return [values[at], values[at + 1], values[at + 2], values[at + 3], values[at + 4], values[at + 5]];
}

function brushKeysOf(level: Level): Float32Array {
  const { models, brushes, sides, planes } = level;
  const keys = new Float32Array(BRUSH_FLOATS * brushes.count);
  for (const [model, origin] of modelOrigins(level).entries()) {
    const [firstBrush, brushCount] = models.brushes.subarray(2 * model);
    for (let brush = firstBrush; brush < firstBrush + brushCount; brush++) {
      for (let i = 0; i < 6; i++) keys[BRUSH_FLOATS * brush + i] = brushes.bounds[6 * brush + i] + origin[i % 3];
      const first = brushes.sides[2 * brush];
      for (let side = first; side < first + brushes.sides[2 * brush + 1]; side++) {
        keys[BRUSH_FLOATS * brush + 6] += Math.abs(planes.equation[4 * sides.plane[side] + 3]);
      }
    }
  }
  return keys;
}

function boundsOfQuad(quads: Uint8Array, at: number): Bounds {
  const { x, y, z } = new QuadRecord(quads.buffer, at);
  const [mins, maxs] = [Math.min, Math.max].map((pick) => [x, y, z].map((values) => pick(...Array.from(values))));
  return [mins[0], mins[1], mins[2], maxs[0], maxs[1], maxs[2]];
}

/** The bounds of each row that only one of two tables has. */
function boundsOfUnmatched<Rows extends ArrayBufferView>(
  before: Rows,
  after: Rows,
  rowBytes: number,
  boundsOfRow: (rows: Rows, row: number) => Bounds,
): Bounds[] {
  const { oldRows, newRows } = matchRows(before, after, rowBytes);
  const found: Bounds[] = [];
  newRows.forEach((match, row) => void (match === NONE && found.push(boundsOfRow(before, row))));
  oldRows.forEach((match, row) => void (match === NONE && found.push(boundsOfRow(after, row))));
  return found;
}

/** Round the brushes, and the triangles of meshes with shadows, that have come or gone. Boxes that touch are joined. */
function findChangedBoxes(plan: LightPlan, earlier: LightPlan): Bounds[] {
  const quadBytes = strideOf(QuadRecord);
  const changed = [
    ...boundsOfUnmatched(brushKeysOf(earlier.level), brushKeysOf(plan.level), 4 * BRUSH_FLOATS, (keys, row) =>
      boundsAt(keys, BRUSH_FLOATS * row),
    ),
    ...boundsOfUnmatched(earlier.scene.shadowOnlyQuads, plan.scene.shadowOnlyQuads, quadBytes, (quads, row) =>
      boundsOfQuad(quads, quadBytes * row),
    ),
  ];
  const boxes: Bounds[] = [];
  for (const bounds of changed) {
    const near = boxes.find((box) => touches(box, bounds, NEAR));
    if (near) addBounds(near, bounds);
    else if (boxes.push(bounds) > MAX_BOXES) return [changed.reduce(addBounds, emptyBounds())];
  }
  return boxes;
}

/** A light as a point and 1, or a sun as its direction and 0, with the box that it cannot shine out of. */
interface Source {
  readonly position: readonly number[];
  readonly reach: Bounds;
  readonly isSharp: boolean;
  readonly isEdited: boolean;
}

function findSources(plan: LightPlan, earlier: LightPlan): Source[] {
  const { lights, edits } = diffLights(earlier.scene.lights, plan.scene.lights);
  const record = new LightRecord(lights.buffer);
  return Array.from(edits, (edit, row) => {
    const { position, range, isSharp } = record.moveTo(LIGHT_BYTES * row);
    const [x, y, z, w] = Array.from(position);
    return { position: [x, y, z, w], reach: expand([x, y, z, x, y, z], range), isSharp, isEdited: edit !== LIGHT_KEPT };
  });
}

/** Whether a box comes between a surface's bounds and a light. It is a slab test from the middle of the bounds. */
function isInShaft(box: Bounds, bounds: Bounds, position: readonly number[]): boolean {
  let enter = 0;
  let leave = position[3] === 0 ? Infinity : 1;
  for (let axis = 0; axis < 3; axis++) {
    const rate = 1 / (position[axis] - (position[3] * (bounds[axis] + bounds[axis + 3])) / 2 + 1e-9);
    const [near, far] = [(box[axis] - bounds[axis + 3]) * rate, (box[axis + 3] - bounds[axis]) * rate];
    enter = Math.max(enter, Math.min(near, far));
    leave = Math.min(leave, Math.max(near, far));
  }
  return enter <= leave;
}

/** Says of a surface whether it is near a change, in the changed shadow of a sharp light, or in range of an edited light. */
export function reachOfEdit(plan: LightPlan, earlier: LightPlan): (surface: number) => boolean {
  const keys = surfaceKeysOf(plan.level);
  const sources = findSources(plan, earlier);
  const edited = sources.filter(({ isEdited }) => isEdited);
  const changes = findChangedBoxes(plan, earlier).map((box) => ({
    box,
    shadowed: sources.filter(({ isSharp, reach }) => isSharp && touches(reach, box, 0)),
  }));
  return (surface) => {
    const bounds = boundsAt(keys, KEY_FLOATS * surface);
    const isInRange = ({ reach }: Source) => touches(reach, bounds, 0);
    return (
      edited.some(isInRange) ||
      changes.some(
        ({ box, shadowed }) =>
          touches(box, bounds, NEAR) ||
          shadowed.some((source) => isInRange(source) && isInShaft(box, bounds, source.position)),
      )
    );
  };
}
