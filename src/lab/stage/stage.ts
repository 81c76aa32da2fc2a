// A level at one moment, as plain polygons in world space. Every algorithm starts from the same stage.
import { addPoints, type Bounds, emptyBounds } from "../../geometry/bounds.ts";
import type { Level } from "../../level/level.ts";
import { Scene } from "../../world/scene.ts";
import type { Polygon } from "../pipeline/polygon.ts";
import type { Projection } from "../pipeline/projection.ts";
import { Faces } from "./faces.ts";
import { instancePolygons, spritePolygons } from "./instances.ts";
import { readTree, type TreeNode } from "./tree.ts";

export interface Stage {
  readonly level: Level;
  readonly scene: Scene;
  readonly isLit: boolean;
  /** All that are opaque. */
  readonly polygons: readonly Polygon[];
  readonly bounds: Bounds;
  /** The same polygons again: those that the compiler put on the level's tree, and those that are free to move. */
  readonly tree: TreeNode;
  readonly movers: readonly Polygon[];
  /** All that are not opaque. Sprites are among them, and turn to face the view. */
  seeThrough(view: Projection): Polygon[];
}

/** Without a scene, it holds the static world alone. */
export function buildStage(level: Level, given = new Scene(level), isLit = true): Stage {
  const scene = stillCopyOf(given, level);
  const faces = new Faces(scene, isLit);
  const world = faces.ofModel(0);
  const instances = scene.instances.filter((instance) => instance !== undefined);
  const all = world.concat(instances.flatMap((instance) => instancePolygons(instance, faces)));

  const polygons = all.filter(isOpaquePolygon);
  const others = all.filter((polygon) => !isOpaquePolygon(polygon));
  const firstFace = level.models.faces[0];
  const onTree = new Set<Polygon>();
  const tree = readTree(level, (first, count) => {
    const own = world.slice(first - firstFace, first - firstFace + count).filter(isOpaquePolygon);
    for (const polygon of own) onTree.add(polygon);
    return own;
  });
  return {
    level,
    scene,
    isLit,
    polygons,
    bounds: polygons.reduce((bounds, { winding }) => addPoints(bounds, winding), emptyBounds()),
    tree,
    movers: polygons.filter((polygon) => !onTree.has(polygon)),
    seeThrough: (view) => others.concat(spritePolygons(instances, faces, view)),
  };
}

function isOpaquePolygon(polygon: Polygon): boolean {
  return polygon.shader.blend === "opaque";
}

/** Leaves out moving lights and the player's own body and weapon, so that the engine shows no more than the lab. */
function stillCopyOf(scene: Scene, level: Level): Scene {
  const copy = new Scene(level);
  copy.time = scene.time;
  copy.styles.set(scene.styles);
  copy.closedPortals.set(scene.closedPortals);
  for (const instance of scene.instances) {
    if (instance?.seenIn !== "all" || !scene.links.isLinked(instance)) continue;
    const twin = copy.add(instance.shape, instance.asset);
    Object.assign(twin, structuredClone(instance), { id: twin.id });
    copy.links.link(twin);
  }
  return copy;
}
