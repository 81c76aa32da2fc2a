// Carries the light of an earlier bake over to edited geometry, for an author to look at until the next is done. A
// surface keeps its lightmap if it has the same plane, texture alignment and bounds.
import { MIN_LUXEL_SHIFT, NO_STYLE } from "../../../level/constants.ts";
import type { Level } from "../../../level/level.ts";
import { columnsOf, makeTable, NONE, type Tables, valuesOf } from "../../../level/tables.ts";
import { STYLES_PER_SURFACE } from "../kernels/constants.ts";
import { modelOrigins } from "../outlines.ts";
import type { BakedLight } from "../output.ts";
import { matchRows } from "./matching.ts";

/** A surface's key is its bounds in the world, its plane and its mapping. */
export const KEY_FLOATS = 6 + 4 + 8;

const keysByLevel = new WeakMap<Level, Float32Array>();

function findKeys(level: Level): Float32Array {
  const { surfaces, faces, corners, vertices, planes, models } = level;
  const keys = new Float32Array(KEY_FLOATS * surfaces.count);
  for (let surface = 0, at = 0; surface < surfaces.count; surface++, at += KEY_FLOATS) {
    for (let i = 0; i < 6; i++) keys[at + i] = i < 3 ? Infinity : -Infinity;
    // Adding 0 makes -0 into 0, which has other bits.
    for (let i = 0; i < 4; i++) keys[at + 6 + i] = planes.equation[4 * surfaces.plane[surface] + i] + 0;
    for (let i = 0; i < 8; i++) keys[at + 10 + i] = surfaces.mapping[8 * surface + i];
  }
  for (const [model, origin] of modelOrigins(level).entries()) {
    const firstFace = models.faces[2 * model];
    for (let face = firstFace; face < firstFace + models.faces[2 * model + 1]; face++) {
      const at = KEY_FLOATS * faces.surface[face];
      const first = faces.corners[2 * face];
      for (let corner = first; corner < first + faces.corners[2 * face + 1]; corner++) {
        for (let axis = 0; axis < 3; axis++) {
          const value = vertices.position[3 * corners.vertex[corner] + axis] + origin[axis];
          if (value < keys[at + axis]) keys[at + axis] = value;
          if (value > keys[at + axis + 3]) keys[at + axis + 3] = value;
        }
      }
    }
  }
  return keys;
}

export function surfaceKeysOf(level: Level): Float32Array {
  const keys = keysByLevel.get(level) ?? findKeys(level);
  keysByLevel.set(level, keys);
  return keys;
}

/** For each surface, the same one in the earlier level, or NONE. */
export function findOldSurfaces(level: Level, earlier: Level): Int32Array {
  return matchRows(surfaceKeysOf(earlier), surfaceKeysOf(level), 4 * KEY_FLOATS).oldRows;
}

/** Gives each surface of `dst` that has an old one its row of the old lightmaps. */
export function copyLightmaps(dst: Tables["lightmaps"], old: Tables["lightmaps"], oldSurfaces: Int32Array): void {
  for (const [key, { width }] of columnsOf("lightmaps")) {
    const [to, from] = [dst, old].map((lightmaps) => valuesOf({ lightmaps } as Tables, "lightmaps", key));
    for (let surface = 0; surface < oldSurfaces.length; surface++) {
      if (oldSurfaces[surface] === NONE) continue;
      for (let i = 0; i < width; i++) to[width * surface + i] = from[width * oldSurfaces[surface] + i];
    }
  }
}

/** New surfaces show their textures' own colours. */
export function carryLight(level: Level, { plan, tables }: BakedLight): Level {
  const { count } = level.surfaces;
  const pairs = () => new Int32Array(2 * count);
  const lightmaps = makeTable("lightmaps", {
    origin: pairs(),
    size: pairs(),
    shift: new Uint8Array(count).fill(MIN_LUXEL_SHIFT),
    styles: new Uint8Array(STYLES_PER_SURFACE * count).fill(NO_STYLE),
    luxels: pairs(),
    directions: pairs(),
  });
  copyLightmaps(lightmaps, tables.lightmaps, findOldSurfaces(level, plan.level));
  return { ...level, ...tables, lightmaps, smoothNormals: level.smoothNormals };
}
