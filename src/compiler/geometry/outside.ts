// Runs the outside fill from the map's entities, and reports a leak. kernels/flood.ts has the flood itself.
import type { Reporter } from "../../formats/diagnostics.ts";
import type { Bounds } from "../../geometry/bounds.ts";
import { CLEARANCE, WIDE_CLEARANCE } from "../../geometry/epsilons.ts";
import type { Plane } from "../../geometry/plane.ts";
import type { Vector } from "../../geometry/vector.ts";
import type { Winding } from "../../geometry/winding.ts";
import type { Occupant } from "./entities.ts";
import type { Address, GeometryKernel } from "./kernel.ts";
import { Obstacle } from "./kernels/constants.ts";
import { noteHairline, warnOfLeak } from "./leak.ts";

/**
 * Returns the trail of a leak, after which the void counts as inside, or null in a sealed map. A flood may be filled
 * again, from other occupants.
 */
export function fillOutside(
  flood: Flood,
  occupants: readonly Occupant[],
  file: string,
  report: Reporter,
): Vector[] | null {
  const inOpen = occupants.filter(({ origin }) => flood.obstacleBetween(origin, origin) === Obstacle.None);
  const starts = inOpen.map(({ origin }) => origin);
  if (starts.length === 0) flood.spreadEverywhere();
  else if (flood.spread(starts, CLEARANCE)) {
    if (flood.spread(starts, WIDE_CLEARANCE)) {
      const trail = warnOfLeak(flood, inOpen, file, report);
      flood.spread(starts, CLEARANCE);
      return trail;
    }
    noteHairline(flood, inOpen, file, report);
  }
  return null;
}

/** A way out of a leaf of the rough tree. */
export interface Exit {
  /** The leaf that it leads to. */
  readonly leaf: number;
  readonly plane: Plane;
  readonly winding: Winding;
}

/** The kernels' flood, as the host sees it. A leaf of the rough tree goes by its number. */
export class Flood {
  constructor(
    readonly kernel: GeometryKernel,
    private readonly address: Address,
  ) {}

  /** Holds all the brushes. */
  get extent(): Bounds {
    return this.kernel.boundsAt(this.kernel.exports.extentOf(this.address));
  }

  /** For each leaf, the least that must be passed through to get there from an entity. */
  obstacles(): Uint8Array {
    return this.kernel.bytesIn(this.kernel.exports.obstaclesOf(this.address), 1);
  }

  /** Returns whether it reached the edge of space. */
  spread(starts: readonly Vector[], clearance: number): boolean {
    const points = this.kernel.storeList(starts.map((point) => this.kernel.storeNumbers(point)));
    return this.kernel.exports.spread(this.address, points, clearance) !== 0;
  }

  /** For a map that has no entity in open space. */
  spreadEverywhere(): void {
    const { exports } = this.kernel;
    exports.spread(this.address, exports.openCenters(this.address), CLEARANCE);
  }

  /** The worst of the world's brushes that comes within `clearance` of the segment. */
  obstacleBetween(from: Vector, to: Vector, clearance = CLEARANCE): Obstacle {
    return this.kernel.exports.obstacleBetween(this.address, from[0], from[1], from[2], to[0], to[1], to[2], clearance);
  }

  leafAt(point: Vector): number {
    return this.kernel.exports.leafAt(this.address, ...point);
  }

  /** Undefined for a leaf with no volume. */
  centerOf(leaf: number): Vector | undefined {
    return this.kernel.pointAt(this.kernel.exports.centerOfLeaf(this.address, leaf));
  }

  /** A point on the edge of space, if the leaf reaches that. */
  boundaryOf(leaf: number): Vector | undefined {
    return this.kernel.pointAt(this.kernel.exports.boundaryOfLeaf(this.address, leaf));
  }

  exitsOf(leaf: number): Exit[] {
    const { kernel } = this;
    const { exports } = kernel;
    return [...kernel.addressesIn(exports.portalsOfLeaf(this.address, leaf))].map((portal) => ({
      leaf: exports.leafBeyond(portal, leaf),
      plane: kernel.planeAt(exports.planeOfPortal(portal)),
      winding: kernel.windingAt(exports.windingOfPortal(portal)),
    }));
  }
}
