// The order that a BSP tree gives its polygons (Fuchs, Kedem and Naylor, 1980). Nothing on the far side of a node's
// plane can hide anything in the plane or on the eye's side. So "far side, plane, near side", applied at every node,
// lists all the polygons from back to front, for any eye, without comparing a single depth.
//
// Moving polygons are not in the tree. They go down it with the walk as guests, split by each plane that they cross.
// Guests that reach the same leaf are ordered by growing the tree further, from their own planes.
import type { Bounds } from "../../geometry/bounds.ts";
import { distanceTo, type Plane } from "../../geometry/plane.ts";
import { ACROSS, BACK, classify, FRONT, ON } from "../../geometry/winding.ts";
import type { Stage } from "../stage/stage.ts";
import type { TreeNode } from "../stage/world.ts";
import type { Frame } from "./frame.ts";
import type { Outline } from "./outline.ts";
import { IN_PLANE } from "./polygon.ts";
import { sideOfBox } from "./view.ts";

/** The way down from the root, from its last turn backwards. The root's own is null. */
export type Route = { readonly side: "near" | "far"; readonly above: Route } | null;

export interface Placed {
  readonly outline: Outline;
  readonly route: Route;
  readonly isGuest: boolean;
}

interface Subtree {
  /** Null is a leaf. */
  readonly node: TreeNode | null;
  readonly guests: readonly Outline[];
  readonly route: Route;
}

/**
 * Yields the outlines in view, from the back if the `first` side is "far" and from the front if it is "near".
 * A subtree is passed over if its box is out of view, or if `isHidden` says so.
 */
export function* inTreeOrder(
  stage: Stage,
  frame: Frame,
  first: "near" | "far",
  isHidden?: (box: Bounds) => boolean,
): Generator<Placed> {
  const { eye, frustum } = frame.view;
  const isUnseen = (box: Bounds) => frustum.some((plane) => sideOfBox(box, plane) === BACK) || isHidden?.(box);

  // A tree can be as deep as it has polygons, so a stack stands in for recursion.
  const pending: (Subtree | Placed)[] = [{ node: stage.tree, guests: frame.project(stage.movers), route: null }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if ("outline" in next) {
      yield next;
      continue;
    }
    const { guests, route } = next;
    const node = next.node && !isUnseen(next.node.bounds) ? next.node : null;
    if (!node && guests.length === 0) continue;

    const plane = node?.plane ?? guests[guests.length >> 1].polygon.plane;
    const parts = partition(frame, guests, plane);
    const front = { node: node?.front ?? null, guests: parts.front };
    const back = { node: node?.back ?? null, guests: parts.back };
    const [near, far] = distanceTo(plane, eye) >= 0 ? [front, back] : [back, front];
    const backToFront: (Subtree | Placed)[] = [
      { node: far.node, guests: far.guests, route: { side: "far", above: route } },
      ...parts.on.map((outline) => ({ outline, route, isGuest: true })),
      ...frame.project(node?.polygons ?? []).map((outline) => ({ outline, route, isGuest: false })),
      { node: near.node, guests: near.guests, route: { side: "near", above: route } },
    ];
    for (const item of first === "far" ? backToFront.reverse() : backToFront) pending.push(item);
  }
}

function partition(frame: Frame, guests: readonly Outline[], plane: Plane): Record<"front" | "back" | "on", Outline[]> {
  const parts = { front: [] as Outline[], back: [] as Outline[], on: [] as Outline[] };
  for (const guest of guests) {
    const side = guest.polygon.plane === plane ? ON : classify(guest.winding, plane, IN_PLANE);
    if (side === ACROSS) {
      const [front, back] = frame.split(guest, plane);
      if (front) parts.front.push(front);
      if (back) parts.back.push(back);
    } else parts[side === ON ? "on" : side === FRONT ? "front" : "back"].push(guest);
  }
  return parts;
}
