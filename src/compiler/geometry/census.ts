// Counts what a plane would do to a node's polygons, which is the inner loop of choosing a splitter. Their boxes are
// copied into one flat array, and a polygon itself is looked at only where a sloping plane crosses its box.
import { ON_PLANE } from "../../geometry/tolerances.ts";
import { ACROSS, BACK, FRONT } from "../../geometry/winding.ts";
import type { SharedPlane } from "./planes.ts";
import { type Polygon, sideOf } from "./polygon.ts";

/** Polygons wholly in front, wholly behind, and cut in two. The rest lie in the plane. */
export interface Count {
  readonly front: number;
  readonly back: number;
  readonly splits: number;
}

export class Census {
  private polygons: readonly Polygon[] = [];
  /** Kept from node to node, since making a typed array costs more than counting a small node. */
  private boxes = new Float64Array(0);

  take(polygons: readonly Polygon[]): void {
    this.polygons = polygons;
    if (this.boxes.length < 6 * polygons.length) this.boxes = new Float64Array(6 * polygons.length);
    const { boxes } = this;
    for (let index = 0; index < polygons.length; index++) {
      const { bounds } = polygons[index];
      for (let side = 0; side < 6; side++) boxes[6 * index + side] = bounds[side];
    }
  }

  count(plane: SharedPlane): Count {
    return plane.axis >= 0 ? this.countAxial(plane) : this.countSloping(plane);
  }

  private countAxial({ axis, position, facesUp }: SharedPlane): Count {
    const { boxes } = this;
    const end = 6 * this.polygons.length;
    const high = position + ON_PLANE;
    const low = position - ON_PLANE;
    let above = 0;
    let below = 0;
    let splits = 0;
    for (let at = axis; at < end; at += 6) {
      const isAbove = +(boxes[at + 3] > high);
      const isBelow = +(boxes[at] < low);
      above += isAbove;
      below += isBelow;
      splits += isAbove & isBelow;
    }
    return { front: (facesUp ? above : below) - splits, back: (facesUp ? below : above) - splits, splits };
  }

  private countSloping(plane: SharedPlane): Count {
    const { boxes, polygons } = this;
    const { x, y, z, distance } = plane;
    // The sides of a box that meet at its hindmost corner.
    const hindX = x < 0 ? 3 : 0;
    const hindY = y < 0 ? 4 : 1;
    const hindZ = z < 0 ? 5 : 2;
    let front = 0;
    let back = 0;
    let splits = 0;
    for (let index = 0, at = 0; index < polygons.length; index++, at += 6) {
      const least = x * boxes[at + hindX] + y * boxes[at + hindY] + z * boxes[at + hindZ] - distance;
      const most = x * boxes[at + 3 - hindX] + y * boxes[at + 5 - hindY] + z * boxes[at + 7 - hindZ] - distance;
      const side = least > ON_PLANE ? FRONT : most < -ON_PLANE ? BACK : sideOf(polygons[index], plane);
      front += +(side === FRONT);
      back += +(side === BACK);
      splits += +(side === ACROSS);
    }
    return { front, back, splits };
  }
}
