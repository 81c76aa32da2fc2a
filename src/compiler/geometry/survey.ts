// Finds the inside of the map. A rough tree cuts space into convex leaves, and a flood spreads from the entities,
// from the middle of one portal to the middle of the next. Each step is tested against the brushes themselves, so
// whatever the flood reaches can really be reached: a leak is never an accident of the tree.
import type { Bounds } from "../../geometry/bounds.ts";
import { ON_PLANE, PAST_SLIVERS } from "../../geometry/tolerances.ts";
import type { Vector } from "../../geometry/vector.ts";
import { centerOf, lift } from "../../geometry/winding.ts";
import { DEFAULT_TREE_OPTIONS } from "./options.ts";
import type { Polygon } from "./polygon.ts";
import { makePolygon } from "./polygon.ts";
import { findLeafPortals, findRim, type LeafPortal } from "./portals.ts";
import { splitterFor } from "./splitter.ts";
import { buildTree, cutToLeaves, type Tree, type TreeNode } from "./tree.ts";
import { Obstacle, type Volumes } from "./volumes.ts";

export class Survey {
  readonly tree: Tree;
  /** By leaf number. */
  readonly portals: LeafPortal[][];
  /** The leaves that reach the edge of space, each with a point there. */
  readonly rim = new Map<TreeNode, Vector>();
  /** By leaf number: the least that must be passed through to get there from an entity. */
  private readonly obstacles: Uint8Array;

  constructor(
    skin: readonly Polygon[],
    readonly volumes: Volumes,
    space: Bounds,
  ) {
    const polygons = skin.map(({ plane, winding }) => makePolygon(plane, winding, null, false));
    this.tree = buildTree(polygons, splitterFor({ ...DEFAULT_TREE_OPTIONS, effort: 1 }));
    this.portals = Array.from({ length: this.tree.size }, () => []);
    for (const portal of findLeafPortals(this.tree, space)) {
      this.portals[portal.front.number].push(portal);
      this.portals[portal.back.number].push(portal);
    }
    for (const { node, winding } of findRim(this.tree, space)) this.rim.set(node, centerOf(winding));
    this.obstacles = new Uint8Array(this.tree.size).fill(Obstacle.Structure);
  }

  /** Spreads from points in open space: first as far as it can go freely, and then through detail. */
  flood(starts: readonly Vector[]): void {
    let steps = starts.map((point) => ({ leaf: this.tree.leafAt(point), point }));
    for (const allowed of [Obstacle.None, Obstacle.Detail]) {
      const pending = steps.filter(({ leaf }) => this.enter(leaf, allowed));
      steps = [];
      for (const { leaf: from, point: entry } of pending) {
        for (const portal of this.portals[from.number]) {
          const leaf = portal.front === from ? portal.back : portal.front;
          if (this.obstacles[leaf.number] <= allowed) continue;
          const point = centerOf(portal.winding);
          const obstacle = this.volumes.obstacleBetween(entry, point);
          if (obstacle <= allowed && this.enter(leaf, allowed)) pending.push({ leaf, point });
          else if (obstacle === Obstacle.Detail) steps.push({ leaf, point });
        }
      }
    }
  }

  /** For a map with no entity to start from. */
  floodEverywhere(): void {
    const points = this.portals.flat().map(({ winding }) => centerOf(winding));
    const isClear = (point: Vector) => this.volumes.obstacleBetween(point, point) === Obstacle.None;
    this.flood([...this.rim.values(), ...points].filter(isClear));
  }

  /** Whether only detail, or nothing, lies between an entity and the void. */
  get leaks(): boolean {
    return [...this.rim].some(([leaf]) => this.obstacles[leaf.number] < Obstacle.Structure);
  }

  isReached(point: Vector): boolean {
    return this.obstacles[this.tree.leafAt(point).number] === Obstacle.None;
  }

  /** The polygons that the final tree needs: those that can be seen, and structure that bounds the inside. */
  keepInside(polygons: readonly Polygon[]): Polygon[] {
    const kept: Polygon[] = [];
    for (const polygon of polygons) {
      const obstacle = this.obstacleBefore(polygon);
      if (obstacle === Obstacle.None) kept.push(polygon);
      else if (obstacle === Obstacle.Detail && polygon.structural) kept.push({ ...polygon, paint: null });
    }
    return kept;
  }

  private obstacleBefore({ plane, winding }: Polygon): number {
    let least: number = Obstacle.Structure;
    for (const { node } of cutToLeaves(this.tree.root, lift(winding, plane, PAST_SLIVERS), plane, ON_PLANE)) {
      least = Math.min(least, this.obstacles[node.number]);
    }
    return least;
  }

  private enter(leaf: TreeNode, obstacle: Obstacle): boolean {
    if (this.obstacles[leaf.number] <= obstacle) return false;
    this.obstacles[leaf.number] = obstacle;
    return true;
  }
}
