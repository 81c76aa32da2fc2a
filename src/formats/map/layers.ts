// TrenchBroom saves layers and groups as entities. Each has a `_tb_id`, which its members name in `_tb_layer` or
// `_tb_group`. The worldspawn stands for the default layer, which holds whatever names no parent.
import type { MapEntity } from "./source.ts";

function isOmitted(entity: MapEntity): boolean {
  return Boolean(Number(entity.keys.get("_tb_layer_omit_from_export")));
}

/** Drops each layer that is omitted from export, with all that hangs from it. The worldspawn comes first. */
export function dropOmittedLayers(entities: readonly MapEntity[]): readonly MapEntity[] {
  const dropped = new Set(entities.filter(isOmitted));
  if (dropped.size === 0) return entities;

  const [world, ...others] = entities;
  const byId = new Map(others.map((entity) => [entity.keys.get("_tb_id"), entity]));
  const members = new Map<MapEntity, MapEntity[]>(entities.map((entity) => [entity, []]));
  for (const entity of others) {
    if (entity.keys.get("_tb_type") === "_tb_layer") continue;
    const parent = byId.get(entity.keys.get("_tb_group") ?? entity.keys.get("_tb_layer") ?? "") ?? world;
    members.get(parent)?.push(entity);
  }
  // A set's loop also visits what is added on the way.
  for (const parent of dropped) for (const member of members.get(parent) ?? []) dropped.add(member);
  return [
    dropped.has(world) ? { ...world, brushes: [], patches: [] } : world,
    ...others.filter((entity) => !dropped.has(entity)),
  ];
}
