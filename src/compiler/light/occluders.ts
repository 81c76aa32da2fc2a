// Turns faces into the quads that rays are traced against.
import type { Plane } from "../../geometry/plane.ts";
import type { Winding } from "../../geometry/winding.ts";
import type { Level } from "../../level/level.ts";
import { ANY, QUAD_FENCE, QUAD_OPAQUE, QUAD_SKY } from "./kernels/constants.ts";
import type { Outline } from "./outlines.ts";
import { Records } from "./records.ts";
import { planeAt, windingAt } from "./tree.ts";

/** Units that a corner may lie off the line between its neighbours and still be dropped. */
const STRAIGHT = 0.005;

export interface OccluderScene {
  readonly quads: Int32Array;
  readonly quadCount: number;
  readonly fences: Int32Array;
  readonly solidTexels: Uint8Array;
}

/** Where the real corners start in a winding. The others only meet a neighbour's corner, to prevent cracks. */
export function trueCorners(winding: Winding): number[] {
  const corners: number[] = [];
  for (let at = 0, before = winding.length - 3; at < winding.length; at += 3) {
    const after = at + 3 < winding.length ? at + 3 : (corners[0] ?? 0);
    const [ax, ay, az] = [
      winding[at] - winding[before],
      winding[at + 1] - winding[before + 1],
      winding[at + 2] - winding[before + 2],
    ];
    const [bx, by, bz] = [
      winding[after] - winding[before],
      winding[after + 1] - winding[before + 1],
      winding[after + 2] - winding[before + 2],
    ];
    const areaSquared = (ay * bz - az * by) ** 2 + (az * bx - ax * bz) ** 2 + (ax * by - ay * bx) ** 2;
    if (areaSquared <= STRAIGHT * STRAIGHT * (bx * bx + by * by + bz * bz) && ax * bx + ay * by + az * bz >= 0)
      continue;
    corners.push(at);
    before = at;
  }
  return corners;
}

export class Occluders {
  private readonly quads = new Records();
  private readonly fences = new Records();
  private readonly firstTexels = new Map<number, number>();
  private texelCount = 0;

  constructor(private readonly level: Level) {}

  /** A ray that hits the surface reports `chart`. It shadows one model, or ANY. */
  addSurface(outline: Outline, chart: number, channels = 1, shadowed = ANY): void {
    const { level } = this;
    const { kind } = outline.material;
    const quadKind = kind === "sky" ? QUAD_SKY : kind === "fence" ? QUAD_FENCE : QUAD_OPAQUE;
    const detail = kind === "fence" ? this.addFence(outline) : level.surfaces.material[outline.surface];
    const tag = quadKind | (channels << 16);
    this.addWinding(outline.winding, outline.plane, tag, shadowed, chart, detail);
    for (const face of outline.triangles) {
      const winding = windingAt(level, level.faces.corners, face);
      this.addWinding(winding, planeAt(level, level.faces.plane[face]), tag, shadowed, chart, detail);
    }
  }

  /** `tag` is the quad's kind, with its channels in the upper half. */
  addWinding(winding: Winding, plane: Plane, tag: number, shadowed: number, chart: number, detail: number): void {
    const corners = trueCorners(winding);
    for (let i = 1; i + 1 < corners.length; i += 2) {
      const a = corners[0];
      const b = corners[i];
      const c = corners[i + 1];
      const d = corners[Math.min(i + 2, corners.length - 1)];
      this.quads.plane(plane);
      for (let axis = 0; axis < 3; axis++) {
        this.quads.lanes(winding[a + axis], winding[b + axis], winding[c + axis], winding[d + axis]);
      }
      this.quads.integer(tag).integer(shadowed).integer(chart).integer(detail).end();
    }
  }

  finish(): OccluderScene {
    const { textures, texels } = this.level;
    const solidTexels = new Uint8Array(this.texelCount);
    for (const [texture, start] of this.firstTexels) {
      const first = textures.texels[2 * texture];
      const count = textures.size[2 * texture] * textures.size[2 * texture + 1];
      for (let i = 0; i < count; i++) solidTexels[start + i] = texels.color[4 * (first + i) + 3];
    }
    return { quads: this.quads.finish(), quadCount: this.quads.count, fences: this.fences.finish(), solidTexels };
  }

  private addFence({ material, mapping }: Outline): number {
    const texture = material.frames[0];
    const [width, height] = this.level.textures.size.subarray(2 * texture);
    const firstTexel = this.firstTexels.get(texture) ?? this.texelCount;
    if (firstTexel === this.texelCount) this.texelCount += width * height;
    this.firstTexels.set(texture, firstTexel);
    for (const value of mapping) this.fences.float(value);
    return this.fences.integer(width).integer(height).integer(firstTexel).end();
  }
}
