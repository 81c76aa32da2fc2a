import { exists, none } from "../../../geometry/kernels/references";
import { greater, lesser } from "../../../geometry/kernels/vector";
import { allocateForFrame } from "../core/memory";
import { Draw } from "../draws/draw";
import { Instance } from "../draws/instance";
import { OutlinedFace } from "../effects/outlines";
import { Purpose } from "../layout";
import { cornerAt, LinkedPortal } from "../level/records";
import { CoverageBuffer } from "./coverage-buffer";
import { Projection } from "./projection";

/** One view of the level: from the eye, in a mirror, through a linked portal, on a monitor or for a portal texture. */
@unmanaged
export class RenderView extends Projection {
  /** For a view through a mirror or a portal: the plane of that opening, facing what is seen, and its AABB. */
  plane: v128;
  mins: v128;
  maxs: v128;
  looksThrough: bool;
  purpose: Purpose;
  /** How many mirrors its light has met, and how many linked portals and monitors. */
  reflections: i32;
  crossings: i32;
  /** The linked portal or monitor in which it is seen, if any. */
  linkedPortal: LinkedPortal;
  /** The faces in which a subview is seen. Their spans are all the pixels that it may draw. */
  openings: Draw;
  firstSubview: RenderView;
  nextSubview: RenderView;
  /** What waits for the opaque faces: fences and loose faces; translucent faces, farthest first; instances. */
  cutouts: Draw;
  translucents: Draw;
  instances: Instance;
  outlinedFaces: OutlinedFace;
  facesDrawn: i32;
  /**
   * Its pixels that no opaque face has taken, and all its pixels. Views share these two buffers, so each is valid only
   * from the view's own call of `openPixelsOf` until another view's.
   */
  open: CoverageBuffer;
  mask: CoverageBuffer;

  /** Adds a polygon to the opening that it looks through. */
  enterThrough(plane: v128, corners: usize, cornerCount: i32): void {
    if (!this.looksThrough) this.mins = this.maxs = cornerAt(corners, 0);
    this.looksThrough = true;
    this.plane = plane;
    for (let i = 0; i < cornerCount; i++) {
      this.mins = lesser(this.mins, cornerAt(corners, i));
      this.maxs = greater(this.maxs, cornerAt(corners, i));
    }
  }
}

// The two buffers that all views share.
let open = none<CoverageBuffer>();
let mask = none<CoverageBuffer>();

export function createView(purpose: Purpose): RenderView {
  const view = allocateForFrame<RenderView>();
  memory.fill(changetype<usize>(view), 0, offsetof<RenderView>());
  view.purpose = purpose;
  view.open = open;
  view.mask = mask;
  return view;
}

export function createCoverage(width: i32, height: i32): void {
  open = CoverageBuffer.create(width, height);
  mask = CoverageBuffer.create(width, height);
}

export function openPixelsOf(view: RenderView, dst: CoverageBuffer): void {
  if (!exists(view.openings)) {
    dst.openAll();
    return;
  }
  dst.closeAll();
  for (let draw = view.openings; exists(draw); draw = draw.next) {
    for (let spans = draw.spans; exists(spans); spans = spans.nextOfDraw)
      dst.open(spans.band, spans.lefts, spans.rights);
  }
}
