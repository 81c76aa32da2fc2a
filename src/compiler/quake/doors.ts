// Lets the doors of a Quake level close portals, as a map's do. Quake's compiler made its tree without them, so each
// leaf that a door plugs is parted along the door's middle. The new portal lies inside the door.
//
// A door's solid leaves serve as its brushes. Their sides know nothing of textures, so a side counts as drawn only if
// opaque faces cover all the surface that the door has in its plane.

import { AabbTree } from "../../geometry/aabb-tree.ts";
import { boundsOf } from "../../geometry/bounds.ts";
import { EXACT_EPSILON, ON_EPSILON } from "../../geometry/epsilons.ts";
import { minBy } from "../../geometry/min-by.ts";
import { alignment } from "../../geometry/plane.ts";
import { areaOf, classify, ON } from "../../geometry/winding.ts";
import { Contents, type LevelEntity } from "../../level/level.ts";
import type { Brush, Side } from "../geometry/brushes.ts";
import { subtractBrushes } from "../geometry/csg.ts";
import { Doors } from "../geometry/doors.ts";
import type { Model } from "../geometry/entities.ts";
import type { SharedPlane } from "../geometry/planes.ts";
import type { Polygon } from "../geometry/polygon.ts";
import { cutToLeaves, isOpen, type Tree, type TreeNode } from "../geometry/tree.ts";

/** Doors may be stacked, and the work grows faster than their number. Those beyond these limits close nothing. */
const MAX_DOORS = 512;
const MAX_BRUSHES = 256;
/** Square units that may seem bare, since the file's corners are rounded. */
const AREA_SLACK = 1;

/** A model other than the world. */
export interface Body {
  readonly brushes: readonly Brush[];
  readonly opaqueFaces: readonly Polygon[];
}

/** `bodies` are those of models 1 and up. */
export function findDoors(entities: readonly LevelEntity[], bodies: readonly Body[]): Doors {
  const users = new Map<number, number>();
  for (const { model } of entities) users.set(model, (users.get(model) ?? 0) + 1);
  const models = entities
    // A model that is shared, or shifted by an origin, may not stand where the file has it.
    .filter(({ keys, model }) => model > 0 && users.get(model) === 1 && !/[1-9]/.test(keys.origin ?? ""))
    .filter(({ keys }) => keys.classname?.startsWith("func_door"))
    .slice(0, MAX_DOORS)
    .map((entity): Model => {
      const brushes = texturedBrushes(bodies[entity.model - 1]);
      return { entity, brushes, colliders: brushes, placed: brushes };
    });
  return new Doors(models);
}

/** Its solid brushes, with a texinfo on the sides that hide. None if more than its edges can be seen through. */
function texturedBrushes({ brushes, opaqueFaces }: Body): Brush[] {
  const solids = brushes.filter(({ contents }) => contents === Contents.Solid);
  if (solids.length > MAX_BRUSHES || opaqueFaces.length === 0) return [];
  const bare = barePlanes(solids, opaqueFaces);
  const front = minBy(opaqueFaces, ({ winding }) => -areaOf(winding));
  if (bare.some((plane) => Math.abs(alignment(plane, front.plane)) > EXACT_EPSILON)) return [];
  const textured = (side: Side) => (bare.includes(side.plane) ? side : { ...side, texinfo: front.texinfo });
  return solids.map((brush) => ({ ...brush, sides: brush.sides.map(textured) }));
}

/** The planes in which the brushes together have more surface than the faces cover. */
function barePlanes(brushes: readonly Brush[], faces: readonly Polygon[]): SharedPlane[] {
  const uncovered = new Map<SharedPlane, number>();
  const count = (plane: SharedPlane, area: number) => uncovered.set(plane, (uncovered.get(plane) ?? 0) + area);
  const all = new AabbTree(brushes);
  for (const brush of brushes) {
    for (const { plane, winding } of brush.sides) {
      const others = all.near(boundsOf(winding), EXACT_EPSILON).filter((other) => other !== brush);
      for (const piece of subtractBrushes(winding, others)) count(plane, areaOf(piece));
    }
  }
  for (const { plane, winding } of faces) count(plane, -areaOf(winding));
  return [...uncovered].filter(([, area]) => area > AREA_SLACK).map(([plane]) => plane);
}

/** Parts each open leaf that a plug crosses. Returns the nodes whose planes hold the plugs: cells must part there. */
export function partAtPlugs(tree: Tree, plugs: readonly Polygon[]): TreeNode[] {
  return plugs.flatMap(({ plane, winding }) => {
    const pieces = cutToLeaves(tree.root, winding, plane, ON_EPSILON).filter(({ node }) => isOpen(node));
    return pieces.map(({ node: leaf }) => {
      for (let above = leaf.parent; above?.plane; above = above.parent) {
        if (classify(winding, above.plane, ON_EPSILON) === ON) return above;
      }
      tree.divide(leaf, plane);
      leaf.front.contents = leaf.back.contents = leaf.contents;
      return leaf;
    });
  });
}
