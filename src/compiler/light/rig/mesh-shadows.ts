// The meshes that cast baked shadows: those of entities with `_shadow`, at rest and where the map puts them.
import type { Reporter } from "../../../formats/diagnostics.ts";
import type { MapSource } from "../../../formats/map/source.ts";
import { addScaled, type Vector } from "../../../geometry/vector.ts";
import type { Level, Mesh } from "../../../level/level.ts";
import { axesOf, mangleOfAngles } from "./angles.ts";
import { KeyReader, looseVector } from "./key-reader.ts";

export interface MeshShadow {
  readonly mesh: Mesh;
  /** Takes a point of the mesh into the world. */
  place(point: ArrayLike<number>): Vector;
}

export function readMeshShadows(level: Level, { entities, file }: MapSource, report: Reporter): MeshShadow[] {
  return entities.flatMap((entity) => {
    const { keys } = entity;
    const wanted = keys.get("mesh")?.toLowerCase();
    const mesh = wanted !== undefined && level.meshes.find(({ name }) => name === wanted);
    if (!mesh || !new KeyReader("mesh", entity, file, report).isOn("_shadow")) return [];
    const origin = looseVector(keys.get("origin")) ?? [0, 0, 0];
    const angles = looseVector(keys.get("angles")) ?? looseVector(`0 ${keys.get("angle")} 0`) ?? [0, 0, 0];
    const { forward, right, up } = axesOf(mangleOfAngles(angles));
    const size = Math.min(Math.max(Number.parseFloat(keys.get("scale") ?? ""), 0), 1e4) || 1;
    const place = (point: ArrayLike<number>) =>
      addScaled(addScaled(addScaled(origin, forward, size * point[0]), right, -size * point[1]), up, size * point[2]);
    return [{ mesh, place }];
  });
}
