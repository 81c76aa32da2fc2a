// Each entity as a node: its name, its keys and its place.
import type { Node } from "@gltf-transform/core";
import type { Game } from "../game/game.ts";
import { type KeyTexts, readNumbers, readVector } from "../game/keys.ts";
import { type Bounds, centerOfBounds } from "../geometry/bounds.ts";
import type { Level } from "../level/level.ts";
import { NONE } from "../level/tables.ts";
import type { Instance } from "../world/instance.ts";
import type { Output } from "./output.ts";
import { pointInGltf, rotationInGltf } from "./space.ts";

export interface PlacedEntity {
  readonly keys: KeyTexts;
  readonly model: number;
  /** What it shows as a game begins, if anything. */
  readonly instance?: Instance;
}

/** The map's entities in their order, and then whatever else the game shows at its start. */
export function listEntities(level: Level, game?: Game): PlacedEntity[] {
  const entities: PlacedEntity[] = level.entities.map(({ keys, model }) => ({ keys, model }));
  for (const { id, keys, model, instance, isPlayer } of game?.entities ?? []) {
    if (isPlayer || instance?.seenIn !== "all") continue;
    if (id < level.entities.length) entities[id] = { ...entities[id], instance };
    else entities.push({ keys, model, instance });
  }
  return entities;
}

/** With no meshes yet. The first is the worldspawn's. */
export function createEntityNodes({ document }: Output, level: Level, entities: readonly PlacedEntity[]): Node[] {
  const names = new Set<string>();
  return entities.map(({ keys, model, instance }, number) => {
    let name = number === 0 ? "worldspawn" : keys.targetname || `${keys.classname || "entity"}_${number}`;
    while (names.has(name)) name += `_${number}`;
    names.add(name);
    const node = document.createNode(name).setExtras({ ...keys });
    if (number === 0) return node;

    // A brush entity's `angle` says which way it moves, and does not turn it.
    const angles = model === NONE ? (readVector(keys.angles) ?? [0, readNumbers(keys.angle)[0] ?? 0, 0]) : [0, 0, 0];
    node.setTranslation(pointInGltf(instance?.origin ?? readVector(keys.origin) ?? [0, 0, 0]));
    node.setRotation(rotationInGltf(instance?.angles ?? angles));
    if (model === NONE && instance) node.setScale([instance.scale, instance.scale, instance.scale]);
    if (model !== NONE && !instance) node.addChild(placeBox(document.createNode(`${name}_bounds`), level, model));
    return node;
  });
}

/** Fits the cube from -1 to 1 to a model's AABB. That is all that there is to see of a trigger. */
function placeBox(node: Node, { models }: Level, model: number): Node {
  const bounds = [...models.bounds.subarray(6 * model, 6 * model + 6)] as Bounds;
  const center = centerOfBounds(bounds);
  return node
    .setTranslation(pointInGltf(center))
    .setScale(pointInGltf(center.map((part, axis) => part - bounds[axis])));
}
