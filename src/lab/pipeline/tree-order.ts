// The order that a BSP tree gives its polygons (Fuchs, Kedem and Naylor, 1980). Nothing on the far side of a node's
// plane can hide anything in the plane or on the eye's side. So "far side, plane, near side", applied at every node,
// lists all the polygons from back to front, for any eye, without comparing a single depth.
//
// Moving polygons are not in the tree. They go down it with the walk, split by each plane that they cross.
// Those that reach the same leaf are ordered by growing the tree further, from their own planes.
import type { Bounds } from "../../geometry/bounds.ts";
import { distanceTo, type Plane } from "../../geometry/plane.ts";
import { BACK, FRONT, ON } from "../../geometry/winding.ts";
import type { Stage } from "../stage/stage.ts";
import type { TreeNode } from "../stage/tree.ts";
import { sideOfBox } from "./culling.ts";
import type { Frame } from "./frame.ts";
import { type ScreenPolygon, sideOf } from "./screen-polygon.ts";

/** Of a node's plane. The eye is on the near side. */
export type Side = "near" | "far";

/** The way down from the root, from its last turn backwards. The root's own is null. */
export type Route = { readonly side: Side; readonly above: Route } | null;

export interface Placed {
  readonly outline: ScreenPolygon;
  readonly route: Route;
  readonly isMover: boolean;
}

interface Subtree {
  /** Null is a leaf. */
  readonly node: TreeNode | null;
  readonly movers: readonly ScreenPolygon[];
  readonly route: Route;
}

/**
 * Yields the outlines in view, from the back if the `first` side is "far" and from the front if it is "near".
 * A subtree is passed over if its box is out of view, or if `isHidden` says so.
 */
export function* inTreeOrder(
  stage: Stage,
  frame: Frame,
  first: Side,
  isHidden: (box: Bounds) => boolean = () => false,
): Generator<Placed> {
  const isOutOfView = (box: Bounds) => frame.view.frustum.some((plane) => sideOfBox(box, plane) === BACK);
  const mayShow = (node: TreeNode) => !isOutOfView(node.bounds) && !isHidden(node.bounds);

  // A tree can be as deep as it has polygons, so a stack stands in for recursion. What comes next is on top.
  const stack: (Subtree | Placed)[] = [{ node: stage.tree, movers: frame.project(stage.movers), route: null }];
  for (let next = stack.pop(); next; next = stack.pop()) {
    if ("outline" in next) {
      yield next;
    } else {
      const node = next.node && mayShow(next.node) ? next.node : null;
      const parts = backToFront(frame, { node, movers: next.movers, route: next.route });
      for (const part of first === "far" ? parts.reverse() : parts) stack.push(part);
    }
  }
}

/** Opens a subtree by one level: its far side, what lies in its plane, and its near side. */
function backToFront(frame: Frame, { node, movers, route }: Subtree): (Subtree | Placed)[] {
  if (!node && movers.length === 0) return [];
  const plane = node?.plane ?? movers[movers.length >> 1].polygon.plane;
  const parted = partition(frame, movers, plane);
  const front = { node: node?.front ?? null, movers: parted.front };
  const back = { node: node?.back ?? null, movers: parted.back };
  const [near, far] = distanceTo(plane, frame.view.eye) >= 0 ? [front, back] : [back, front];
  return [
    { node: far.node, movers: far.movers, route: { side: "far", above: route } },
    ...parted.on.map((outline) => ({ outline, route, isMover: true })),
    ...frame.project(node?.polygons ?? []).map((outline) => ({ outline, route, isMover: false })),
    { node: near.node, movers: near.movers, route: { side: "near", above: route } },
  ];
}

function partition(
  frame: Frame,
  movers: readonly ScreenPolygon[],
  plane: Plane,
): Record<"front" | "back" | "on", ScreenPolygon[]> {
  const front: ScreenPolygon[] = [];
  const back: ScreenPolygon[] = [];
  const on: ScreenPolygon[] = [];
  for (const mover of movers) {
    const side = sideOf(mover, plane);
    if (side === ON) on.push(mover);
    else if (side === FRONT) front.push(mover);
    else if (side === BACK) back.push(mover);
    else {
      const [inFront, behind] = frame.split(mover, plane);
      if (inFront) front.push(inFront);
      if (behind) back.push(behind);
    }
  }
  return { front, back, on };
}
