// Captures cube maps: six views of the lit level from one point.
import type { Place, Reporter } from "../../formats/diagnostics.ts";
import type { Vector } from "../../geometry/vector.ts";
import type { Level } from "../../level/level.ts";
import { CUBE_SIDES } from "../../level/material.ts";
import { type CompileCache, stageOf } from "../compile-cache.ts";
import { findOpenSpace } from "../light/tree.ts";
import { isSameData } from "../same-data.ts";
import { appendTextures, type TextureTables } from "../textures/table.ts";
import { CubeTracer, obstaclesOf } from "./rays.ts";
import { CubeShader, lightOfSeen } from "./shade.ts";

export interface Capture {
  readonly origin: Vector;
  /** Pixels along each side: a multiple of 16. */
  readonly size: number;
  /** Those that reflect it. */
  readonly materials: readonly number[];
  readonly place: Place;
}

export interface CubeMaps {
  /** What the level had without them. */
  readonly base: TextureTables;
  readonly materialCount: number;
  readonly captures: readonly Capture[];
  readonly tables: TextureTables;
}

/** Appends six textures for each capture, and makes them its materials' environment. */
export async function captureEnvironments(
  level: Level,
  captures: readonly Capture[],
  cache: CompileCache | undefined,
  report: Reporter,
): Promise<Level> {
  report.progress("environment", 0);
  const stage = (name: string) => stageOf(cache, name, report);
  const views = captures.map(({ origin, size, place }) => {
    const open = findOpenSpace(level, origin);
    if (!open) report.warn(place, `the cube map at ${origin.join(" ")} is inside a wall; move it into a room`);
    return { eye: open ?? origin, size };
  });
  const obstacles = obstaclesOf(level);
  const hits = await stage("environment rays")([obstacles, views], async () => {
    const tracer = new CubeTracer(obstacles);
    return views.map(({ eye, size }, index) => {
      report.progress("environment", index / views.length);
      return tracer.trace(eye, size);
    });
  });
  // Most edits change no light that a cube map sees.
  const { textures, texels } = level;
  const inputs = [obstacles, views, textures, texels, level.materials, lightOfSeen(level, hits)];
  const tables = await stage("environment texels")(inputs, async () => {
    const shader = new CubeShader(level, obstacles.models);
    return appendTextures(
      level,
      views.flatMap(({ eye, size }, index) => shader.shade(hits[index], eye, size)),
    );
  });
  const cubeMaps = { base: { textures, texels }, materialCount: level.materials.length, captures, tables };
  if (cache) cache.cubeMaps = cubeMaps;
  return attach(level, cubeMaps);
}

/** For a preview. Without them its texels, which are most of a level, would have to be encoded and sent again. */
export function withEarlierCubeMaps(level: Level, cubeMaps: CubeMaps): Level {
  const { textures, texels, materials } = level;
  const fits = materials.length === cubeMaps.materialCount && isSameData({ textures, texels }, cubeMaps.base);
  return fits ? attach(level, cubeMaps) : level;
}

function attach(level: Level, { captures, tables }: CubeMaps): Level {
  const materials = [...level.materials];
  for (const [index, capture] of captures.entries()) {
    const environment = level.textures.count + CUBE_SIDES.length * index;
    for (const material of capture.materials) materials[material] = { ...materials[material], environment };
  }
  return { ...level, ...tables, materials };
}
